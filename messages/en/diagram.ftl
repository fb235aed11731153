diagram_title = EXPRESS-G diagram of { $name }
diagram_unknown = there is no entity or type `{ $name }`
diagram_unknown_but_similar = there is no entity or type `{ $name }`; did you mean { $suggestion }?
diagram_not_a_type = `{ $name }` is neither an entity nor a type
diagram_namesake = `{ $name }` of { $file }
diagram_namesakes = drew { $drawn }; there is also { $others }
diagram_only_svg = a diagram is written as SVG, not as { $format }; name the file `{ $suggestion }`, then convert it with a browser or `rsvg-convert`
diagram_supertypes = +{ $count } { $count ->
        [one] supertype
       *[other] supertypes
    }
diagram_subtypes = +{ $count } { $count ->
        [one] subtype
       *[other] subtypes
    }
diagram_extensions = +{ $count } { $count ->
        [one] extension
       *[other] extensions
    }
diagram_attributes = +{ $count } { $count ->
        [one] attribute
       *[other] attributes
    }
diagram_inverses = +{ $count } { $count ->
        [one] inverse attribute
       *[other] inverse attributes
    }
diagram_members = +{ $count } { $count ->
        [one] member
       *[other] members
    }
diagram_items = +{ $count } { $count ->
        [one] item
       *[other] items
    }
diagram_referrers = +{ $count } { $count ->
        [one] referring attribute
       *[other] referring attributes
    }
diagram_selects = +{ $count } { $count ->
        [one] select
       *[other] selects
    }
diagram_defined_types = +{ $count } { $count ->
        [one] defined type
       *[other] defined types
    }
diagram_unknown_schema = there is no schema `{ $name }`
diagram_empty_schema = the schema `{ $name }` declares no entity or type
diagram_unrelated = `{ $first }` and `{ $other }` are in schemas that no interface ties together, so one diagram cannot hold both
diagram_too_large = this diagram would have more than { $most } boxes and labels, which nobody could read; choose a few entities with `--entity`
diagram_no_such_way = there is no way number { $number } from `{ $from }` to `{ $to }`; `express-lsp show` with `--to` lists those that exist
diagram_takes_one_entity = `{ $flag }` needs exactly one `--entity`
