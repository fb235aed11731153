# Values of the wrong type.
wrong_class = { $role } must be { $wanted }, not `{ $found }`
real_for_integer = { $role } must be an integer, and this is written as a real
role_width = a width
role_bound = a bound
role_index = an index
role_repetition = a repetition
role_condition = a condition
role_query_source = the source of a QUERY
role_loop_limit = a loop's bound or step
role_signed = the operand of a sign
role_negated = the operand of `NOT`
role_operand = an operand of `{ $operator }`
role_interval_part = a part of an interval
role_argument = this argument of `{ $name }`
role_group_base = what stands before `\`
role_indexed = what is indexed
role_sliced = what is sliced
help_precedence = `{ $operator }` binds tighter than a comparison or `IN`, so those need brackets
cannot_combine = `{ $operator }` cannot combine `{ $left }` with `{ $right }`
mixed_elements = the elements here are `{ $one }` on one side and `{ $other }` on the other

wrong_value = { $target } is `{ $declared }`, but this is `{ $found }`
target_variable = the variable
target_attribute = the attribute
target_constant = the constant
target_result = the result
target_parameter = the parameter `{ $name }` of `{ $callee }`
target_constructed = the attribute `{ $name }` of `{ $callee }`
target_substitute = the value
target_list_element = the list's element
help_no_instance_is_both = a ONEOF keeps the two apart, so no instance is both
help_write_integer = write the number without a point
help_stray_element = some of its elements do not fit
non_logical_rule = this rule gives `{ $ty }`, not a logical value

unrelated_enumeration = `{ $one }` is compared with an item of the unrelated `{ $other }`
one_enumeration = one enumeration
other_enumeration = the other
never_equal = no value is both `{ $one }` and `{ $other }`, so the two are never equal
cannot_compare = `{ $one }` cannot be compared with `{ $other }`

argument_count = `{ $name }` takes { $expected } { $expected ->
        [one] argument
       *[other] arguments
    }, not { $given }
help_constructor_arguments = a constructor takes its entity's own explicit attributes; join those of the supertypes with `||`
cannot_be_assigned = { $what } cannot be assigned to
cannot_be_var_argument = { $what } cannot be passed to a VAR parameter
help_union_operands = `+` takes no array, and adds only a list or an element to a list
help_bags_and_sets_only = this operator is defined for bags and sets only
help_compare_same_kind = only aggregates of one kind can be compared, or a bag with a set
needs_list = `{ $name }` works on a list, not on `{ $found }`
role_position = a position
odd_of_real = `ODD` takes an integer, and this is a real
value_does_not_fit = { $target } is `{ $declared }`, but { $found }
found_unknown = UNKNOWN is no BOOLEAN value
found_length = the length of this is { $length }
found_count = the size of this is { $count }
found_twice = this element is there twice
negative_repetition = a repetition cannot be negative
part_doubled = this instance has a part `{ $name }` already
parts_exclude = no instance is both `{ $one }` and `{ $other }`
the_other_part = the other part
part_missing = this instance lacks the part `{ $name }`, whose attributes get no value
help_join_part = join it with `{ $name }(…) ||`
circular_definition = `{ $name }` needs its own value, and so has none
result_needs_label = a GENERIC result needs a type label
help_result_label = write `GENERIC : t` here and in the parameter whose type it has
general_attribute_left = `{ $name }` is not abstract, and leaves the type of `{ $attribute }` general
help_settle_attribute = redeclare `SELF\{ $owner }.{ $attribute }` with a specific type
label_conflict = the type label `{ $label }` stands for `{ $one }` in this call, and cannot also be `{ $other }`
detached_rule = this rule mentions neither SELF nor an attribute
assigned_to_computed = the { $kind } attribute `{ $name }` cannot be assigned to
kind_fixed_alias = an alias of a constant or of a loop variable
label_names_attribute = `{ $label }` names both a rule and an attribute of this entity
