# Legal code that cannot do what was meant.
impossible_type_test = `{ $ty }` 不可能是 `{ $name }`，所以这个名称永不匹配
unlikely_type_test = 只有跨越互不相关的继承层次的复合实例，才会既是 `{ $ty }` 又是 `{ $name }`
the_tested_value = 这是 `{ $ty }`
help_test_elements = TYPEOF 给出的是聚合本身的类型；请用 QUERY 检验其元素
help_nameless_value = 字面量或比较的结果只具有简单类型

conditions_exclude = 此条件与前面的一个条件不可能同时成立，所以 AND 永不为真
conditions_exhaust = 此条件与前面的一个条件不可能同时不成立，所以 OR 永不为假
the_other_condition = 另一个条件
help_other_connective = 是否想写 `{ $operator }`，或者别的值？
condition_never_true = 此比较永不为真
condition_never_false = 此比较永不为假
value_between = 此值总在 { $low } 到 { $high } 之间
value_at_least = 此值不会小于 { $low }
empty_interval = 没有值落在此区间内
type_rule_forbids = `{ $ty }` 的规则禁止这种情况，因此它永不为真
implied_alternative = 此分支只在另一分支成立时才成立，因此对 OR 不起作用
the_wider_alternative = 这个分支已涵盖它
unordered_items = `{ $ty }` 是可扩展的或扩展自另一枚举，因此其枚举项没有顺序
compared_with_indeterminate = 与 `?` 比较的结果总是 UNKNOWN
help_use_exists = 请用 EXISTS 检验值是否存在
exists_of_aggregate = 此聚合可能为空，但总是存在，所以 EXISTS 总为真
help_use_sizeof = 请用 SIZEOF 检验有无元素

real_too_large = 此数太大，双精度实数无法表示
real_too_small = 此数太小，双精度实数无法表示，会被读作零
integer_too_large = 此数太大，64 位整数无法表示
division_by_zero = 这里除以零
outside_domain = `{ $name }` 对此值没有定义

loop_leaves_at_once = 每条路径都在第一轮就离开此循环
the_last_exit = 最后一个出口
loop_step_zero = 步长为零，循环不会前进
loop_steps_away = 此循环的步进方向背离终值
fix_count_down = 用 `BY -1` 递减
loop_index_outside = `{ $name }` 为 { $value } 时此下标为 { $index }，而 `{ $ty }` 没有这个元素
loop_index_past_end = 在循环的最后一轮，此下标超出了最后一个元素
the_loops_limit = 循环会取到这个值
query_variable_unused = 条件没有用到 `{ $name }`，所以 QUERY 要么保留全部元素，要么一个不留
loop_variable_unused = 循环没有用到 `{ $name }`，每一轮取的都是同一个元素
stands_in_its_place = 这里是否想用 `{ $name }`？
fix_index_with = 改用 `{ $name }` 作下标

repeated_rule = 此规则与前面的一条相同
repeated_link = `{ $operator }` 的这个操作数与前面的一个相同
same_sides = `{ $operator }` 的两边相同
assigned_to_itself = 这里把变量赋给了它自己
repeated_condition = 前面已判定此条件不成立，所以在这里永不成立
same_branches = 此 IF 的两个分支完全相同
repeated_argument = 传给 `{ $name }` 的 `{ $one }` 和 `{ $other }` 是同一个值
ignored_parameters = `{ $name }` 没有用到任何参数，所以结果总是相同
unused_parameter = 参数 `{ $name }` 从未使用

unset_local = `{ $name }` 在赋值之前就被读取，所以是不确定值
declared_without_value = 在此声明，没有初值
initialised_later = 局部变量按顺序初始化，它到这里才得到初始值
local_named_like_index = 循环变量与局部变量 `{ $name }` 同名；循环不会给后者赋值，而它在循环之后被读取
help_copy_index = 请给循环变量另起名称，再把它赋给此变量
the_loops_own_variable = 循环声明了它自己的变量
the_local_is_read = 这里读取的是局部变量
incomplete_dispatch = `{ $name }` 检验了除 `{ $omitted }` 以外的每一种情形，唯独没有处理它
the_omitted_type = 遗漏的是这一个
subtype_lacks_attribute = 读取 `{ $name }` 之前没有检验类型，对 `{ $lacking }` 它是不确定值
has_no_such_attribute = 它没有此属性
