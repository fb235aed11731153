config_invalid = { $path } is not valid: { $cause }
config_mistake_at =
    line { $line }, column { $column }
    {"  | "}{ $source }
    { $cause }
reference_is_no_file = { $path } is not a file, so it cannot be the reference
config_not_toml = { $cause }
config_bad_pattern = { $cause }
config_unknown_key = unknown field `{ $name }`, expected one of { $keys }
config_unknown_level = unknown variant `{ $name }`, expected one of { $levels }
config_unknown_group = unknown group of rules `{ $name }`, expected one of { $groups }
config_mistyped_rule = unknown rule `{ $name }`; did you mean `{ $likely }`?
config_unknown_rule = unknown rule `{ $name }`; `express-lsp explain` lists the rules
config_expected_string = expected a string
config_expected_list = expected a sequence, as in `["a", "b"]`
config_expected_url = expected an address that starts with `https://` or `http://`
config_expected_table = expected a table of rules and levels
config_look_alike = `{ $character }` (U+{ $number }) only looks like ASCII; type it again
config_backslash = between double quotes `\` starts an escape; write `/` or use single quotes
