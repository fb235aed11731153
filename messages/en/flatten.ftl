flatten_takes_one_file = `{ $path }` is not one file; name the file of the schema, and give the others with `--library`
flatten_no_schema = the file declares no SCHEMA
flatten_no_such_schema = the file declares no schema `{ $name }`, only { $names }
flatten_which_schema = the file declares { $names }; choose one with `--schema`
flatten_missing_used = the long form takes in schema `{ $schema }`, which is missing; give its file or folder with `--library`
flatten_missing_needed = `{ $owner }` needs `{ $name }`, and schema `{ $schema }` is missing; give its file or folder with `--library`
flatten_renamed = `{ $name }` of `{ $schema }` is called `{ $new }`, as its name also means something else
flatten_no_value = nothing in the long form is a value of `{ $name }`, so it gets a placeholder that no file can use
flatten_stranded = `{ $entity }` must be combined with a subtype that is not interfaced, so the rule `{ $rule }` allows no instance of it
flatten_bad_name = `{ $name }` cannot be the name of a schema; use letters, digits and `_`, start with a letter, and avoid reserved words
flatten_string_kept = `{ $old }` starts with a schema's name, but is taken for data and stays as it is
flatten_string_changed = `{ $old }` becomes `{ $new }` because it is used as a name, though it is used as data too
flatten_extension_unused = the extension `{ $name }` is not interfaced, so `{ $base }` lacks { $values }
flatten_edition_used = several schemas are called `{ $name }`, and the long form uses this one
flatten_edition_unused = this schema `{ $name }` differs, and is not used
flatten_new_error = this becomes an error in the long form: { $error } [{ $rule }]
flatten_garbled = the long form of this does not parse, which is a fault of express-lsp, so nothing was written: { $error }
flatten_inherited = warning: { $defect } [{ $rule }]
flatten_summary =
    Long form of `{ $name }`: { $declarations } { $declarations ->
        [one] declaration
       *[other] declarations
    } from { $schemas } { $schemas ->
        [one] schema
       *[other] schemas
    }{ $defects ->
        [0] .
        [one] ; its sources have 1 error.
       *[other] ; its sources have { $defects } errors.
    }
