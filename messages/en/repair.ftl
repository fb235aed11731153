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
repair_origins = { $declarations } ({ $printed } from the pages, { $completed } completed from the reference, { $others } only in the reference)
repair_several_files = { $path } and { $count } more
repair_needs_reference = a whole schema needs a reference: give `--reference FILE`, or set `reference` in express.toml
repair_unfit_reference = the reference { $path } is not a sound schema, so it cannot complete the pages; `express-lsp check` shows its syntax errors
repair_no_pages_in = found no document in the folder { $path }; `repair` reads text, Markdown, AsciiDoc, HTML, PDF, .docx, OCR results, pictures and .exp files
repair_declaration_origin = `{ $name }` { $origin ->
        [merged] is too damaged to stand, and comes from the reference but for its departures
        [replaced] is too damaged to stand, and comes from the reference
       *[page] comes from here
    }
repair_marked = { $count } marked as doubtful
repair_left_out = { $count } left out
printed_in_two_ways = { $count ->
        [one] { $count } declaration
       *[other] { $count } declarations
    } printed in two ways
documents_without_express = { $count ->
        [one] { $count } document
       *[other] { $count } documents
    } without EXPRESS
conflicting_printings = `{ $name }` at { $first } differs from `{ $name }` at { $second }: the pages may be of different editions
other_edition_than_reference = { $count } of the { $all } declarations in { $path } depart from the reference: it may be of another edition

doubt_unreadable = some of its print cannot be read
doubt_cut_short = its end is not on the page
doubt_guesses = a guess was needed at { $printed }
doubt_misfits = no declaration bears out { $words }
doubt_misread_departure = it differs from the reference, probably by a misreading
doubt_departure = it differs from the reference
doubt_other_printing = another printing says something else
doubt_completed = its print is too damaged, and the reference stands in
doubt_left_out = it cannot be used as code, and is kept as a remark
doubt_marked_before = an earlier repair marked it

sheet_title = Review sheet: { $path }
sheet_reference = Reference: { $path }
sheet_guide = Compare each declaration under “{ $heading }” with the paper, and tick it off. The left column is the document’s text, which for a scan is what OCR made of it. Highlights show where the reading differs.
sheet_to_check = To check
sheet_others = Read without doubt
sheet_print = In the document
sheet_reading = Read as
sheet_unnamed = Unreadable text
sheet_checked = Checked
