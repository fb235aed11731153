error_line = 错误：{ $message }
note_line = 注意：{ $message }
more_notes = 另有 { $count } 条同类信息
message_with_help =
    { $message }
    帮助：{ $help }
label_help = 帮助
label_note = 注意
severity_word =
    { $severity ->
        [error] 错误
        [warning] 警告
        [info] 信息
       *[hint] 提示
    }
tip_check_path = 要检查它，请运行 `express-lsp check { $path }`
waiting_for_editor =
    express-lsp 是语言服务器，正在标准输入上等待编辑器连接；按 Ctrl-C 退出。
    `express-lsp check` 检查当前文件夹中的模式，`express-lsp --help` 列出所有命令。
cannot_start_thread = 无法启动线程：{ $cause }
cannot_write_output = 无法写入标准输出：{ $cause }
report_and_schema_on_standard_output = `--report` 和 `-o -` 都要使用标准输出；请为 `-o` 指定一个文件
log_level_unknown = { $variable } 的值是 `{ $value }`；它必须是 `off`、`error`、`warn`、`info`、`debug` 或 `trace`
nothing_to_check = 没有可检查的内容：{ $cause }
nothing_to_format = 没有可格式化的内容：{ $cause }
no_schemas_in = 除被忽略或排除的文件外，在 { $paths } 中找不到 .exp 文件
file_is_empty = { $path } 是空文件
progress_checking = 正在检查 { $count } 个文件
would_reformat = 将重新格式化 { $path }
format_summary = 已格式化 { $changed } 个文件，{ $unchanged } 个未改动。
format_check_summary = { $changed } 个文件需要格式化，{ $unchanged } 个无需改动。
fixes_applied =
    { $fixes ->
        [0] 未应用任何修正。
       *[other] 已对 { $files } 个文件应用 { $fixes } 处修正。
    }
fixes_would_apply =
    { $fixes ->
        [0] 没有可应用的修正。
       *[other] 将对 { $files } 个文件应用 { $fixes } 处修正。
    }
report_more_of_rule = 另有 { $count } 处 { $rule }
report_not_shown = 加 `--all` 才会显示：{ $counts }。
report_folded = 加 `--all` 才会显示：{ $path } 中另有 { $count } 处：{ $message }
report_try_repair = `express-lsp repair` 可将扫描页面输出为整洁的模式。
report_count =
    { $count } { $severity ->
        [error] 个错误
        [warning] 个警告
        [info] 条信息
       *[hint] 条提示
    }
report_no_problems = 没有问题
report_summary =
    已检查 { $files } 个文件：{ $found }。{ $fixable ->
        [0] {""}
       *[other] `--fix` 可修正其中 { $fixable } 处。
    }
explain_example = 示例：
explain_group = 此规则默认关闭。在 `express.toml` 中写 `enable = ["{ $group }"]`，或为它指定级别，即可开启。
explain_summary_in_group = { $summary }（默认关闭：{ $group }）
explain_silencing = `-- express-lsp: ignore { $name }` 对一个子句关闭此规则；在 `express.toml` 中写 `rules.{ $name } = "off"` 则对整个项目关闭。
found_no_express = 在 { $path } 中找不到 EXPRESS
repaired_document = 已修复 { $path }：{ $summary }。
repaired_with_unlisted_edits = 已修复 { $path }：{ $summary }。`--report` 可列出各处改动。
