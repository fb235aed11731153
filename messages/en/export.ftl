export_at = { $place }: { $message }
export_syntax_error = syntax error: { $error }
export_damaged_text = this is a document or misread text, and no sound schema; `express-lsp repair` makes one of it
export_unresolved = `{ $name }` could not be resolved, so what depends on it is missing
export_missing_schema = the schema `{ $name }` was not found; name its file or folder with `--library`
export_link_left_out = a supertype or the definition of `{ $name }` was left out; `express-lsp check` says why
