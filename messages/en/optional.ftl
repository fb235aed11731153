# The rules that are off until asked for.
iso_name_case = in ISO's style, `{ $name }` is written `{ $styled }`
iso_rule_label = in ISO's style, this rule's label is `{ $prefix }` and a number
interfaced_type_string = `{ $name }` is declared in `{ $home }`, and `{ $prefix }` only interfaces it
reference_case = `{ $written }` is declared as `{ $declared }`
help_long_form_clash = a long form cannot keep both; interface one of them with `AS`
non_express_character = { $code } is outside the EXPRESS character set
fix_encode_string = Write it as an encoded string
unguarded_optional = `{ $name }` is OPTIONAL, and nothing here tests whether it exists
unused_type = nothing uses the type `{ $name }`
inverse_name_differs = this inverse is `{ $name }`, and those of the other members are `{ $usual }`
member_lacks_inverse = `{ $name }` has no inverse for `{ $attribute }`, as most members of its select have
a_siblings_inverse = that of another member
missing_sibling_rule = `{ $name }` lacks a rule like `{ $label }`, which { $count } of its siblings have
a_sibling_with_it = this one has it
missing_companion_rule = `{ $name }` lacks a rule like `{ $label }` for `{ $companion }`, as { $count } entities have for theirs
optional_array_bound = `{ $name }` is OPTIONAL, and without it this bound is indeterminate
mixed_select = `{ $name }` mixes entities, as in `{ $entity }`, with other values, as in `{ $value }`
