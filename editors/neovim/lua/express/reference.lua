-- :ExpressReference
local server = require("express.server")
local words = require("express.words")
local t, complain = words.t, words.complain
local M = {}

local most_schemas_listed = 200

--- Hands `use` the express.toml that applies to `document`, and whether it names a reference.
---@param document string
---@param use fun(config: string, is_set: boolean)
function M.look_up(document, use)
  server.request(document, "express/reference", function()
    return { textDocument = { uri = vim.uri_from_fname(document) } }
  end, function(answer)
    use(vim.uri_to_fname(answer.config), type(answer.reference) == "string")
  end)
end

---@param document string
---@param reference string
---@param config string
local function set(document, reference, config)
  local buffer = vim.fn.bufloaded(config) == 1 and vim.fn.bufadd(config)
  if buffer and vim.bo[buffer].modified then
    return complain(t("Save %s first.", config))
  end
  server.request(document, "express/setReference", function()
    return { textDocument = { uri = vim.uri_from_fname(document) }, reference = vim.uri_from_fname(reference) }
  end, function()
    if buffer then
      vim.cmd.checktime(buffer)
    end
    vim.notify(t("The reference is set in %s.", config))
  end)
end

---@param document string
---@param config string
local function choose(document, config)
  local root = vim.fs.dirname(config)
  local schemas = vim.fs.find(function(name, folder)
    return name:lower():find("%.exp$") ~= nil and vim.fs.joinpath(folder, name) ~= document
  end, { path = root, type = "file", limit = most_schemas_listed })
  if #schemas == 0 then
    return complain(t("There is no schema here. Name one: :ExpressReference FILE"))
  end
  local function format_item(schema)
    return vim.fs.relpath(root, schema)
  end
  local prompt = t("The published schema that the pages print")
  vim.ui.select(schemas, { prompt = prompt, format_item = format_item }, function(schema)
    if schema then
      set(document, schema, config)
    end
  end)
end

--- Enters `reference`, or a schema that the user picks, in the express.toml that applies to `document`.
---@param document string
---@param reference? string
function M.pick(document, reference)
  if document == "" then
    return complain(t("Save the text first."))
  end
  M.look_up(document, function(config)
    if reference then
      set(document, vim.fs.normalize(vim.fs.abspath(reference)), config)
    else
      choose(document, config)
    end
  end)
end

return M
