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
