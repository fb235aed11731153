# Legal code that cannot do what was meant.
impossible_type_test = `{ $ty }` is never `{ $name }`, so this name never matches
unlikely_type_test = `{ $ty }` is `{ $name }` only in a complex instance that joins unrelated hierarchies
the_tested_value = this is `{ $ty }`
help_test_elements = TYPEOF gives the types of the aggregate itself; test its elements with a QUERY
help_nameless_value = a literal, or the result of a comparison, has only a simple type

conditions_exclude = this and an earlier condition never both hold, so the AND is never true
conditions_exhaust = this and an earlier condition never both fail, so the OR is never false
the_other_condition = the other condition
help_other_connective = was `{ $operator }` meant, or another value?
condition_never_true = this comparison is never true
condition_never_false = this comparison is never false
value_between = this is always from { $low } to { $high }
value_at_least = this is never less than { $low }
empty_interval = no value lies in this interval
type_rule_forbids = a rule of `{ $ty }` forbids this, so it is never true
implied_alternative = this holds only when another alternative does, so it adds nothing to the OR
the_wider_alternative = this one covers it
unordered_items = `{ $ty }` is extensible or extends another enumeration, so its items have no order
compared_with_indeterminate = a comparison with `?` is always UNKNOWN
help_use_exists = test for a missing value with EXISTS
exists_of_aggregate = this aggregate may be empty but is never absent, so EXISTS is always true
help_use_sizeof = test for elements with SIZEOF

real_too_large = this number is too large for a double-precision real
real_too_small = this number is too small for a double-precision real, and is read as zero
integer_too_large = this number is too large for a 64-bit integer
division_by_zero = this divides by zero
outside_domain = `{ $name }` is not defined for this value

loop_leaves_at_once = every path leaves this loop in its first turn
the_last_exit = the last way out
loop_step_zero = with a step of zero, the loop never advances
loop_steps_away = this loop steps away from its end
fix_count_down = Count down with `BY -1`
loop_index_outside = when `{ $name }` is { $value }, this index is { $index }, and `{ $ty }` has no such element
loop_index_past_end = in the last turn of the loop, this index is past the last element
the_loops_limit = the loop reaches this value
query_variable_unused = the condition never uses `{ $name }`, so the QUERY keeps all elements or none
loop_variable_unused = the loop never uses `{ $name }`, and takes the same element in every turn
stands_in_its_place = was `{ $name }` meant here?
fix_index_with = Index with `{ $name }`

repeated_rule = this rule is the same as an earlier one
repeated_link = this operand of `{ $operator }` is the same as an earlier one
same_sides = both sides of `{ $operator }` are the same
assigned_to_itself = this assigns a variable to itself
repeated_condition = this condition has just failed, so it never holds here
same_branches = both branches of this IF do the same
repeated_argument = `{ $name }` is given the same value as `{ $one }` and as `{ $other }`
ignored_parameters = `{ $name }` uses none of its parameters, so it always gives the same result
unused_parameter = the parameter `{ $name }` is never used

unset_local = `{ $name }` is read before anything sets it, so it is indeterminate
declared_without_value = declared here, with no initial value
initialised_later = it gets its initial value only here, since locals are initialised in order
local_named_like_index = the loop of the same name never sets this `{ $name }`, which is read after it
help_copy_index = give the loop's variable another name, and assign it to this one
the_loops_own_variable = the loop declares a variable of its own
the_local_is_read = this reads the local
incomplete_dispatch = `{ $name }` tests for every alternative but `{ $omitted }`, and has no answer for that
the_omitted_type = this one is left out
subtype_lacks_attribute = `{ $name }` is read with no type test, and is indeterminate for `{ $lacking }`
has_no_such_attribute = this one has no such attribute
