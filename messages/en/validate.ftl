# The commands `validate`, `eval` and `schemas`.
not_express_but_data = { $message }; to check it against its schema, run `express-lsp validate { $path }`
progress_validating = Validating { $path }
validate_nothing = nothing to validate: found no exchange file in { $paths }, other than any ignored or excluded
validate_is_not_data = { $path } is not an exchange file: it does not start with `ISO-10303-21;`
validate_is_foreign = { $path } is not an exchange file: it seems to be { $kind }
validate_is_other_archive = { $path } is an archive that cannot be opened here; unpack it first, or use zip or gzip
validate_is_xml = { $path } is XML, and only the text form of ISO 10303-21 can be validated
validate_is_schema = { $path } is a schema, not an exchange file; give it to `--schema`, or run `express-lsp check` on it
validate_too_large = it holds more than { $gigabytes } GB, which is the limit
validate_archive_without_data = the archive { $path } holds no exchange file
validate_archive_others = passed over { $count } { $count ->
        [one] member of { $path } that is not an exchange file
       *[other] members of { $path } that are not exchange files
    }
validate_archive_damaged = the archive is damaged or cut short
validate_archive_encrypted = it is encrypted; unpack it first
validate_archive_method = it is packed by another method than Deflate; unpack it first
validate_archive_bomb = it unpacks to more than { $ratio } times its size, which is the limit; if it is real data, unpack it first
validate_no_schema_named = a file names no schema in FILE_SCHEMA; give one with `--schema`
validate_schema_missing = found no schema `{ $name }`; give its file with `--schema FILE`, or keep it for all projects with `express-lsp schemas add FILE`
validate_schema_to_download = found no schema `{ $name }`; to download it, run `express-lsp schemas add { $entry }`, or give its file with `--schema FILE`
validate_schema_is_folder = { $path } is a folder, and a schema's file is needed; `--library` takes a folder
validate_no_schema_in = { $path } declares no schema
validate_rules_apart = the rules in { $path } do not interface the schema `{ $name }`; start them with `USE FROM { $name };`
validate_alias = no schema is named `{ $asked }`, so `{ $name }` is used for it
validate_several_names = FILE_SCHEMA names { $names }, and only `{ $name }` is used
validate_several_offers = several files declare `{ $name }`: { $path } is used, and not { $others }; `--schema` chooses another
validate_flag_wins = FILE_SCHEMA names { $names }, and `{ $name }` is used, as `--schema` asks
validate_schema_has_errors = the schema in { $path } has { $count } { $count ->
        [one] error
       *[other] errors
    }, which `express-lsp check` shows; what is sound is run, and a rule that needs the rest is reported as not evaluated
validate_unmatched_rule = { $path } sets a level for `{ $name }`, which is no rule of { $schemas }
validate_rule_is_defective = { $message }, but the rule itself is defective, so the schema may be at fault
validate_defect = the defect in the schema: { $message } [{ $code }]
validate_group_about = { $count } { $code } findings about `{ $subject }` in this file{ $hidden ->
        [0] .
       *[other] ; `--all` shows the other { $hidden }.
    }
validate_group = { $count } { $code } findings in this file{ $hidden ->
        [0] .
       *[other] ; `--all` shows the other { $hidden }.
    }
validate_summary_file = { $path }: { $found }.
validate_summary_schema = Used the schema { $name } in { $path }.
validate_summary_turned_off = Turned off in express.toml: { $names }.
validate_summary_not_evaluated = Not evaluated: { $names }.
validate_summary_expected = Found { $count } expected { $count ->
        [one] violation
       *[other] violations
    }.
validate_summary_syntax_only = Checked only the syntax of { $count } { $count ->
        [one] file
       *[other] files
    }, for lack of a schema.
validate_summary_unread = Could not read { $count } { $count ->
        [one] file
       *[other] files
    }.
validate_in_what_was_checked = { $found } in what could be checked
validate_summary =
    Read { $instances } { $instances ->
        [one] instance
       *[other] instances
    } in { $files } { $files ->
        [one] file
       *[other] files
    }: { $found }.
coverage_needs_format = `--coverage` needs `--format text` or `--format json`
coverage_title = Coverage of { $name }: { $both } of { $total } { $total ->
        [one] rule
       *[other] rules
    } gave both TRUE and FALSE.
coverage_list =
    { $list ->
        [unreached] Never reached
        [never_true] Never TRUE
        [never_false] Never FALSE
       *[unknown] Gave UNKNOWN, which is no violation
    } ({ $count }):
coverage_rule = {"  "}{ $name }: { $passed } TRUE, { $failed } FALSE, { $unknown } UNKNOWN{ $not_evaluated ->
        [0] {""}
       *[other] , { $not_evaluated } not evaluated
    }
coverage_more = {"  "}and { $count } more, which `--all` shows
eval_one_expression = only one expression can be evaluated, and it cannot go on here
eval_ends_here = the expression ends here, as if with `;`
eval_no_entities = the schema has no entities to ask about
eval_no_instance = the file has no instance { $name }
eval_faulty_instance = { $name } cannot be SELF, since it has a syntax error or is of no entity of the schema
eval_several_files = the archive { $path } holds several exchange files; unpack the one that is meant
eval_file_has_errors = the file has { $count } { $count ->
        [one] error
       *[other] errors
    } of syntax, and what could not be read is left out; `express-lsp validate` shows more
eval_no_value = no value: { $cause }
eval_part = { $indent }{ $text }  →  { $value }
eval_rule_needs_self = `{ $name }` needs `--self` with an instance of `{ $owner }`
eval_rule_has_no_parts = `{ $name }` is a UNIQUE rule or the rule of a type; only the WHERE rules of entities and global rules can be shown in parts
schemas_no_home = cannot find the user's home folder
schemas_added = Kept the schema in { $path }.
schemas_other_is_kept = { $path } already holds another text of `{ $name }`; `--force` replaces it
schemas_unknown = `{ $name }` is neither a file nor a schema that can be downloaded; those are { $names }
schemas_download_failed =
    cannot download { $url }: { $cause }
    `mirror` in express.toml names another server, and `express-lsp schemas add FILE` takes a file that you have
schemas_download_differs = { $url } is not the published file, so it was not kept: its SHA-256 is { $found }, not { $expected }
schemas_kept =
    { $count ->
        [0] There are no schemas in { $folder }.
       *[other] In { $folder }:
    }
schemas_published = `express-lsp schemas add NAME` can download:
progress_downloading = Downloading { $name }
