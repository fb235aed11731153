# The commands `validate`, `eval` and `schemas`.
not_express_but_data = { $message }；要按其模式校验它，请运行 `express-lsp validate { $path }`
progress_validating = 正在校验 { $path }
validate_nothing = 没有可校验的内容：除被忽略或排除的文件外，{ $paths } 中没有交换文件
validate_is_not_data = { $path } 不是交换文件：它不以 `ISO-10303-21;` 开头
validate_is_foreign = { $path } 不是交换文件：它似乎是{ $kind }
validate_is_other_archive = 无法打开压缩包 { $path }；请先解压，或改用 zip 或 gzip
validate_is_xml = { $path } 是 XML；只能校验 ISO 10303-21 的文本格式
validate_is_schema = { $path } 是模式而非交换文件；请用 `--schema` 指定它，或对它运行 `express-lsp check`
validate_too_large = 其内容超过了 { $gigabytes } GB 的上限
validate_archive_without_data = 压缩包 { $path } 中没有交换文件
validate_archive_others = 已跳过 { $path } 中 { $count } 个不是交换文件的文件
validate_archive_damaged = 压缩包已损坏或不完整
validate_archive_encrypted = 它已加密；请先解压
validate_archive_method = 它的压缩方法不是 Deflate；请先解压
validate_archive_bomb = 它解压后超过了自身大小 { $ratio } 倍的上限；若确为真实数据，请先解压
validate_no_schema_named = 有文件未在 FILE_SCHEMA 中写明模式；请用 `--schema` 指定
validate_schema_missing = 找不到模式 `{ $name }`；请用 `--schema FILE` 指定其文件，或用 `express-lsp schemas add FILE` 保存它供所有项目使用
validate_schema_to_download = 找不到模式 `{ $name }`；可运行 `express-lsp schemas add { $entry }` 下载，或用 `--schema FILE` 指定其文件
validate_schema_is_folder = { $path } 是文件夹，此处需要模式文件；文件夹请用 `--library` 指定
validate_no_schema_in = { $path } 没有声明任何模式
validate_rules_apart = { $path } 中的规则没有引入模式 `{ $name }`；请在开头写 `USE FROM { $name };`
validate_alias = 没有名为 `{ $asked }` 的模式，已改用 `{ $name }`
validate_several_names = FILE_SCHEMA 写了 { $names }，只使用了 `{ $name }`
validate_several_offers = 有多个文件声明了 `{ $name }`：已使用 { $path }，未使用 { $others }；可用 `--schema` 另选
validate_flag_wins = FILE_SCHEMA 写的是 { $names }，已按 `--schema` 使用 `{ $name }`
validate_schema_has_errors = { $path } 中的模式有 { $count } 个错误，可用 `express-lsp check` 查看；无误的部分照常校验，依赖其余部分的规则将报告为未求值
validate_unmatched_rule = { $path } 为 `{ $name }` 指定了级别，但 { $schemas } 中没有这条规则
validate_rule_is_defective = { $message }，但该规则本身有缺陷，问题可能出在模式
validate_defect = 模式中的缺陷：{ $message } [{ $code }]
validate_group_about = 此文件中关于 `{ $subject }` 的 { $code } 共 { $count } 处{ $hidden ->
        [0] 。
       *[other] ；加 `--all` 可显示其余 { $hidden } 处。
    }
validate_group = 此文件中的 { $code } 共 { $count } 处{ $hidden ->
        [0] 。
       *[other] ；加 `--all` 可显示其余 { $hidden } 处。
    }
validate_summary_file = { $path }：{ $found }。
validate_summary_schema = 已使用 { $path } 中的模式 { $name }。
validate_summary_turned_off = 已在 express.toml 中关闭：{ $names }。
validate_summary_not_evaluated = 未求值：{ $names }。
validate_summary_expected = 发现 { $count } 处预期的违规。
validate_summary_syntax_only = 有 { $count } 个文件因缺少模式只检查了语法。
validate_summary_unread = 有 { $count } 个文件无法读取。
validate_in_what_was_checked = { $found }（仅限已检查的部分）
validate_summary = 已读取 { $files } 个文件中的 { $instances } 个实例：{ $found }。
coverage_needs_format = `--coverage` 只能与 `--format text` 或 `--format json` 同用
coverage_title = { $name } 的覆盖情况：{ $total } 条规则中有 { $both } 条既得到过 TRUE 也得到过 FALSE。
coverage_list =
    { $list ->
        [unreached] 从未执行
        [never_true] 从未为 TRUE
        [never_false] 从未为 FALSE
       *[unknown] 得到过 UNKNOWN，不算违规
    }（{ $count } 条）：
coverage_rule = {"  "}{ $name }：TRUE { $passed } 次，FALSE { $failed } 次，UNKNOWN { $unknown } 次{ $not_evaluated ->
        [0] {""}
       *[other] ，未求值 { $not_evaluated } 次
    }
coverage_more = {"  "}另有 { $count } 条，加 `--all` 才会显示
eval_one_expression = 一次只能求一个表达式的值，表达式不能在此处继续
eval_ends_here = 表达式到此结束，相当于后面有一个 `;`
eval_no_entities = 该模式没有可查询的实体
eval_no_instance = 文件中没有实例 { $name }
eval_faulty_instance = { $name } 有语法错误或不是模式中任何实体的实例，不能作为 SELF
eval_several_files = 压缩包 { $path } 中有多个交换文件；请先解压出所需的那个
eval_file_has_errors = 文件有 { $count } 个语法错误，无法读取的部分未计入；详情请运行 `express-lsp validate`
eval_no_value = 无法求值：{ $cause }
eval_part = { $indent }{ $text }  →  { $value }
eval_rule_needs_self = `{ $name }` 需要用 `--self` 指定一个 `{ $owner }` 的实例
eval_rule_has_no_parts = `{ $name }` 是 UNIQUE 规则或类型的规则；只有实体的 WHERE 规则和全局规则可以逐部分显示
schemas_no_home = 找不到用户的主文件夹
schemas_added = 已将模式保存到 { $path }。
schemas_other_is_kept = { $path } 中已有 `{ $name }` 的另一份内容不同的文件；加 `--force` 可替换它
schemas_unknown = `{ $name }` 既不是文件，也不是可下载的模式；可下载的有 { $names }
schemas_download_failed =
    无法下载 { $url }：{ $cause }
    可在 express.toml 中用 `mirror` 指定其他服务器，或用 `express-lsp schemas add FILE` 添加已有的文件
schemas_download_differs = { $url } 与发布的文件不符，因此未保存：其 SHA-256 为 { $found }，应为 { $expected }
schemas_kept =
    { $count ->
        [0] { $folder } 中没有模式。
       *[other] { $folder } 中有：
    }
schemas_published = `express-lsp schemas add NAME` 可下载：
progress_downloading = 正在下载 { $name }
