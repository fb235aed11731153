-- Offers, once for each text that holds EXPRESS, to check it; and remembers which were accepted.
local server = require("express.server")
local t = require("express.words").t
local M = {}

local lines_to_read = 20000

--- One small file for each text, so that two editors never write over each other.
---@param path string
---@return string
local function memory(path)
  return vim.fs.joinpath(vim.fn.stdpath("state"), "express", vim.fn.sha256(path))
end

---@param path string
---@return string?
local function standing_of(path)
  return vim.fn.filereadable(memory(path)) == 1 and vim.fn.readfile(memory(path))[1] or nil
end

---@param path string
---@param standing "offered"|"accepted"
local function remember(path, standing)
  pcall(vim.fn.mkdir, vim.fs.dirname(memory(path)), "p")
  pcall(vim.fn.writefile, { standing }, memory(path))
end

local function offer_if_express()
  local buffer = vim.api.nvim_get_current_buf()
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, lines_to_read, false), "\n")
  -- The server decides. This only keeps an ordinary text from starting it.
  local may_be_express = text:find("END\\?[_ ]?ENTITY") or text:find("END\\?[_ ]?TYPE")
  local path = vim.api.nvim_buf_get_name(buffer)
  local client = may_be_express and server.any_client(path)
  if not client then
    return
  end
  client:request("express/recognise", { text = text }, function(_, is_express)
    if is_express and not standing_of(path) then
      remember(path, "offered")
      local name = vim.fs.basename(path)
      vim.notify(t("%s holds EXPRESS. :ExpressDocument checks it, and reads through scanning errors.", name))
    end
  end)
end

--- For a text that has just been read.
function M.consider()
  local standing = standing_of(vim.api.nvim_buf_get_name(0))
  if standing == "accepted" then
    vim.bo.filetype = "express-document"
  elseif not standing and vim.g.express_offer_documents ~= false then
    offer_if_express()
  end
end

function M.accept()
  local path = vim.api.nvim_buf_get_name(0)
  vim.bo.filetype = "express-document"
  if path == "" then
    return
  end
  remember(path, "accepted")
  require("express.reference").look_up(path, function(_, is_set)
    if not is_set then
      vim.notify(t("With the published schema as its reference, a page is read better: :ExpressReference picks it."))
    end
  end)
end

function M.forget()
  remember(vim.api.nvim_buf_get_name(0), "offered")
  vim.cmd("filetype detect")
end

return M
