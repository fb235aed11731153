-- Asks the server how far to indent a line. Neovim 0.11 has no on-type formatting.
local server = require("express.server")
local M = {}

local first_reach = 50
local answer_limit_ms = 2000

--- For 'indentexpr'. The result -1 leaves the line as it is, in a remark or with no server.
---@param number integer
---@return integer
function M.of_line(number)
  local client = server.any_client(vim.api.nvim_buf_get_name(0))
  local reach = first_reach
  while client do
    local start = math.max(number - 1 - reach, 0)
    local response = client:request_sync("express/indentation", {
      above = vim.api.nvim_buf_get_lines(0, start, number - 1, true),
      line = vim.fn.getline(number),
      options = { tabSize = vim.fn.shiftwidth(), insertSpaces = true },
    }, answer_limit_ms)
    local answer = response and response.result
    if not answer then
      break
    elseif answer.complete or start == 0 then
      return type(answer.indent) == "string" and vim.fn.strdisplaywidth(answer.indent) or -1
    end
    reach = reach * 8
  end
  return -1
end

return M
