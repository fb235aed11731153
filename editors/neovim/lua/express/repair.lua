-- :ExpressRepair. The schema opens beside the page, and the quickfix list is the review.
local server = require("express.server")
local t = require("express.words").t
local M = {}

---@class express.Declaration See docs/protocol.md.
---@field name string
---@field origin "page"|"merged"|"replaced"
---@field doubtful boolean
---@field edits integer
---@field notes string[]
---@field departures { message: string }[]
---@field line integer
---@field uri string
---@field range? lsp.Range
---@field place string

--- What most needs a reader comes first.
---@param declaration express.Declaration
---@return integer? rank
---@return string? standing
local function rank_of(declaration)
  if declaration.doubtful then
    return 1, t("doubtful")
  elseif #declaration.departures > 0 then
    return 2, t("departs from the reference")
  elseif declaration.edits > 0 then
    return 3, t("repaired")
  end
end

---@param declaration express.Declaration
---@return lsp.Range?
local function range_of(declaration)
  return declaration.range ~= vim.NIL and declaration.range or nil
end

--- An entry leads to the print; for a PDF or a .docx, which have no lines, to the reading.
---@param declarations express.Declaration[]
---@param schema integer
local function review(declarations, schema, encoding)
  local groups = { {}, {}, {} }
  for _, declaration in ipairs(declarations) do
    local rank, standing = rank_of(declaration)
    if rank then
      local range = range_of(declaration)
      local item = range and vim.lsp.util.locations_to_items({ { uri = declaration.uri, range = range } }, encoding)[1]
        or { bufnr = schema, lnum = declaration.line + 1 }
      local remarks = vim.tbl_map(function(departure)
        return departure.message
      end, declaration.departures)
      local head = ("%s (%s): %s"):format(declaration.name, declaration.place, standing)
      item.text = table.concat(vim.list_extend(vim.list_extend({ head }, remarks), declaration.notes), "; ")
      table.insert(groups[rank], item)
    end
  end
  return vim.iter(groups):flatten():totable()
end

--- Keeps the reading of the declaration under the cursor in view, for as long as `schema` lives.
---@param declarations express.Declaration[]
---@param schema integer
local function follow_the_print(declarations, schema)
  vim.api.nvim_create_autocmd("CursorMoved", {
    callback = function()
      if not vim.api.nvim_buf_is_loaded(schema) then
        return true
      end
      local window, uri, line = vim.fn.bufwinid(schema), vim.uri_from_bufnr(0), vim.fn.line(".") - 1
      local here = vim.iter(declarations):find(function(declaration)
        local range = range_of(declaration)
        return range and declaration.uri == uri and range.start.line <= line and line <= range["end"].line
      end)
      if here and window ~= -1 then
        vim.api.nvim_win_call(window, function()
          vim.fn.winrestview({ lnum = here.line + 1, topline = here.line + 1, col = 0 })
        end)
      end
    end,
  })
end

local function show(repair, client)
  local schema = vim.api.nvim_create_buf(true, true)
  vim.api.nvim_buf_set_lines(schema, 0, -1, false, vim.split(repair.text, "\r?\n", { trimempty = true }))
  vim.bo[schema].filetype = "express"
  vim.api.nvim_open_win(schema, false, { split = "right" })
  local declarations = repair.declarations or {}
  follow_the_print(declarations, schema)
  vim.fn.setqflist({}, " ", { title = repair.summary, items = review(declarations, schema, client.offset_encoding) })
  vim.cmd("botright cwindow")
  vim.notify(t("%s (:write FILE saves it)", repair.summary))
  if type(repair.refusal) == "string" then
    vim.notify(repair.refusal, vim.log.levels.WARN)
  end
end

--- Reads `paths` as one document, or with none the current buffer. No file changes.
---@param paths string[]
---@param whole boolean
function M.repair(paths, whole)
  local buffer, filetype = vim.api.nvim_get_current_buf(), vim.bo.filetype
  if #paths == 0 and not vim.startswith(filetype, "express") then
    vim.bo.filetype = "express-document"
  end
  local uris = vim.tbl_map(function(path)
    return vim.uri_from_fname(vim.fs.abspath(path))
  end, paths)
  local first = table.remove(uris, 1) or vim.uri_from_bufnr(0)
  vim.notify(t("Repairing…"))
  server.request(vim.uri_to_fname(first), "express/repair", function(client)
    if #paths == 0 then
      vim.lsp.buf_attach_client(0, client.id)
    end
    return { textDocument = { uri = first }, others = uris, whole = whole }
  end, show, function()
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype ~= filetype then
      vim.bo[buffer].filetype = filetype
    end
  end)
end

return M
