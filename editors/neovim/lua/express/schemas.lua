-- :ExpressSchema, and the offer to get the schema that an exchange file lacks.
local server = require("express.server")
local t = require("express.words").t
local M = {}

--- Keeps `file` for all projects, or else downloads the schema that `uri` names.
---@param uri string
---@param file? string
function M.add(uri, file)
  server.request(vim.uri_to_fname(uri), "express/addSchema", function()
    return { textDocument = { uri = uri }, file = file and vim.uri_from_fname(vim.fs.normalize(vim.fs.abspath(file))) }
  end, function(kept)
    vim.notify(type(kept) == "string" and kept or t("This buffer is not an exchange file."))
  end)
end

--- It is a message and not a prompt, which would take the keys of someone who has just opened a file.
---@param offer { message: string, download: string|userdata }
function M.offer(offer)
  local advice = type(offer.download) == "string"
      and t(":ExpressSchema downloads %s, and :ExpressSchema FILE takes a file.", offer.download)
    or t(":ExpressSchema FILE takes its file.")
  vim.notify(("%s. %s"):format(offer.message, advice), vim.log.levels.WARN)
end

return M
