usage = EXPRESS（ISO 10303-11，IFC 和 STEP 的模式语言）的语言服务器和检查工具
usage_long =
    EXPRESS（ISO 10303-11，IFC 和 STEP 的模式语言）的语言服务器和检查工具。

    不带命令时，运行语言服务器。
usage_help = 显示本帮助，或指定命令的帮助
usage_stdio = 通过标准输入和标准输出通信（默认即如此）
usage_clientprocessid = 随该进程一同退出
usage_language = 消息所用的语言 [默认：文本输出跟随区域设置，其他格式用英文]
usage_language_en = 英文（English）
usage_language_zh = 中文
usage_path = 组成一个工作区的文件和文件夹；`-` 表示标准输入 [默认：.]
usage_library = 用于解析名称的其他模式
usage_deny_warnings = 有警告时退出码也为 1
usage_format_text = 供人阅读，附带源代码行
usage_format_json = 供程序读取
usage_format_github = GitHub Actions 的批注
usage_format_sarif = SARIF 2.1.0，用于代码扫描
usage_schema = 模式的文件或名称 [默认：各文件 FILE_SCHEMA 中的名称]
usage_rules = 引入了主模式的另一个模式，其全局规则一并适用；可多次指定

usage_check = 报告模式以及含 EXPRESS 的文档中的错误
usage_check_format = 诊断的输出格式
usage_check_library = 只用于解析名称、不报告其问题的文件或文件夹；可多次指定
usage_check_reference = 识读扫描文档时所对照的参考模式
usage_check_allow_empty = 没有可检查的模式时，退出码为 0 而不是 2
usage_check_all = 文本输出中列出全部信息、提示、误识和重复的问题，而不只是前几条
usage_check_fix = 应用安全的修正，再报告余下的问题
usage_check_diff = 以 diff 形式输出安全的修正，不改动文件
usage_check_since = 只报告该 git 修订版本、文件或文件夹中没有的问题

usage_validate = 按模式的全部规则校验交换文件（.ifc、.stp）
usage_validate_path = 交换文件、压缩包和文件夹；`-` 表示标准输入 [默认：.]
usage_validate_library = 在该文件或文件夹中查找模式；可多次指定
usage_validate_format = 问题的输出格式
usage_validate_all = 文本输出中列出全部问题，而不是每条规则只列几个
usage_validate_coverage = 列出从未执行、从未为 TRUE 或从未为 FALSE 的规则

usage_eval = 输出表达式或规则在交换文件上的值
usage_eval_expression = EXPRESS 表达式（其中实体名代表它的全部实例），或规则的名称
usage_eval_file = 交换文件；`-` 表示标准输入
usage_eval_self = SELF 所代表的实例，写作 `12` 或 `#12`
usage_eval_library = { usage_validate_library }

usage_schemas = 管理个人的模式文件夹；`validate` 最后在其中查找模式
usage_add = 下载已发布的模式，或保存某个文件的副本
usage_add_name_file = `schemas list` 列出的名称（如 IFC4、AP242），或模式文件
usage_add_force = 该模式名下已保存了不同的文件时，将其替换
usage_list = 列出已保存的模式和可下载的模式

usage_fmt = 格式化模式
usage_fmt_path = 文件和文件夹；`-` 表示格式化标准输入并写到标准输出 [默认：.]
usage_fmt_check = 不改动文件，只列出需要格式化的文件；如有，退出码为 1
usage_fmt_diff = 不改动文件，只以 diff 形式输出所需的改动；如有，退出码为 1
usage_fmt_force_exclude = 直接指定的文件若已被排除、属于库、是参考模式或不是 EXPRESS，也同样跳过
usage_fmt_since = 只格式化与该 git 修订版本、文件或文件夹不同的声明

usage_repair = 将扫描页面中的 EXPRESS 输出为整洁的模式
usage_repair_doc = 文本、Markdown、AsciiDoc、HTML、PDF、.docx、hOCR、PaddleOCR 的 JSON、图片或模式，或存放它们的文件夹；`-` 表示标准输入。多个文件读作一份文档，均不会被改动
usage_repair_ocr = 用这个已安装的 OCR 引擎识别图片，以及 PDF 中没有文字的页面
usage_repair_ocr_tesseract = Tesseract，需要简体中文和英文数据
usage_repair_ocr_rapidocr = RapidOCR，一个 Python 包，识别中文更准
usage_repair_reference = 文档所依据的已发布模式：用于帮助识读，并列出两者的差异
usage_repair_whole = 生成完整模式：文档中没有或已丢失的部分取自参考模式
usage_repair_output = 将模式写入此文件，而不是标准输出
usage_repair_report = 不输出模式，改为输出各处改动和存疑之处；`-o` 仍会写出模式
usage_repair_report_text = 每处改动和差异各占一行
usage_repair_report_json = 供程序读取；其中也包含模式
usage_repair_report_html = 可交给他人的核对表，每个声明的原文与识读结果并排显示

usage_diagram = 将实体、小型模式或两个实体之间的路径画成 EXPRESS-G 图（SVG）
usage_diagram_path = 组成一个工作区的文件和文件夹；`-` 表示标准输入
usage_diagram_entity = 要画的实体或类型，写作 NAME 或 SCHEMA.NAME；有多个时可多次指定，或用逗号分隔
usage_diagram_depth = 从它向外展开的层数 [默认：1]
usage_diagram_schema = 画出此模式声明的全部内容
usage_diagram_to = 画出从 `--entity` 到此实体的一条路径，即 `show --to` 找到的路径
usage_diagram_way = 画其中的第几条路径
usage_diagram_inherited = 画出全部继承的属性
usage_diagram_no_inherited = 不画继承的属性
usage_diagram_labels = 方框和连线上标注哪种名称
usage_diagram_labels_both = 声明的名称，下方附中文名称
usage_diagram_labels_en = 声明的名称
usage_diagram_labels_zh = 中文名称（如有）
usage_diagram_output = 将 SVG 写入此文件，而不是标准输出

usage_doc = 为模式生成文档网站，可直接从磁盘打开
usage_doc_output = 网站所在的文件夹。它必须尚不存在、为空，或只含先前生成的网站
usage_doc_library = 用于解析名称的其他模式；其中被引入的也会生成页面
usage_doc_since = 标出自该 git 修订版本、文件或文件夹以来新增或修改的内容，并列出变更

usage_diff = 列出两个版本之间的变更，以及哪些变更会使交换文件失效
usage_diff_old = 旧版本：文件或文件夹；`-` 表示标准输入。与 --since 同用时，它是新版本
usage_diff_new = 新版本
usage_diff_since = 以该 git 修订版本、文件或文件夹为旧版本
usage_diff_data = 指出这些交换文件中哪些会被新版本拒绝；如有，退出码为 1
usage_diff_format = 变更的输出格式
usage_diff_format_text = 供人阅读，不兼容的变更在前
usage_diff_format_markdown = 用于发布说明的变更日志
usage_diff_deny_breaking = 若有变更可能使原本有效的交换文件失效，退出码为 1
usage_diff_library = 用于解析两个版本中名称的其他模式；它们不参与比较

usage_flatten = 将模式及其引入的全部内容写成一个 1994 版 EXPRESS 的长格式
usage_flatten_file = 短格式所在的文件；`-` 表示标准输入。该文件不会被改动
usage_flatten_library = 它引入的模式所在的文件和文件夹
usage_flatten_schema = 展开文件中的哪个模式 [默认：未被文件中其他模式引入的那个]
usage_flatten_name = 长格式的名称，也用于其中的字符串 [默认：原模式的名称]
usage_flatten_output = 将长格式写入此文件，而不是标准输出

usage_export = 将解析后的模式输出为 JSON，供导入程序和代码生成器使用
usage_export_library = 用于解析名称的其他模式；其中被引入的也会输出
usage_export_output = 将 JSON 写入此文件，而不是标准输出

usage_show = 显示声明及其继承的全部内容、它的使用者，或通往另一实体的路径
usage_show_name = 声明、NAME.MEMBER、SCHEMA.NAME 或模式；中英文名称均可
usage_show_used_by = 列出所有能容纳它的属性，或调用它的代码
usage_show_to = 列出从它到此实体的最短路径
usage_show_ways = 列出多少条路径
usage_show_format = 结果的输出格式

usage_explain = 解释一条规则，或列出全部规则
usage_explain_rule = 规则的名称，与诊断中显示的相同
usage_serve = 运行语言服务器
usage_completions = 输出 shell 的补全脚本
usage_completions_shell = 要在哪种 shell 中补全命令
