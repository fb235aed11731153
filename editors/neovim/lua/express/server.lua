local words = require("express.words")
local M = {}

local start_limit_ms = 30000

--- The current buffer's client; for a buffer that has none, one for the project of `path`.
---@param path string
---@return vim.lsp.Client?
local function client_for(path)
  local client = vim.lsp.get_clients({ bufnr = 0, name = "express" })[1]
  if client then
    return client
  end
  local config = vim.deepcopy(vim.lsp.config.express)
  if type(config.cmd) == "table" and vim.fn.executable(config.cmd[1]) == 0 then
    return nil
  end
  config.root_dir = config.root_dir or vim.fs.root(path, config.root_markers)
  local id = vim.lsp.start(config, { attach = false, silent = true })
  client = id and vim.lsp.get_client_by_id(id)
  local is_settled = client and vim.wait(start_limit_ms, function()
    return client.initialized or client:is_stopped()
  end)
  return is_settled and client.initialized and client or nil
end

--- For a request that carries its own text, which any project's server can answer.
---@param path string
---@return vim.lsp.Client?
function M.any_client(path)
  return vim.lsp.get_clients({ name = "express" })[1] or client_for(path)
end

--- Asks the server, and hands `use` the answer or shows the refusal.
---@param path string
---@param method string
---@param params fun(client: vim.lsp.Client): table
---@param use fun(answer: any, client: vim.lsp.Client)
---@param undo? fun() Runs after a refusal.
function M.request(path, method, params, use, undo)
  local client = client_for(path)
  if not client then
    return words.complain(words.t("The EXPRESS server is not running. Is express-lsp on PATH?"))
  end
  client:request(method, params(client), function(fault, answer)
    if fault then
      if undo then
        undo()
      end
      return words.complain(fault.message)
    end
    use(answer, client)
  end)
end

return M
