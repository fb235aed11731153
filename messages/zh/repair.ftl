repair_declarations = { $count } 个声明
repair_edits = { $count } 处修改
repair_uncertain = { $edits }（{ $count } 处不确定）
repair_unreadable = { $count } 处无法识读
repair_syntax_errors = 剩余 { $count } 个语法错误
repair_departures = { $count } 处与参考模式的差异
repair_doubtful = { $departures }（{ $count } 处疑为误识）
repair_summary = { $parts }
repair_origins = { $declarations }（{ $printed } 个取自原文，{ $completed } 个由参考模式补全，{ $others } 个仅见于参考模式）
repair_several_files = { $path } 及另外 { $count } 个文件
repair_needs_reference = 生成完整模式需要参考模式：请给出 `--reference FILE`，或在 express.toml 中设置 `reference`
repair_unfit_reference = 参考模式 { $path } 不是合乎语法的模式，无法用来补全；`express-lsp check` 可列出其语法错误
repair_no_pages_in = 文件夹 { $path } 中没有文档；`repair` 可读取文本、Markdown、HTML、PDF、.docx 和 .exp 文件
repair_declaration_origin = `{ $name }` { $origin ->
        [merged] 识别质量过差，已改用参考模式的定义，并保留原文的差异
        [replaced] 识别质量过差，已改用参考模式的定义
       *[page] 取自此处
    }
