vim.lsp.enable("express")

local command = vim.api.nvim_create_user_command

command("ExpressDocument", function(call)
  require("express.documents")[call.bang and "forget" or "accept"]()
end, { bang = true })

command("ExpressReference", function(call)
  require("express.reference").pick(vim.api.nvim_buf_get_name(0), call.fargs[1])
end, { nargs = "?", complete = "file" })

command("ExpressSchema", function(call)
  require("express.schemas").add(vim.uri_from_bufnr(0), call.fargs[1])
end, { nargs = "?", complete = "file" })

command("ExpressRepair", function(call)
  local paths = {}
  for _, argument in ipairs(call.fargs) do
    local matches = vim.uv.fs_stat(argument) and {} or vim.fn.glob(argument, true, true)
    vim.list_extend(paths, #matches > 0 and matches or { argument })
  end
  require("express.repair").repair(paths, call.bang)
end, { nargs = "*", bang = true, complete = "file" })

command("ExpressDiagram", function(call)
  require("express.diagram").show(call.fargs[1], call.count > 0 and call.count or nil)
end, { nargs = "?", count = true })

command("ExpressExplain", function()
  require("express.findings").explain()
end, {})

local group = vim.api.nvim_create_augroup("express", {})

vim.api.nvim_create_autocmd("BufWinEnter", {
  group = group,
  callback = function()
    if vim.bo.buftype == "" and vim.list_contains({ "text", "markdown", "html" }, vim.bo.filetype) then
      require("express.documents").consider()
    end
  end,
  nested = true,
})

-- A hover is Markdown in a floating window, which Neovim wraps in mid-word.
vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = "markdown",
  callback = vim.schedule_wrap(function()
    local hover = vim.startswith(vim.bo.filetype, "express") and vim.b.lsp_floating_preview
    if hover and vim.api.nvim_win_is_valid(hover) then
      local before = vim.api.nvim_win_text_height(hover, {}).all
      vim.wo[hover].linebreak = true
      local added = vim.api.nvim_win_text_height(hover, {}).all - before
      vim.api.nvim_win_set_height(hover, vim.api.nvim_win_get_height(hover) + added)
    end
  end),
})
