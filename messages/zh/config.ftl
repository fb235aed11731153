config_invalid = { $path } 无效：{ $cause }
config_mistake_at =
    第 { $line } 行第 { $column } 列
    {"  | "}{ $source }
    { $cause }
reference_is_no_file = { $path } 不是文件，不能用作参考模式
config_not_toml = 此处不符合 TOML 语法；请检查引号、括号、等号，以及键是否重复
config_bad_pattern = `exclude` 中的通配式无效（{ $cause }）
config_unknown_key = 未知的键 `{ $name }`；应为 { $keys } 之一
config_unknown_level = 未知的级别 `{ $name }`；应为 { $levels } 之一
config_unknown_group = 未知的规则组 `{ $name }`；应为 { $groups } 之一
config_mistyped_rule = 未知的规则 `{ $name }`；是否想写 `{ $likely }`？
config_unknown_rule = 未知的规则 `{ $name }`；`express-lsp explain` 可列出所有规则
config_expected_string = 应为字符串
config_expected_list = 应为列表，如 `["a", "b"]`
config_expected_url = 应为以 `https://` 或 `http://` 开头的地址
config_expected_table = 应为由规则和级别组成的表
config_look_alike = `{ $character }`（U+{ $number }）只是形似 ASCII 字符；请用半角重新输入
config_backslash = 双引号内的 `\` 表示转义；请改写为 `/`，或使用单引号
