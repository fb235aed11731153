# The rules that are off until asked for.
iso_name_case = 按 ISO 的风格，`{ $name }` 应写作 `{ $styled }`
iso_rule_label = 按 ISO 的风格，此规则的标号应是 `{ $prefix }` 加数字
interfaced_type_string = `{ $name }` 是在 `{ $home }` 中声明的，`{ $prefix }` 只是引入了它
reference_case = `{ $written }` 声明时写作 `{ $declared }`
help_long_form_clash = 长格式不能同时保留两者；请用 `AS` 引入其中一个
non_express_character = { $code } 不在 EXPRESS 字符集内
fix_encode_string = 改写成编码字符串
unguarded_optional = `{ $name }` 是 OPTIONAL 的，这里却没有检验它是否存在
unused_type = 类型 `{ $name }` 没有被用到
inverse_name_differs = 此逆向属性名为 `{ $name }`，而其他成员的都名为 `{ $usual }`
member_lacks_inverse = 选择类型的多数成员都有 `{ $attribute }` 的逆向属性，`{ $name }` 却没有
a_siblings_inverse = 另一个成员的逆向属性
missing_sibling_rule = `{ $name }` 缺少类似 `{ $label }` 的规则，而它的 { $count } 个同级子类都有
a_sibling_with_it = 这个子类有
missing_companion_rule = `{ $name }` 没有针对 `{ $companion }` 的规则，而另外 { $count } 个实体都有类似 `{ $label }` 的相应规则
optional_array_bound = `{ $name }` 是 OPTIONAL 属性，没有值时此界限是不确定值
mixed_select = `{ $name }` 混合了实体（如 `{ $entity }`）与其他值（如 `{ $value }`）
