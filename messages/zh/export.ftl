export_at = { $place }：{ $message }
export_syntax_error = 语法错误：{ $error }
export_damaged_text = 这是文档或识别有误的文本，不是完好的模式；可用 `express-lsp repair` 将其整理为模式
export_unresolved = 无法解析 `{ $name }`，因此缺少依赖于它的内容
export_missing_schema = 找不到模式 `{ $name }`；请用 `--library` 指定它所在的文件或文件夹
export_link_left_out = 已略去 `{ $name }` 的某个超类或它的定义；`express-lsp check` 会说明原因
