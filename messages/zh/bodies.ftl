# Faults of expressions and statements.
operand_needs_brackets = 按语法，`{ $operator }` 之后的这部分要加括号
qualifier_misplaced = 按语法，限定符只能跟在名称、调用或 SELF 之后
empty_brackets = 没有实参的调用不加括号
group_lacks_attribute = 组 `{ $group }` 没有属性 `{ $name }`
help_attribute_owner = 它属于 `{ $owner }`：请写 `\{ $owner }.{ $name }`
impossible_group = `{ $ty }` 不可能是 `{ $group }`，所以这里总是不确定值
help_kept_apart = ONEOF 规定两者互斥
help_unconnected = 两者没有继承关系
impossible_index = `{ $ty }` 没有第 { $index } 个元素，所以这里总是不确定值
lower_case_string = 此集合中的名称都是大写的，'{ $text }' 不可能在其中
impossible_role = 该属性的类型为 `{ $holds }`，不可能引用 `{ $used }`，所以 USEDIN 什么也找不到
jump_outside_loop = ESCAPE 和 SKIP 只能用在 REPEAT 之内
return_needs_value = 函数必须返回一个值
return_takes_no_value = 过程不能返回值
return_in_rule = RETURN 只能用在函数或过程中
missing_return = `{ $name }` 没有 RETURN，所以从不给出值
unused_local = 变量 `{ $name }` 从未使用

too_many_diagnostics = 此文件的诊断超过 { $limit } 条；从这里起不再显示
suppression_form = 应为 `{ $marker } ignore RULE`
suppression_unknown_rule = 没有名为 `{ $name }` 的规则
suppression_misspelt_rule = 没有名为 `{ $name }` 的规则；是否想写 `{ $likely }`？
fix_add_brackets = 加上括号
