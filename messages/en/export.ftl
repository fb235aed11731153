export_at = { $place }: { $message }
export_syntax_error = syntax error: { $error }
export_damaged_text = this is a document or misread text, and no sound schema; `express-lsp repair` makes one of it
