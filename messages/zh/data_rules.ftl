# The rules that `validate` reports.
rule_data_syntax = 交换文件不符合 ISO 10303-21 的语法。
why_data_syntax = 读取会从下一个实例继续。损坏的实例不做检查，读取它的规则也不做判定。

rule_data_header = 交换文件的头段不完整，或其中的值类型不对。
why_data_header = 头段依次以 FILE_DESCRIPTION、FILE_NAME 和 FILE_SCHEMA 开头。它们的值都不能是 `$` 或空列表。

rule_data_encoding = 交换文件带有字节顺序标记，字符串中直接写了非 ASCII 文字，或指数用了小写字母。
why_data_encoding = 这样的文件可以读取，且只提示一次。遵循 ISO 10303-21 前两版的程序需要 `\X2\5EFA\X0\` 这样的转义。

rule_data_skipped = 交换文件中有内容未能判定。
why_data_skipped = 不追踪指向其他文件的引用，用户自定义的实体也没有模式。读取这些内容的规则，既不算通过，也不算违反。读取缺失的实例，或读取无法按声明类型解读的值的规则，也是如此。

rule_data_entity = 实例所属的实体在模式中不存在，或其实体组合不被允许。
why_data_entity = 抽象实体本身不能有实例。复合实例必须满足超类约束，且每个实体各有一条记录，按名称排序。

rule_data_parameter_count = 实例的参数个数与其实体的显式属性个数不符。
why_data_parameter_count = 常见原因是文件按模式的另一个版本写成。该实例的其他内容不再检查。

rule_data_missing_value = 必须有值的地方写了 `$`。
why_data_missing_value = 只有 OPTIONAL 属性和 ARRAY OF OPTIONAL 的元素可以省略。

rule_data_type = 参数不是其属性类型的值。
why_data_type = 实数必须带小数点。值在选择类型中必须带类型名，在别处则不能带。`*` 只用于被子类重新声明为导出属性的属性。

rule_data_special_type = 选择类型中的值使用了所列类型的特化类型。
why_data_special_type = 各程序对这种写法是否合法看法不一。改用所列类型的名称，所有程序都能接受。

rule_data_reference = 参数引用了文件中不存在的实例。
why_data_reference = 用到这个引用的规则不做判定。

rule_data_bounds = 聚合、字符串或二进制值的长度不在其类型允许的范围内。
why_data_bounds = 字符串的宽度按解码转义之后的字符数计算。

rule_data_duplicate = SET 或元素为 UNIQUE 的聚合中有重复的元素。
why_data_duplicate = 属性相同的两个实例仍然是两个不同的元素。

rule_data_inverse = 引用某实例的实例个数不在逆向属性允许的范围内。
why_data_inverse = 不是聚合的逆向属性要求正好有一个实例引用它。

rule_where_rule = 实体或类型的 WHERE 规则为 FALSE。
why_where_rule = UNKNOWN 和 `?` 不算违反。如果 `check` 发现规则本身有错，则报告为警告并加以说明。

rule_unique_rule = 两个实例在 UNIQUE 规则的属性上取值相同。
why_unique_rule = 报告的是靠后的实例。省略了这类属性的实例不会被视为与其他实例重复。

rule_global_rule = 全局规则（RULE）的 WHERE 规则为 FALSE。
why_global_rule = 如果规则要求某个 QUERY 找不到任何元素或找到全部元素，则逐个报告有问题的实例。

rule_not_evaluated = 某条规则、某个属性或某个实体无法判定。
why_not_evaluated = 模式在该处有错误，或求值达到了步数、深度或内存的上限。每一项只报告一次，既不算通过，也不算违反。

rule_unmet_expectation = `expect:` 注释所预期的违规并未发生。
why_unmet_expectation = 注释写在必须违反该规则的实例之后。对于全局规则，也可以写在头段中。
