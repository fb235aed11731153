export_at = { $place }：{ $message }
export_syntax_error = 语法错误：{ $error }
export_damaged_text = 这是文档或识别有误的文本，不是完好的模式；可用 `express-lsp repair` 将其整理为模式
