repair_declarations = { $count ->
        [one] { $count } declaration
       *[other] { $count } declarations
    }
repair_edits = { $count ->
        [one] { $count } edit
       *[other] { $count } edits
    }
repair_uncertain = { $edits } ({ $count } uncertain)
repair_unreadable = { $count ->
        [one] { $count } unreadable place
       *[other] { $count } unreadable places
    }
repair_syntax_errors = { $count ->
        [one] { $count } syntax error left
       *[other] { $count } syntax errors left
    }
repair_departures = { $count ->
        [one] { $count } departure from the reference
       *[other] { $count } departures from the reference
    }
repair_doubtful = { $departures } ({ $count } probably misread)
repair_summary = { $parts }
repair_origins = { $declarations } ({ $printed } as printed, { $completed } completed from the reference, { $others } only in the reference)
repair_several_files = { $path } and { $count } more
repair_needs_reference = a whole schema needs a reference: give `--reference FILE`, or set `reference` in express.toml
repair_unfit_reference = the reference { $path } is not a sound schema, so it cannot complete the pages; `express-lsp check` shows its syntax errors
repair_no_pages_in = found no document in the folder { $path }; `repair` reads text, Markdown, HTML, PDF, .docx and .exp files
repair_declaration_origin = `{ $name }` { $origin ->
        [merged] is too damaged to stand, and comes from the reference but for its departures
        [replaced] is too damaged to stand, and comes from the reference
       *[page] comes from here
    }
