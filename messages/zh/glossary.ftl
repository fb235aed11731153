glossary_error = 第 { $line } 行：{ $cause }
glossary_unclosed_quote = 单元格以引号开始，却没有结束的引号
glossary_no_column = 找不到中文或英文名称所在的列
glossary_chinese_lost = 中文已变成问号；请将表格另存为 UTF-8
glossary_one_cell = `{ $cell }` 被当成了一个单元格；请用制表符、`,` 或 `;` 分隔，且各行一致
glossary_not_a_name = `{ $cell }` 不是 EXPRESS 标识符
glossary_no_name = 第 { $column } 列没有标识符
