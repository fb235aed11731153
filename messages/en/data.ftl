# What is wrong with an exchange file.
data_unexpected = expected { $expected }, found `{ $found }`
data_unexpected_end = expected { $expected }, but the file ends here
data_expected_comma_or_bracket = `,` or `)`
data_expected_keyword = the name of an entity
data_expected_parameter = a parameter
data_expected_instance = an instance, such as `#1=…;`
data_expected_digit = a digit
data_unclosed_string = this string is not closed; a quote inside a string is written `''`
data_unclosed_comment = this comment is not closed
data_bad_number = `{ $text }` is not a number; a real is written as `0.5` or `1.E5`
data_number_too_large = `{ $text }` is too large for 64 bits
data_bad_binary = a binary is written as a digit from 0 to 3 and then upper-case hexadecimal digits, between double quotes
data_too_deep = parameters are nested more than { $limit } deep
data_instance_too_long = this instance is longer than 256 MiB, which is the limit
data_missing_keyword = `{ $keyword };` is missing here
data_misplaced_keyword = `{ $keyword }` cannot stand here
data_text_after_end = the text after the end of the exchange structure was not read
data_repeated_name = an earlier instance has this name, so neither was checked
data_first_with_name = the first instance of that name
data_bad_escape = `{ $text }` starts no valid escape; a backslash in a string is written `\\`
data_control_character = this string holds a control character, which must be written `\X\{ $code }`
data_undecodable_string = this string holds bytes that are not { $encoding }
data_lower_case_words = keywords and enumeration items must be in upper case; { $count } in this file { $count ->
        [one] is not, and was
       *[other] are not, and were
    } read as upper case
data_lower_case_exponents = an exponent is written with `E`; `e` stands in { $count } { $count ->
        [one] number
       *[other] numbers
    } of this file
data_byte_order_mark = the file starts with a byte-order mark, which some programs refuse
data_raw_utf8 = raw UTF-8 stands in { $count } { $count ->
        [one] string
       *[other] strings
    }, which only the third edition of ISO 10303-21 allows
data_raw_text = text that is neither escaped nor UTF-8 stands in { $count } { $count ->
        [one] string
       *[other] strings
    }, and was read as { $encoding }; set `encoding` in express.toml if that is wrong
data_external_names = { $count ->
        [one] 1 reference leads out of this file, and was
       *[other] { $count } references lead out of this file, and were
    } not followed
data_missing_header_record = the header lacks { $record }
data_misplaced_header_record = { $record } is repeated or out of place; a header starts with FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA
data_unknown_header_record = a header has no record `{ $record }`
data_header_string = `{ $attribute }` of { $record } must be a string of at most { $width } characters
data_header_list = `{ $attribute }` of { $record } must be a list of one or more strings, each of at most { $width } characters
data_parameter_count = `{ $entity }` takes { $expected } { $expected ->
        [one] parameter
       *[other] parameters
    }, not { $found }
data_help_parameters = its parameters are { $list }
data_unknown_entity = the schema `{ $schema }` has no entity `{ $name }`
data_user_defined = `{ $name }` is a user-defined entity, which no schema describes, so it was not checked
data_repeated_record = this complex instance has two records of `{ $name }`
data_record_order = the records of a complex instance stand in the order of their names, so `{ $name }` must come earlier
data_abstract = `{ $name }` is abstract, so an instance must be of one of its subtypes
data_place = `{ $name }` of { $owner }
data_missing_value = { $place } is not OPTIONAL, so it cannot be `$`
data_missing_element = { $place } cannot have `$` inside it
data_not_derived = { $place } is not derived, so it cannot be `*`
data_must_be_derived = { $place } is derived, so it must be written `*`, not { $found }
data_dangling = { $place } names #{ $name }, which is not in the file
data_wrong_type = { $place } needs `{ $ty }`, not { $found }
data_help_full_stop = a real is written with a full stop, as in `3.`
data_help_needs_keyword = in a select, a value carries the name of its type, as in `LABEL('a')`
data_help_needless_keyword = a value carries the name of its type only in a select
data_help_choices = `{ $ty }` allows { $list }
data_special_type = { $place } is { $found }, but `{ $ty }` lists only the more general `{ $listed }`; some programs refuse that
data_width = { $place } has a length of { $found }, and its type allows at most { $limit }
data_fixed_width = { $place } has a length of { $found }, and its type needs exactly { $limit }
data_size = { $place } has an aggregate of { $found } { $found ->
        [one] element
       *[other] elements
    }, and its type needs { $allowed }
data_repeated_element = { $place } holds { $found } twice, which `{ $ty }` does not allow
data_inverse_count = the inverse attribute `{ $name }` of { $owner } has { $count } { $count ->
        [one] member
       *[other] members
    }, and needs { $allowed }
data_at_least = at least { $lower }
data_at_most = at most { $upper }
data_exactly = exactly { $count }
data_between = { $lower } to { $upper }
data_violates = { $instance } violates `{ $name }`
data_value_violates = `{ $attribute }` of { $owner } violates `{ $name }`
data_file_violates = the file violates `{ $name }`
data_not_unique = { $instance } violates `{ $name }`: it has the same values as { $other }
data_first_with_values = the first instance with these values
data_the_rule = the rule `{ $name }`
data_facts = { $others }, and { $last }
data_facts_in_both = in both, { $facts }
data_fact_is = `{ $name }` is `{ $value }`
data_fact_instance = `{ $name }` is { $instance }
data_fact_unset = `{ $name }` is not set
data_fact_returns = `{ $name }` returns `{ $value }`
data_fact_empty = `{ $name }` is empty
data_fact_size = `{ $name }` has { $count } { $count ->
        [one] element
       *[other] elements
    }, `{ $value }`
data_fact_none_chosen = the QUERY finds nothing in `{ $name }`, which is `{ $value }`
data_fact_chosen = the QUERY finds { $count } of the { $total } in `{ $name }`, `{ $value }`
data_not_evaluated = `{ $name }` was not evaluated: { $cause }
data_stop_faulty = it reads data that is faulty or in another file
data_stop_unsound = it needs a part of the schema that has an error
data_stop_unsound_in = the schema has an error in `{ $name }`
data_stop_steps = it did not end within { $millions } million steps
data_stop_depth = its calls are nested more than { $limit } deep
data_stop_memory = its values grow past { $megabytes } MiB, or are nested too deeply
data_stop_overflow = a number in it does not fit in 64 bits
data_help_check_schema = `express-lsp check` shows the errors of the schema
data_help_first_of_them = this is the first instance where that happened, and later ones may not have been tried
data_unjudged = { $count ->
        [one] 1 check was not judged, because it reads
       *[other] { $count } checks were not judged, because they read
    } data that is faulty or in another file
data_expected_violation = a violation of `{ $name }` is expected here, and there is none
data_expected_rule_is_off = a violation of `{ $name }` is expected here, but that rule is turned off
data_expected_unknown_rule = a violation of `{ $name }` is expected here, but the schema has no such rule
data_missing_record = this complex instance lacks a record for its supertype `{ $name }`
data_unrelated = inheritance does not join `{ $first }` and `{ $second }`, so one instance cannot be of both
data_one_of = a ONEOF of `{ $name }` keeps `{ $first }` and `{ $second }` apart, so one instance cannot be of both
data_and = an AND of `{ $name }` allows `{ $entity }` only together with { $others }
data_total_over = the TOTAL_OVER of `{ $name }` needs every instance to be of { $entities }
