# The command.
progress_site = Writing the site
site_summary = Wrote { $pages } { $pages ->
        [one] page
       *[other] pages
    }. Open { $path } in a browser.
site_not_a_folder = `{ $path }` is not a folder; `doc` writes a folder of pages
site_folder_not_ours = `{ $folder }` holds `{ $file }`, which `express-lsp doc` did not write or which was edited since; move it away, or choose a new or empty folder
site_image_left_out = the picture `{ $file }` is not copied into the site, which shows its name instead
site_formula_unread = the formula that starts with `{ $start }` cannot be read, and is shown as it is written
site_link_unresolved = the link `{ $caption }` leads to nothing in the site, and is shown as text

# The frame of a page.
site_schemas = Schemas
site_unnamed_schema = (no schema name)
site_tree = Subtype tree
site_contents = On this page
site_search = Search in English or Chinese
site_search_none = Nothing matches.
site_search_more = There are more matches. Type more to narrow them down.
site_search_failed = The file search-index.js cannot be loaded.
site_declared_at = Declared in { $file }, line { $line }.
site_made_by = Made by express-lsp.
site_incomplete = This page may be incomplete, because something that it needs could not be read or found.

# Sections, and the words in them.
site_interfaces = Interfaces
site_interfaced_by = Interfaced by
site_whole_schema = the whole schema
site_library_schemas = Schemas that they interface
site_enumerations = Enumerations
site_selects = Selects
site_defined_types = Defined types
site_constants = Constants
site_procedures = Procedures
site_global_rules = Global rules
site_inheritance = Inheritance
site_all_supertypes = All supertypes
site_abstract = abstract
site_abstract_meaning = Every instance must also be of one of its subtypes.
site_one_subtype = An instance is of at most one of its direct subtypes.
site_total_over = Every instance is of at least one of these:
site_combinations = Combinations
site_in_tree = Show in the subtype tree
site_listed_elsewhere = see its subtypes
site_name = Name
site_from = From
site_own = Declared here
site_optional = optional
site_redeclared = redeclared in
site_derived_attributes = Derived attributes
site_inverse_attributes = Inverse attributes
site_no_attributes = It has no explicit attributes.
site_unique = No two instances have the same values here.
site_unlabelled = (no label)
site_definition = Definition
site_extensible = Other schemas may extend it.
site_can_hold = All that it can hold ({ $count })
site_all_items = With its bases and extensions
site_parameters = Parameters
site_applies_to = Applies to
site_calls = Calls
site_used_by = Used by
site_unused = Nothing in these schemas uses it.
site_types_over = Types that can hold it
site_indirect_uses = Attributes that can hold it as a supertype or in another type ({ $count })
site_diagram = Diagram
site_diagram_caption = EXPRESS-G: a thick line leads to a subtype, a thin one to the type of an attribute, and a dashed one marks an optional attribute. Each name is a link.
site_source = EXPRESS source
site_image = Picture: { $file }
site_important = Important
site_counted = { $heading } ({ $count })
