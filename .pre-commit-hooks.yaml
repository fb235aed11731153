# Schemas interface one another, so a change to any of them checks them all.
- id: express-check
  name: express-lsp check
  description: Check the EXPRESS schemas of the repository.
  language: rust
  entry: express-lsp check
  files: (?i)(\.exp|(^|/)express\.toml)$
  pass_filenames: false

- id: express-fmt
  name: express-lsp fmt
  description: Format the EXPRESS schemas that changed.
  language: rust
  entry: express-lsp fmt
  files: (?i)\.exp$
  require_serial: true
