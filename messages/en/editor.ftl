progress_loading = Loading EXPRESS schemas
settings_invalid = the settings are not valid: { $cause }
cannot_check = cannot check { $path }: { $cause }
server_has_ended = the language server has ended
request_met_fault = the request met a fault in express-lsp; the server's log has the details
action_fix_all = Apply all safe fixes
action_fix_misreadings = Fix all { $count } misreadings in this { $scope }
action_fix_certain_misreadings = Fix { $count } of the { $total } misreadings in this { $scope }: those that are certain
action_suppress = Suppress `{ $rule }` here
action_pick_reference = Pick a reference schema…
misreadings_in_declaration =
    { $count } misreadings in this declaration{ $uncertain ->
        [0] {""}
       *[other] {" "}({ $uncertain } uncertain)
    }
misreadings_such_as = { $message }, such as { $names }
misreading_on_line = line { $line }: { $message }
misreading_on_line_uncertain = line { $line }: { $message } (uncertain)
editor_schema_missing = found no schema `{ $name }`, so only the syntax is checked
editor_no_schema_named = FILE_SCHEMA names no schema, so only the syntax is checked
editor_syntax_only = only the syntax is checked: { $cause }
editor_schema_to_add = { $message }; put its file beside the data, or run `express-lsp schemas add { $command }`, and then open the data again
editor_first_findings = this file has { $total } findings, and the first { $shown } are shown; `express-lsp validate` reports them all
action_get_schema = Get the schema `{ $name }`…
hover_decoded = Decoded
hover_rule_parts = Parts of { $name }
hover_derived_values = Derived
hover_inverse_values = Inverse
hover_referred_to_by = Referred to by
outline_instances = { $count } { $count ->
        [one] instance
       *[other] instances
    }
outline_first_instances = the first { $shown } of { $count } instances
editor_other_schema = { $path } does not declare the schema `{ $name }`
editor_not_published = the schema `{ $name }` is not one that can be downloaded
