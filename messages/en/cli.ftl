error_line = error: { $message }
note_line = note: { $message }
more_notes = and { $count } more like these
message_with_help =
    { $message }
    help: { $help }
label_help = help
label_note = note
severity_word = { $severity }
tip_check_path = to check it, run `express-lsp check { $path }`
waiting_for_editor =
    express-lsp is a language server, and is now waiting for an editor on standard input; Ctrl-C ends it.
    `express-lsp check` checks the schemas in this folder, and `express-lsp --help` lists the commands.
cannot_start_thread = cannot start a thread: { $cause }
cannot_write_output = cannot write to standard output: { $cause }
report_and_schema_on_standard_output = `--report` and `-o -` both need standard output; give `-o` a file
log_level_unknown = { $variable } is `{ $value }`; it must be `off`, `error`, `warn`, `info`, `debug` or `trace`
nothing_to_check = nothing to check: { $cause }
nothing_to_format = nothing to format: { $cause }
no_schemas_in = found no .exp file in { $paths }, other than any ignored or excluded
file_is_empty = { $path } is empty
progress_checking = Checking { $count } files
would_reformat = Would reformat { $path }
format_summary =
    { $changed } { $changed ->
        [one] file
       *[other] files
    } reformatted, { $unchanged } unchanged.
format_check_summary =
    { $changed } { $changed ->
        [one] file
       *[other] files
    } would be reformatted, { $unchanged } unchanged.
fixes_applied =
    { $fixes ->
        [0] Applied no fixes.
        [one] Applied 1 fix to 1 file.
       *[other] Applied { $fixes } fixes to { $files } { $files ->
            [one] file
           *[other] files
        }.
    }
fixes_would_apply =
    { $fixes ->
        [0] Would apply no fixes.
        [one] Would apply 1 fix to 1 file.
       *[other] Would apply { $fixes } fixes to { $files } { $files ->
            [one] file
           *[other] files
        }.
    }
report_more_of_rule = { $count } more { $rule }
report_not_shown = Not shown without `--all`: { $counts }.
report_folded = Not shown without `--all`: { $count } more in { $path } of: { $message }
report_try_repair = `express-lsp repair` prints a scanned page as a clean schema.
report_count =
    { $count } { $severity ->
        [info] note
       *[other] { $severity }
    }{ $count ->
        [one] {""}
       *[other] s
    }
report_no_problems = no problems
report_summary =
    Checked { $files } { $files ->
        [one] file
       *[other] files
    }: { $found }.{ $fixable ->
        [0] {""}
       *[other] {" "}`--fix` can fix { $fixable }.
    }
explain_example = Example:
explain_group = This rule is off until `express.toml` has `enable = ["{ $group }"]`, or gives the rule a level.
explain_summary_in_group = { $summary } (off by default: { $group })
explain_silencing = `-- express-lsp: ignore { $name }` turns the rule off for one clause, and `rules.{ $name } = "off"` in `express.toml` for the project.
found_no_express = found no EXPRESS in { $path }
repaired_document = Repaired { $path }: { $summary }.
repaired_with_unlisted_edits = Repaired { $path }: { $summary }. `--report` lists the edits.
