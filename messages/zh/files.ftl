system_error =
    { $kind ->
        [not_found] 文件或文件夹不存在
        [denied] 没有权限
        [folder] 它是文件夹
        [not_folder] 路径中有一段不是文件夹
        [read_only] 文件系统是只读的
        [full] 磁盘空间不足，或文件过大
       *[other] 系统报告“{ $text }”
    }
cannot_read = 无法读取 { $path }：{ $cause }
cannot_read_input = 无法读取标准输入：{ $cause }
cannot_write = 无法写入 { $path }：{ $cause }
cause_in_file = { $path }：{ $cause }
path_missing = { $path } 不存在
library_missing = 库 { $path } 不存在
reference_path_missing = 参考模式 { $path } 不存在
reference_is_folder = 参考模式 { $path } 是文件夹，不是文件
glossary_file_invalid = 术语表 { $path } 无效：{ $cause }
file_over_limit = 它超过了 { $mebibytes } MiB 的上限
workspace_over_limit = 工作区过大：{ $cause }；请少指定一些文件，或用 `exclude` 排除一部分
over_limit_of_bytes = 总量超过了 { $mebibytes } MiB 的上限
over_limit_of_tokens = 超过了 { $limit } 个记号的上限
over_limit_of_declarations = 超过了 { $limit } 个声明的上限
file_is_utf32 = 它是 UTF-32 编码；请另存为 UTF-8
unknown_encoding = 未知的编码 `{ $label }`；可用的有 `utf-8`、`gbk`、`big5`、`shift_jis`、`windows-1252` 等
encoding_lacks_text = { $encoding } 无法表示新的文本；请将文件另存为 UTF-8
encoding_ambiguous = { $path }:{ $line }：无法确定编码，已按 { $encoding } 读取；可在 express.toml 中用 `encoding` 指明
encoding_mixed = { $path }:{ $line }：文件是 UTF-8 编码，但从此处起混有其他编码的字节；请重新输入这些字符
not_express = { $path } 不是 EXPRESS：它似乎是{ $kind }
passed_over = 已跳过 { $path }，它不是 EXPRESS，似乎是{ $kind }
foreign_data_of = 模式 { $schema } 的数据（交换文件）
foreign_data = 数据（交换文件），而非其模式
foreign_picture = 图片
foreign_archive = 压缩包或归档文件
foreign_pdf = 一份 PDF 文档
foreign_word = 一份 Word 文档
foreign_office = 非 .docx 格式的 Office 文件
foreign_program = 程序
foreign_linker_exports = 链接器的导出文件
foreign_export_list = 符号导出列表
foreign_expect_script = 一个 Expect 脚本
foreign_script = 脚本
foreign_binary = 二进制文件
foreign_text = 不含任何声明的文本
file_in_library = 库文件是只读的，不会被修改
file_read_only = 它是只读的
file_held_open = 它正被其他程序占用，或访问被拒绝
file_changed_meanwhile = 它在读取之后已被改动
file_would_lose_bytes = 它含有不属于 { $encoding } 的字节，写入会丢失这些字节
folder_missing = 它所在的文件夹不存在
output_is_input = { $path } 是输入文件，不会被改动；请另选一个文件
output_is_foreign = { $path } 已存在，且似乎是{ $kind }；请另选一个文件，或先将它删除
output_is_not_ours = { $path } 已存在，且不是 `express-lsp { $command }` 写出的；请另选一个文件，或先将它删除
unopened_in_other_encoding = { $path } 尚未打开，且不是纯 UTF-8（按 { $encoding } 读取），编辑器可能改错位置或损坏文本；请先用它自己的编码打开，然后重试
opened_in_wrong_encoding = 编辑器读取 { $path } 时用错了编码，其中的中文等非 ASCII 文字已成乱码；请先以 { $encoding } 编码重新打开，再修复或保存
unopened_with_lone_returns = { $path } 尚未打开，且有些行仅以 CR 结尾，各编辑器对此计行不一；请先打开它，然后重试
format_refuses_document = { $path } 是文档，不是模式；`express-lsp repair` 可输出其中的 EXPRESS
format_not_proved = 未改动 { $path }：格式化会在第 { $line } 行改变版式以外的内容，这是 express-lsp 的缺陷
too_little_express = 未改动 { $path }：没有足够的迹象表明它是 EXPRESS
fixes_withheld = { $path } 中有 { $count } 处修正未自动应用：应用后会带来新的错误或警告
package_image_only = 其中只有页面的图片，没有文字；{ $advice }
package_unmapped_fonts = 其字体未说明各字形对应的字符；{ $advice }
package_encrypted = 文件已加密；请用密码打开，另存一份不带密码的副本
package_locked_or_old = 文件已加密，或是旧版 Word 格式；请在 Word 中打开，另存为不带密码的 .docx
package_corrupt = 文件已损坏或不完整；请重新获取，或用仍能打开它的程序另存一份
package_too_many_pages = 共有 { $pages } 页，上限为 { $most } 页；请拆分后提供含 EXPRESS 的部分
package_too_large = 解压后超过 { $mebibytes } MiB 的上限；请拆分后提供含 EXPRESS 的部分
package_over_limit = 超过 { $mebibytes } MiB 的上限；请拆分，或只保存其中的文字
package_unread_pages = 以下各页没有可读取的文字，若含 EXPRESS 则需使用 `repair --ocr`：{ $pages }
package_damaged_pages = 以下各页已损坏，有文字丢失，请重新获取该文件：{ $pages }
package_unmapped_pages = 以下各页有无法从字体确定的字符，显示为 �；丢失整词的页面可用 `repair --ocr` 识别：{ $pages }
package_two_losses = { $first }。另外，{ $second }
package_never_changed = PDF、Word 文件和 OCR 结果不能就地修正，{ $path } 也不例外；`express-lsp repair` 可将其中的 EXPRESS 写成模式
place_line = 第 { $number } 行
place_page = 第 { $number } 页
place_paragraph = 第 { $number } 段
place_in_file = { $path }，{ $place }
message_at_place = { $place }：{ $message }
progress_opening = 正在打开文件
progress_reading = 正在识读 { $path }
