glossary_error = line { $line }: { $cause }
glossary_unclosed_quote = a quotation mark opens a cell and none closes it
glossary_no_column = found no column of Chinese or English names
glossary_chinese_lost = the Chinese has turned into question marks; save the sheet as UTF-8
glossary_one_cell = `{ $cell }` is one cell; separate cells by a tab, `,` or `;`, the same in every row
glossary_not_a_name = `{ $cell }` is not an EXPRESS identifier
glossary_no_name = column { $column } has no identifier
