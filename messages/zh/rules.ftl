rule_syntax_error = 文本不符合语法。
why_syntax_error = ISO 10303-11 的两个版本都可接受，仅 2004 版保留的词可用作名称。每处错误只报告一次，且不超出所在的声明；该声明能够解析之前，其他检查会跳过它。

rule_nonstandard_syntax = 含义清楚，但语法不允许这种写法。
why_nonstandard_syntax = 这样的写法有三种：一元运算符直接位于区间、QUERY、聚合或另一个一元运算符之前，如 `NOT NOT x`；括号之后跟下标或属性，如 `(a + b)[1]`；调用中带空括号，如 `now()`。许多工具接受这些写法，所以只是警告，但有些工具会拒绝整个模式。

rule_undefined_name = 名称在作用域内没有声明。
why_undefined_name = 仅隐式引入的项不能按名称引用。缺失的模式或有语法错误的声明可能提供的名称不会报告。修正：最接近的拼写，或缺少的接口子句。

rule_wrong_kind = 名称所指的对象种类不对。
why_wrong_kind = 例如把函数用作类型、把选择类型用作超类、把类型定义为实体，或在 USE 子句中列出函数。

rule_duplicate_name = 同一作用域内有两个同名对象。
why_duplicate_name = 名称不区分大小写。适用于声明、引入项、属性、枚举项、规则标号、参数和变量。两个文件可以各有一个同名模式；同一文件中有两个则给出警告。

rule_ambiguous_name = 引入的两个模式用同一名称指不同的对象。
why_ambiguous_name = 在使用该名称处报告。请按名称引入所需的项；如果另一个也需要，用 AS 给它改名。

rule_ambiguous_item = 枚举项之前需要写出其类型。
why_ambiguous_item = 两个可见的枚举都有此项，因此必须写成 `type.item`。上下文通常能表明指的是哪一个，许多工具也接受这种写法，所以只是警告。

rule_unknown_schema = 接口子句所指的模式不存在。
why_unknown_schema = 模式在整个工作区和各个库中查找。可能来自缺失模式的名称不会报告。

rule_unknown_item = 接口子句列出了该模式不提供的项。
why_unknown_item = 模式提供它声明的和它用 USE 引入的项。仅用 REFERENCE 引入的项不会传递；从它那里再次 REFERENCE 会给出警告。

rule_uninterfaced_group = 组限定符所指的实体没有引入。
why_uninterfaced_group = 引入实体时其超类随之而来，但超类的名称不可见。反斜杠之后的含义是清楚的，已发布的模式也常这样写，但严格的工具会拒绝。修正：添加接口子句。

rule_not_a_subtype = 超类约束列出了不是子类的实体。
why_not_a_subtype = SUPERTYPE OF 中，以及 SUBTYPE_CONSTRAINT 的表达式或 TOTAL_OVER 中的每个实体，都必须继承自受约束的实体。修正：补上缺少的 SUBTYPE OF。

rule_inheritance_cycle = 实体是它自己的超类。
why_inheritance_cycle = 每个循环只报告一次，位置在最可能出错的那一环。

rule_listed_twice = 列表中同一对象出现了两次。
why_listed_twice = 适用于超类、ONEOF、AND 和 ANDOR 的操作数、TOTAL_OVER、选择类型的成员、UNIQUE 规则、全局规则的实体、CASE 标号、引入项、IN 之后的列表，以及与 TYPEOF 或 ROLESOF 对照的名称。第二个往往本应是别的名称。

rule_never_instantiable = 超类约束使实体不可能有实例。
why_never_instantiable = 它直接或间接继承了被 ONEOF 分开的实体；或者 AND 或 TOTAL_OVER 要求它与 ONEOF 所禁止的实体组合。它的子类不再重复报告。

rule_abstract_without_subtype = 抽象实体没有子类。
why_abstract_without_subtype = 除非别的模式添加子类，否则它不会有实例。库常有意这样做，所以只是提示；对于应当完整的模式可提高级别。

rule_oneof_omits_subtype = ONEOF 列出了大多数子类，却漏掉了少数几个。
why_oneof_omits_subtype = 漏掉的子类可以与其他任何一个组成复合实例。这是合法的，但它往往是后来添加的子类。漏掉多个时，只有列出的数目至少是其三倍，且没有迹象表明它们本就用于组合，才会报告。

rule_invalid_redeclaration = 重新声明没有特化所继承的属性。
why_invalid_redeclaration = `SELF\entity.attribute` 必须指向超类，且只能收窄：改为子类、减少选择类型的成员、收紧界限、把 OPTIONAL 改为必需，或把显式属性改为导出属性。

rule_loose_redeclaration = 重新声明丢掉了所继承属性的定义类型。
why_loose_redeclaration = 新类型的值与原类型同类，但并非基于原类型定义，因此原类型的含义和 WHERE 规则都会丢失。

rule_attribute_clash = 实体用继承来的名称声明了新属性。
why_attribute_clash = 这样实体就有两个同名属性，交换文件要为两者各给一个值。通常本意是重新声明。

rule_ambiguous_attribute = 名称继承自两个超类，使用时未指明是哪一个。
why_ambiguous_attribute = 同时继承两者是合法的。每次使用都需要组限定符，或者用 RENAMED 给其中之一改名。

rule_undefined_attribute = 该值的任何可能类型都没有此属性。
why_undefined_attribute = 声明的类型、其子类、选择类型的成员及其扩展、复合实例的其他部分都已考虑在内。GENERIC 值上允许任何属性。

rule_impossible_attribute = 相关实体有此属性，但该值不可能有。
why_impossible_attribute = 要么 ONEOF 把该值的类型与属性所属的实体分开，要么属性跟在组限定符之后而该实体没有它。结果总是不确定值。

rule_attribute_of_future_member = 可扩展选择类型的成员目前都没有此属性。
why_attribute_of_future_member = 工作区之外的模式可能添加这样的成员，所以不一定是错误。

rule_impossible_group = 没有实例能满足组限定符。
why_impossible_group = 该值的类型与 `\` 之后的实体没有继承关系，或被 ONEOF 分开。结果总是不确定值。与它比较得到 UNKNOWN，而 UNKNOWN 不违反规则，因此这个错误不易察觉。

rule_impossible_index = 下标超出聚合的界限。
why_impossible_index = 列表、集合和包从 1 开始计数，数组从其下界开始。超出界限的下标得到不确定值。与它比较得到 UNKNOWN，而 UNKNOWN 不违反规则，因此这个错误不易察觉。循环变量的首值和末值也在检查之列，除非循环中检验了该变量。

rule_invalid_inverse = FOR 之后的属性不能反向引用。
why_invalid_inverse = 它必须是显式属性，且其类型能容纳声明逆向属性的实体：直接容纳，作为超类或子类，或位于选择类型或聚合之中。

rule_invalid_unique = UNIQUE 规则列出了别的实体的属性。
why_invalid_unique = `SELF\entity.attribute` 中的实体必须是超类。

rule_invalid_bounds = 界限或宽度不允许任何值。
why_invalid_bounds = 下界不能是 `?`，不能大于上界，除 ARRAY 外也不能为负。ARRAY 需要两个界限，用作参数或变量时除外。宽度必须为正。

rule_misplaced_type = 需要具体类型的地方用了泛化类型。
why_misplaced_type = GENERIC、GENERIC_ENTITY 和 AGGREGATE 只用于参数、结果、变量、导出属性和抽象实体的属性。

rule_type_cycle = 类型定义为它自己，或基于它自己。
why_type_cycle = 沿着基础类型或 BASED_ON 追溯，永远到不了真正的类型。

rule_recursive_type = 选择类型列出了自己，或聚合只含有自己。
why_recursive_type = 这样的循环不增加任何值，却会使许多工具停止工作。像树那样同时经过选择类型和聚合的递归没有问题。

rule_invalid_extension = BASED_ON 扩展了不能这样扩展的类型。
why_invalid_extension = 基类型必须是 EXTENSIBLE 的，且种类相同。GENERIC_ENTITY 选择类型及其扩展只接受实体。

rule_type_mismatch = 值不可能具有所在位置需要的类型。
why_type_mismatch = 适用于操作数、条件、下标、赋值、实参、结果和 CASE 标号。超类或选择类型可以出现在需要其子类或成员的地方；这在运行时判定，不会报告。

rule_doubtful_type = 某个值几乎肯定不是该处所需的类型。
why_doubtful_type = 比较或混用了互不相关或被 ONEOF 分开的实体；聚合初始化式中有不相称的元素；或者在需要整数的地方写了实数。

rule_aggregate_mismatch = 给出的聚合与声明的聚合种类不同。
why_aggregate_mismatch = 列表、数组和集合不能互相赋值。许多工具会自行转换，所以只是警告。包和集合可以混用。

rule_unrelated_enumeration = 值与另一个枚举的枚举项比较。
why_unrelated_enumeration = 两个枚举中的同名项是不同的值，这两个类型不能比较。这通常是复制规则造成的。

rule_argument_count = 调用的实参过多或过少。
why_argument_count = 实体构造器接受该实体自己声明的显式属性；继承的属性交给超类的构造器，再用 `||` 连接。

rule_non_logical_rule = WHERE 规则的结果不是逻辑值。
why_non_logical_rule = 常见的原因是 SIZEOF 之后漏了比较。

rule_invalid_statement = 语句不能出现在此处，或不能改变它所指的对象。
why_invalid_statement = 包括函数中不带值的 RETURN、过程中带值的 RETURN、循环之外的 ESCAPE 和 SKIP，以及给常量或循环变量赋值。

rule_missing_return = 函数没有 RETURN。
why_missing_return = 这样每次调用都得到不确定值。只在部分路径上返回的函数不会报告，因为它的条件可能已覆盖所有情况。

rule_unknown_type_string = 与 TYPEOF 比较的字符串不是任何类型的名称。
why_unknown_type_string = 这种测试合法，但总是失败。字符串经过 `+`、字符串常量、集合运算符和保存 TYPEOF 结果的变量时都会被追踪。

rule_unknown_role_string = USEDIN 或 ROLESOF 的角色不是任何属性的名称。
why_unknown_role_string = 角色的形式是 `'SCHEMA.ENTITY.ATTRIBUTE'`。写错时 USEDIN 什么也找不到。

rule_impossible_role = 传给 USEDIN 的角色不可能容纳该实例。
why_impossible_role = 属性存在，但其类型与第一个实参没有共同的值，所以结果总是空的。

rule_wrong_schema_string = 字符串中的类型存在，但模式名不对。
why_wrong_schema_string = 在 express-lsp 中，TYPEOF 和 USEDIN 只在声明该类型的模式和引入它的模式之下识别它。所写的模式有接口子句时只给出提示，因为短格式可能是为其长格式而写的。角色字符串若写的是另一个模式的名称，则总是给出警告。

rule_lower_case_string = 与 TYPEOF 或 ROLESOF 比较的字符串不是大写。
why_lower_case_string = 这两个函数给出的名称都是大写的，而字符串是精确比较的。

rule_pruned_type_string = 字符串所指的类型在长格式中已被裁掉。
why_pruned_type_string = 长格式保留了来源模式的规则，却不保留规则所检验的每个类型。如果没有任何已声明的名称与它只差一处笔误，而且文件有一百多个声明且没有接口子句，或至少有五个这样的名称，就认为它是被裁掉的，而不是拼错的。

rule_unused_interface = 引入的项从未被引用。
why_unused_interface = USE 还使实体可以独立存在并把它传递出去。因此，若别的模式引入了本模式，或本模式这样 USE 了三个以上的项，就不报告用 USE 引入的项。

rule_unused_local = LOCAL 变量从未使用。
why_unused_local = REPEAT 会声明自己的循环变量，所以同名的 LOCAL 是另一个未使用的变量。

rule_ocr_identifier = 名称被 OCR 误识。
why_ocr_identifier = 字母被混淆，或名称被拆开、折行、丢了下划线。分析按最可能的读法继续，修正会写入该读法。在字符串中则为警告。

rule_ocr_keyword = 关键字被 OCR 误识。
why_ocr_keyword = 语法表明此处应是哪个关键字，而印出的词与它相似。

rule_ocr_punctuation = 标点被 OCR 误识或丢失。
why_ocr_punctuation = 标点彼此混淆或与字母混淆、变成了全角形式，或者缺失。

rule_printed_dialect = 印刷的标准省略了语法需要的内容。
why_printed_dialect = 印刷的表格常在 SUBTYPE OF 之后不加括号，在 END_ENTITY 或最后一条规则之后不加 `;`。文字处理软件还会把 `-` 和 `'` 换成破折号和弯引号。

rule_ocr_unreadable = 扫描的声明中有文本找不到可信的读法。
why_ocr_unreadable = `repair` 保留这些文本并加以标记。请对照原页面。

rule_reference_departure = 页面与其参考模式不同。
why_reference_departure = 例如某个属性被改名、改了类型、添加、删除或改为必需。页面清楚地印出了这一差异时，级别为 info，`repair` 保留页面的写法。差异像是误识时，级别为 hint。示例所对照的参考模式中 `width` 是 OPTIONAL 的。

rule_missing_reference = 节选使用了自己没有声明的名称。
why_missing_reference = 这对标准中的一页来说很自然，所以只说一次。用 `--reference` 或 express.toml 中的 `reference` 给出完整的模式，即可检查这些名称。

rule_invalid_suppression = 用于关闭规则的注释写法有误。
why_invalid_suppression = 其形式为 `-- express-lsp: ignore RULE, RULE`，后面可以写原因。

rule_too_many_supertypes = 实体的多重继承超出了检查器的限度。
why_too_many_supertypes = 一个实体及其祖先除各自的第一个超类外，总共可以列出 1,000 个超类；单线继承的深度不限。示例代表那么长的列表。

rule_too_many_diagnostics = 文件的诊断多于所显示的。
why_too_many_diagnostics = 只报告前 50,000 条。这样的文件通常根本不是 EXPRESS；示例代表把这一行重复那么多次的文件。

rule_value_does_not_fit = 写出的值过长、过短，或因其他原因不在所声明的类型之内。
why_value_does_not_fit = 包括：聚合初始化式的元素个数（计入重复）；SET 或 UNIQUE 列表中重复的元素；字符串或二进制的长度；把 UNKNOWN 用作 BOOLEAN。无论界限如何，变量都可以从空聚合开始。

rule_invalid_construction = 构造实例所用的各部分不能组成实例。
why_invalid_construction = 构造器只给出其实体自己的属性。每个有属性的超类都要有自己的部分，用 `||` 连接；任何部分都不能出现两次，各部分也不能互斥。

rule_circular_definition = 常量或导出属性的定义依赖它自己。
why_circular_definition = 经过多个常量，或同一实体的多个导出属性的循环也算在内。读取另一个实例的同名属性是正常的递归。

rule_unsettled_generic = 无从确定通用类型代表哪种类型。
why_unsettled_generic = GENERIC 结果需要一个由参数声明的类型标签。非抽象实体必须重新声明它继承的每个通用类型的属性。

rule_detached_rule = 约束规则既没有提到 SELF，也没有提到任何属性。
why_detached_rule = 它对每个实例的值都相同。通常是占位的规则，或者把属性误写成了常量。

rule_impossible_type_test = 用 TYPEOF 检验的类型是该值不可能具有的。
why_impossible_type_test = 没有实例同时属于两者：两者没有继承关系，被 ONEOF 分开，或者该值是聚合或简单值。子类、复合实例和选择类型的每个成员都已考虑在内。常见的原因是检验了关联本身，而不是它所指的对象。

rule_unlikely_type_test = 用 TYPEOF 检验的类型只有极少见的复合实例才会具有。
why_unlikely_type_test = 两个实体没有共同的超类，也没有实体同时继承它们所在的两个层次。多重继承只是经由第三个层次才把它们连在一起。

rule_constant_condition = 条件永不为真，或永不为假。
why_constant_condition = 包括：AND 中互斥的条件；OR 中涵盖一切的条件；空区间；把元素个数或长度与其范围之外的值比较；规则所要求的数值被其类型的规则禁止；对聚合的逆向属性、USEDIN 或 QUERY 使用 EXISTS（它们只会为空，不会不存在）。

rule_compared_with_indeterminate = 把值与 `?` 作了比较。
why_compared_with_indeterminate = 无论值是否存在，结果都是 UNKNOWN，于是 IF 总走 ELSE，规则总能通过。修正：改用 EXISTS。

rule_impossible_number = 数值无法求出。
why_impossible_number = 包括：超出双精度实数或 64 位整数范围的字面量；除以常量零；超出内置函数定义域的常量，如 `SQRT(-1.0)` 或 `REMOVE(l, 0)`。

rule_unused_iteration_variable = QUERY 或循环没有用到自己的变量。
why_unused_iteration_variable = 通常是误写了别的名称，例如外层循环的变量或 SELF 的属性。只有当循环看来是要遍历聚合的元素，而每一轮取的却是同一个元素时才会报告，例如 `REPEAT j` 中读取 `items[i]`。条件是常量的 QUERY 不会报告。

rule_repeated_rule = 同一声明中有两条规则相同。
why_repeated_rule = 排版、大小写、括号和 QUERY 变量的名称都不算区别。通常第二条是复制后忘了修改，它本应检查的内容就漏掉了。

rule_repeated_operand = 操作数与相邻的操作数相同。
why_repeated_operand = 包括：AND、OR 和 XOR 的各项；比较、差、商或赋值的两边；IF 的两个分支；ELSE 之后再次出现的条件。

rule_implied_alternative = OR 的某个分支只在另一分支成立时才成立。
why_implied_alternative = 去掉它，OR 的含义不变，因此它本想允许或要求的内容并未得到检查。常见原因是比较方向写反，或本应使用 AND。

rule_repeated_argument = 比较函数得到了两个相同的值。
why_repeated_argument = 结果为逻辑值，且前两个参数类型相同的函数，视为比较函数。

rule_ignored_parameters = 函数没有用到任何参数。
why_ignored_parameters = 每次调用的结果都相同。通常是一直没有补全的占位函数。

rule_unset_local = 局部变量在任何路径给它赋值之前就被读取。
why_unset_local = 它在那里是不确定值，由它开始累加的和或并集也是如此。只要有某条路径给它赋值，就不会报告。

rule_local_named_like_index = 读取局部变量时，误以为同名的循环已给它赋值。
why_local_named_like_index = REPEAT 声明它自己的变量，该变量遮蔽局部变量，并随循环结束而消失。

rule_loop_never_repeats = 循环无法逐个取遍它的值。
why_loop_never_repeats = 循环体的每条路径都返回或跳出，因而只执行一次；或者步长为零，循环变量永远不变；或者步进方向背离终值，因而一次也不执行。

rule_incomplete_dispatch = 函数检验了除一个以外的所有子类或成员。
why_incomplete_dispatch = 对遗漏的那一个，它给出 `?` 或 UNKNOWN，调用它的规则因此不起作用。通常该子类是后来才加的。以实际默认值结尾的函数不会报告。

rule_unguarded_subtype_attribute = 只有部分子类才有的属性，未经类型检验就被读取。
why_unguarded_subtype_attribute = 对其他子类，其值是不确定值。这是合法的，所以只要声明中用到了 TYPEOF 就不报告；选择类型的成员只在导出属性中报告。

rule_unused_parameter = 参数从未使用。
why_unused_parameter = 函数可能在该用它的地方用了别的名称，或者调用者白白传了一个值。

rule_iso_name_case = 名称的大小写不符合 ISO 的风格。
why_iso_name_case = 声明、属性和枚举项必须全部小写。ARM（名称以 `_arm` 结尾的模式）中的实体例外，其首字母必须大写，如 `Product_version`。

rule_iso_rule_label = 规则的标号不符合 ISO 的风格。
why_iso_rule_label = WHERE 规则的标号是 `WR` 加数字，UNIQUE 规则的是 `UR` 加数字。标准的正文以此引用它们。

rule_reference_case = 名称的大小写与其声明不同。
why_reference_case = EXPRESS 不区分大小写，但生成的代码和搜索可能区分。修正：按声明的写法书写。

rule_interfaced_type_string = 字符串中类型之前的模式只是引入了该类型。
why_interfaced_type_string = TYPEOF 是否包含这样的名称，各工具不尽相同。声明该类型的模式的名称则处处可用，也是 ISO 的编辑所要求的。

rule_long_form_clash = 整体引入的两个模式声明了同一个名称。
why_long_form_clash = 只要不使用该名称就是合法的，但长格式必须给其中一个改名。在两者最先相遇的模式中报告。

rule_non_express_character = 字符串或注释中有 EXPRESS 字符集以外的字符。
why_non_express_character = 该字符集是可打印的 ASCII 字符，加上制表符和换行符。多数工具接受更多字符，严格的工具则拒绝整个文件。每个字符串或注释只报告一次。修正：改用编码字符串。

rule_unguarded_optional = 未检验 OPTIONAL 属性是否存在，就对它作了查询或经由它读取。
why_unguarded_optional = 它不存在时结果是不确定值，于是规则通过，导出属性没有值。这往往正是本意。声明中任何地方对它使用 EXISTS、NVL 或 TYPEOF 都算作检验。

rule_unused_type = 选择类型或枚举类型没有被用到。
why_unused_type = 它可能是删除某个属性后留下的。扩展类型、可扩展类型，以及被其他模式引入的模式中的类型，不会报告。

rule_uneven_inverse = 选择类型的某个成员缺少其他成员都有的逆向属性，或者名称不一致。
why_uneven_inverse = 至少三分之二的成员都有指向持有该选择类型的属性的逆向属性；或者某个名称与通常的名称只差一点。

rule_missing_sibling_rule = 子类缺少几乎所有同级子类都有的规则。
why_missing_sibling_rule = 每四个中至少有三个具有该规则。标号相同且不以数字结尾的规则，或只有字符串不同的规则，视为同一条。如果实体在规则中提到与之配套的声明（如 `Wall` 提到 `WallType`），则所有具有这种配套声明的相关实体都算作同级。

rule_optional_array_bound = ARRAY 的界限取决于 OPTIONAL 属性。
why_optional_array_bound = 该属性没有值时界限是不确定值，数组便没有大小。OPTIONAL 的数组以及 NVL 中的属性不会被报告。

rule_mixed_select = 选择类型混合了实体与其他值。
why_mixed_select = 这是合法的，但在许多数据库和编程语言中，引用与值没有共同的表示形式，生成的代码因此需要包装。

rule_redundant_condition = 条件所要求的内容本来就必然成立。
why_redundant_condition = 包括 `SIZEOF(s) >= 0` 之类的条件，以及禁止某个已被 ONEOF 排除的类型的规则。这种条件不会拒绝任何内容，通常只是写给读者看的。用注释关闭 `constant-condition` 或 `impossible-type-test` 时，本规则也一并关闭。
