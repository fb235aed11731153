flatten_takes_one_file = `{ $path }` is not one file; name the file of the schema, and give the others with `--library`
flatten_no_schema = the file declares no SCHEMA
flatten_no_such_schema = the file declares no schema `{ $name }`, only { $names }
flatten_which_schema = the file declares { $names }; choose one with `--schema`
flatten_missing_used = the long form takes in schema `{ $schema }`, which is missing; give its file or folder with `--library`
flatten_missing_needed = `{ $owner }` needs `{ $name }`, and schema `{ $schema }` is missing; give its file or folder with `--library`
flatten_renamed = `{ $name }` of `{ $schema }` is called `{ $new }`, as its name also means something else
flatten_no_value = nothing in the long form is a value of `{ $name }`, so it gets a placeholder that no file can use
flatten_stranded = `{ $entity }` must be combined with a subtype that is not interfaced, so the rule `{ $rule }` allows no instance of it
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
