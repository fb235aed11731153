---@type vim.lsp.Config
return {
  cmd = { "express-lsp", "serve", "--stdio" },
  filetypes = { "express", "express-document", "express-data" },
  root_markers = { "express.toml", ".git" },
  capabilities = {
    -- Off by default on Linux, but schemas that are not open take part in every check.
    workspace = { didChangeWatchedFiles = { dynamicRegistration = true } },
    experimental = { expressCommands = { "express.offerSchema", "express.pickReference", "express.showLocations" } },
  },
  handlers = {
    ["express/missingSchema"] = function(_, offer)
      require("express.schemas").offer(offer)
    end,
  },
  commands = {
    ["express.offerSchema"] = function(command)
      require("express.schemas").offer(command.arguments[1])
    end,
    ["express.pickReference"] = function(command)
      require("express.reference").pick(vim.uri_to_fname(command.arguments[1]))
    end,
    ["express.showLocations"] = function(command, context)
      local encoding = vim.lsp.get_client_by_id(context.client_id).offset_encoding
      local items = vim.lsp.util.locations_to_items(command.arguments[3], encoding)
      vim.fn.setqflist({}, " ", { title = command.title, items = items })
      vim.cmd("botright copen")
    end,
  },
  -- Neovim shows lenses only when it is told to fetch them.
  on_attach = function(client, buffer)
    if not vim.tbl_get(client.settings, "express", "codeLens") then
      return
    end
    -- Neovim 0.12 keeps them current itself.
    if vim.lsp.codelens.enable then
      vim.lsp.codelens.enable(true, { bufnr = buffer })
    else
      local function refresh()
        vim.lsp.codelens.refresh({ bufnr = buffer })
      end
      vim.api.nvim_create_autocmd({ "BufEnter", "InsertLeave", "TextChanged" }, { buffer = buffer, callback = refresh })
      refresh()
    end
  end,
  -- Neovim does not send its locale, which chooses between Chinese and English.
  before_init = function(params)
    params.locale = vim.v.lang:match("^%l%l%l?%f[%A]")
  end,
}
