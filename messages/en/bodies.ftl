# Faults of expressions and statements.
operand_needs_brackets = the grammar wants this in brackets after `{ $operator }`
qualifier_misplaced = the grammar allows a qualifier only after a name, a call or SELF
empty_brackets = a call without arguments takes no brackets
group_lacks_attribute = the group `{ $group }` has no attribute `{ $name }`
help_attribute_owner = it belongs to `{ $owner }`: write `\{ $owner }.{ $name }`
impossible_group = `{ $ty }` is never `{ $group }`, so this is always indeterminate
help_kept_apart = a ONEOF keeps the two apart
help_unconnected = inheritance does not connect the two
impossible_index = `{ $ty }` has no element { $index }, so this is always indeterminate
lower_case_string = '{ $text }' is never in this set, whose names are in upper case
impossible_role = this role holds `{ $holds }` and never `{ $used }`, so USEDIN finds nothing
jump_outside_loop = ESCAPE and SKIP belong inside a REPEAT
return_needs_value = a function must return a value
return_takes_no_value = a procedure cannot return a value
return_in_rule = RETURN belongs in a function or a procedure
missing_return = `{ $name }` has no RETURN, so it never gives a value
unused_local = the variable `{ $name }` is never used

too_many_diagnostics = this file has more than { $limit } diagnostics; those from here on are not shown
suppression_form = expected `{ $marker } ignore RULE`
suppression_unknown_rule = there is no rule named `{ $name }`
suppression_misspelt_rule = there is no rule named `{ $name }`; did you mean `{ $likely }`?
fix_add_brackets = Put it in brackets
