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
repair_no_pages_in = 文件夹 { $path } 中没有文档；`repair` 可读取文本、Markdown、AsciiDoc、HTML、PDF、.docx、OCR 结果、图片和 .exp 文件
repair_declaration_origin = `{ $name }` { $origin ->
        [merged] 识别质量过差，已改用参考模式的定义，并保留原文的差异
        [replaced] 识别质量过差，已改用参考模式的定义
       *[page] 取自此处
    }
repair_marked = { $count } 个标为存疑
repair_left_out = { $count } 处未采用
printed_in_two_ways = { $count } 个声明在原文中有两种写法
documents_without_express = { $count } 个文档不含 EXPRESS
conflicting_printings = { $first } 的 `{ $name }` 与 { $second } 的 `{ $name }` 不同：这些页面可能出自不同版本
other_edition_than_reference = { $path } 的 { $all } 个声明中有 { $count } 个与参考模式不同：它可能出自另一版本

doubt_unreadable = 部分原文无法识读
doubt_cut_short = 其结尾不在页面上
doubt_guesses = { $printed } 处是推测读出的
doubt_misfits = 没有任何声明能印证 { $words }
doubt_misread_departure = 与参考模式不同，疑为误识
doubt_departure = 与参考模式不同
doubt_other_printing = 原文另有一处与此不同
doubt_completed = 原文受损过重，以参考模式代替
doubt_left_out = 无法用作代码，已保留为注释
doubt_marked_before = 先前的修复已将其标为存疑

sheet_title = 核对表：{ $path }
sheet_reference = 参考模式：{ $path }
sheet_guide = 请将“{ $heading }”下的每个声明与纸质原文核对，并逐一勾选。左栏是文档中的文字，对扫描件而言即 OCR 的结果。高亮处是识读结果与文档文字不同的地方。
sheet_to_check = 待核对
sheet_others = 识读无疑问
sheet_print = 文档原文
sheet_reading = 识读结果
sheet_unnamed = 无法识读的文字
sheet_checked = 已核对
