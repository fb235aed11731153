system_error =
    { $kind ->
       *[other] { $text }
    }
cannot_read = cannot read { $path }: { $cause }
cannot_read_input = cannot read standard input: { $cause }
cannot_write = cannot write { $path }: { $cause }
cause_in_file = { $path }: { $cause }
path_missing = { $path } does not exist
library_missing = the library { $path } does not exist
reference_path_missing = the reference { $path } does not exist
reference_is_folder = the reference { $path } is a folder, not a file
glossary_file_invalid = the glossary { $path } is not valid: { $cause }
file_over_limit = it is over the limit of { $mebibytes } MiB
workspace_over_limit = the workspace is too large: { $cause }; name fewer files, or `exclude` some
over_limit_of_bytes = it is over the limit of { $mebibytes } MiB in all
over_limit_of_tokens = it is over the limit of { $limit } tokens
over_limit_of_declarations = it is over the limit of { $limit } declarations
file_is_utf32 = it is UTF-32; save it as UTF-8
unknown_encoding = unknown encoding `{ $label }`; try `utf-8`, `gbk`, `big5`, `shift_jis` or `windows-1252`
encoding_lacks_text = { $encoding } cannot hold the new text; save the file as UTF-8
encoding_ambiguous = { $path }:{ $line }: the encoding is ambiguous, and was taken for { $encoding }; set `encoding` in express.toml to name it
encoding_mixed = { $path }:{ $line }: the file is UTF-8 but has bytes of another encoding, first here; type those characters again
not_express = { $path } is not EXPRESS: it seems to be { $kind }
passed_over = passed over { $path }, which is not EXPRESS: it seems to be { $kind }
foreign_data_of = data (an exchange file) of the schema { $schema }
foreign_data = data (an exchange file), not its schema
foreign_picture = a picture
foreign_archive = an archive
foreign_pdf = a PDF document
foreign_word = a Word document
foreign_office = an Office file other than .docx
foreign_program = a program
foreign_linker_exports = a linker's export file
foreign_export_list = an export list of symbols
foreign_expect_script = an Expect script
foreign_script = a script
foreign_binary = a binary file
foreign_text = text with no declaration in it
file_in_library = it belongs to a library, and libraries are never changed
file_read_only = it is read-only
file_held_open = another program has it open, or access is denied
file_changed_meanwhile = it has changed since it was read
file_would_lose_bytes = it holds bytes that are not { $encoding }, which would be lost
folder_missing = its folder does not exist
output_is_input = { $path } is an input, which is never changed; choose another file
output_is_foreign = { $path } exists and seems to be { $kind }; choose another file, or remove it first
output_is_not_ours = { $path } exists and was not written by `express-lsp { $command }`; choose another file, or remove it first
unopened_in_other_encoding = { $path } is not open, and is not plain UTF-8 (it reads as { $encoding }), so the editor might misplace the edit or spoil its text; open it in its own encoding, and try again
unopened_with_lone_returns = { $path } is not open, and has lines that end in CR alone, which editors count differently; open it, and try again
format_refuses_document = { $path } is a document, not a schema; `express-lsp repair` prints the EXPRESS in it
format_not_proved = left { $path } as it is: formatting would change more than layout at line { $line }, which is a fault in express-lsp
too_little_express = left { $path } as it is: too little in it shows that it is EXPRESS
fixes_withheld =
    { $count ->
        [one] left 1 fix in { $path } to you: it would bring a new error or warning
       *[other] left { $count } fixes in { $path } to you: together they would bring a new error or warning
    }
package_image_only = it holds pictures of pages, and no text; { $advice }
package_unmapped_fonts = its fonts do not say which characters they show; { $advice }
package_encrypted = it is encrypted; open it with its password, and save a copy that has none
package_locked_or_old = it is encrypted, or in the older format of Word; open it in Word, and save a copy as .docx with no password
package_corrupt = it is corrupt or cut short; get it again, or save a new copy from a program that can still open it
package_too_many_pages = it has { $pages } pages, and the limit is { $most }; split it, and give the parts that hold EXPRESS
package_too_large = it unpacks to more than the limit of { $mebibytes } MiB; split it, and give the parts that hold EXPRESS
package_over_limit = it is over the limit of { $mebibytes } MiB; split it, or save its text alone
package_unread_pages = these pages have no text that can be read, and need `repair --ocr` if they hold EXPRESS: { $pages }
package_damaged_pages = these pages are damaged and have lost text, so get the file again: { $pages }
package_unmapped_pages = these pages have characters that their fonts do not name, shown as �; `repair --ocr` reads those that have lost whole words: { $pages }
package_two_losses = { $first }. Also, { $second }
package_never_changed = { $path } cannot be fixed in place, as no PDF, Word file or OCR result can; `express-lsp repair` writes its EXPRESS as a schema
place_line = line { $number }
place_page = page { $number }
place_paragraph = paragraph { $number }
place_in_file = { $path }, { $place }
message_at_place = { $place }: { $message }
progress_opening = Opening the files
progress_reading = Reading { $path }
