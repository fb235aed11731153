# The help of the command line. Its source is the doc comments in server/src/cli, and each text here
# must equal its comment, so that a change to one cannot leave the translation behind.
# A name is `usage_COMMAND_ARGUMENT_VALUE`. A text that several commands share leaves out COMMAND.
usage = Language server and linter for EXPRESS (ISO 10303-11), the schema language of IFC and STEP
usage_long =
    Language server and linter for EXPRESS (ISO 10303-11), the schema language of IFC and STEP.

    With no command, runs the language server.
usage_help = Print this message or the help of the given subcommand(s)
usage_stdio = Serve on standard input and output, as is the default
usage_clientprocessid = End when this process does
usage_language = The language of messages [default: the locale's for text, and English for other formats]
usage_language_en = English
usage_language_zh = Chinese (中文)
usage_path = Files and folders that form one workspace; `-` is standard input [default: .]
usage_library = More schemas to resolve names against
usage_deny_warnings = Exit with 1 on warnings too
usage_format_text = For people, with source lines
usage_format_json = For programs
usage_format_github = Annotations for GitHub Actions
usage_format_sarif = SARIF 2.1.0, for code scanning
usage_schema = The schema's file or name [default: the name in each file's FILE_SCHEMA]
usage_rules = A schema that interfaces the main one, and whose global rules apply too; may be repeated

usage_check = Report errors in schemas, and in documents that contain EXPRESS
usage_check_format = How to print the diagnostics
usage_check_library = A file or folder that resolves names and is not reported on; may be repeated
usage_check_reference = The schema that scanned documents are read against
usage_check_allow_empty = Exit with 0, not 2, if there is no schema to check
usage_check_all = Print every note, hint, misreading and repeated finding in text output, not only the first few
usage_check_fix = Apply the safe fixes, then report what is left
usage_check_diff = Print the safe fixes as a diff, and change nothing
usage_check_since = Report only the findings that this git revision, file or folder does not have

usage_validate = Check exchange files (.ifc, .stp) against every rule of their schema
usage_validate_path = Exchange files, archives and folders; `-` is standard input [default: .]
usage_validate_library = A file or folder in which to look for schemas; may be repeated
usage_validate_format = How to print the findings
usage_validate_all = Print every finding in text output, not only a few for each rule
usage_validate_coverage = List the rules that were never reached, never TRUE or never FALSE

usage_eval = Print the value of an expression or a rule for an exchange file
usage_eval_expression = An EXPRESS expression, in which an entity's name stands for its instances; or a rule's name
usage_eval_file = The exchange file; `-` is standard input
usage_eval_self = The instance that SELF stands for, as `12` or `#12`
usage_eval_library = { usage_validate_library }

usage_schemas = Manage your own folder of schemas, in which `validate` looks last
usage_add = Download a published schema, or keep a copy of a file
usage_add_name_file = A name that `schemas list` shows, such as IFC4 or AP242, or a schema's file
usage_add_force = Replace a different file that is kept under the schema's name
usage_list = List the schemas that are kept, and those that can be downloaded

usage_fmt = Format schemas
usage_fmt_path = Files and folders; `-` formats standard input to standard output [default: .]
usage_fmt_check = Change nothing; list the files that would change, and exit with 1 if there are any
usage_fmt_diff = Change nothing; print the changes as a diff, and exit with 1 if there are any
usage_fmt_force_exclude = Skip named files too if they are excluded, in a library, the reference, or not EXPRESS
usage_fmt_since = Format only the declarations that differ from this git revision, file or folder

usage_repair = Print the EXPRESS of a scanned page as a clean schema
usage_repair_doc = Text, Markdown, AsciiDoc, HTML, PDF, .docx, hOCR, PaddleOCR's JSON, a picture or a schema, or a folder of them; `-` is standard input. Several are read as one document, and none is changed
usage_repair_ocr = Read pictures, and the pages of a PDF that have no text, with this installed OCR engine
usage_repair_ocr_tesseract = Tesseract, with its data for Simplified Chinese and English
usage_repair_ocr_rapidocr = RapidOCR, a Python package, which reads Chinese better
usage_repair_reference = The published schema that the document prints: it helps to read, and departures are listed
usage_repair_whole = Make the complete schema: the reference supplies what the document lacks or has lost
usage_repair_output = Write the schema to this file instead of standard output
usage_repair_report = Print what was changed and what is in doubt, in place of the schema; `-o` still writes the schema
usage_repair_report_text = One line for each edit and departure
usage_repair_report_json = For programs; it holds the schema too
usage_repair_report_html = A review sheet to hand over, with each declaration's print beside its reading

usage_diagram = Draw entities, a small schema or a way between two entities in EXPRESS-G, as SVG
usage_diagram_path = Files and folders that form one workspace; `-` is standard input
usage_diagram_entity = The entity or type to draw, as NAME or SCHEMA.NAME; repeat it or use commas for several
usage_diagram_depth = How many steps from it to go [default: 1]
usage_diagram_schema = Draw all that this schema declares
usage_diagram_to = Draw a way from the entity to this one, as `show --to` finds it
usage_diagram_way = Which of those ways to draw
usage_diagram_inherited = Draw all inherited attributes
usage_diagram_no_inherited = Draw no inherited attributes
usage_diagram_labels = Which names label the boxes and lines
usage_diagram_labels_both = The declared names, with the Chinese ones under them
usage_diagram_labels_en = The declared names
usage_diagram_labels_zh = The Chinese names, where there are any
usage_diagram_output = Write the SVG to this file instead of standard output

usage_doc = Write a web site that documents schemas, to be opened from the disk
usage_doc_output = The folder of the site. It must be new or empty, or hold only an earlier site
usage_doc_library = More schemas to resolve names against; those that are interfaced get pages too
usage_doc_since = Mark what is new or changed since this git revision, file or folder, and list the changes

usage_diff = List what changed between two editions, and what breaks exchange files
usage_diff_old = The earlier edition: a file or a folder; `-` is standard input. With --since, this is the later edition
usage_diff_new = The later edition
usage_diff_since = Take the earlier edition from this git revision, file or folder
usage_diff_data = Say which of these exchange files the later edition rejects, and exit with 1 if it rejects any
usage_diff_format = How to print the changes
usage_diff_format_text = For people, with breaking changes first
usage_diff_format_markdown = A change log for release notes
usage_diff_deny_breaking = Exit with 1 if a change may make a valid exchange file invalid
usage_diff_library = More schemas to resolve the names of both editions against; they are not compared

usage_flatten = Write a schema and all that it interfaces as one long form in 1994 EXPRESS
usage_flatten_file = The file of the short form; `-` is standard input. It is never changed
usage_flatten_library = Files and folders with the schemas that it interfaces
usage_flatten_schema = Which schema of the file to flatten [default: the one that no other there interfaces]
usage_flatten_name = Call the long form by this name, in its strings too [default: the schema's name]
usage_flatten_output = Write the long form to this file instead of standard output

usage_export = Print resolved schemas as JSON, for importers and code generators
usage_export_library = More schemas to resolve names against; those that are interfaced are exported too
usage_export_output = Write the JSON to this file instead of standard output

usage_show = Show a declaration with all that it inherits, what uses it, or the ways to another
usage_show_name = A declaration, NAME.MEMBER, SCHEMA.NAME or a schema, in English or Chinese
usage_show_used_by = List every attribute that can hold it, or the code that calls it
usage_show_to = List the shortest ways from it to this entity
usage_show_ways = How many ways to list
usage_show_format = How to print the answer

usage_explain = Explain a rule, or list them all
usage_explain_rule = A rule's name, as shown in a diagnostic
usage_serve = Run the language server
usage_completions = Print a completion script for a shell
usage_completions_shell = The shell to complete commands in
