# Schemas interface one another, so a change to any of them checks them all. The hook runs at every
# commit, because pre-commit does not count a deleted file as a change.
- id: express-check
  name: express-lsp check
  description: Check the EXPRESS schemas of the repository.
  language: rust
  entry: express-lsp check --allow-empty
  always_run: true
  pass_filenames: false

- id: express-fmt
  name: express-lsp fmt
  description: Format the EXPRESS schemas that changed.
  language: rust
  entry: express-lsp fmt --force-exclude
  files: (?i)\.exp$
  require_serial: true
