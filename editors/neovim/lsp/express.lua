---@type vim.lsp.Config
return {
  cmd = { "express-lsp", "serve", "--stdio" },
  filetypes = { "express", "express-document" },
  root_markers = { "express.toml", ".git" },
  -- Off by default on Linux, but schemas that are not open take part in every check.
  capabilities = { workspace = { didChangeWatchedFiles = { dynamicRegistration = true } } },
  -- Neovim does not send its locale, which decides whether Chinese or English leads.
  before_init = function(params)
    params.locale = vim.v.lang:match("^%l%l%l?%f[%A]")
  end,
}
