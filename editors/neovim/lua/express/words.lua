-- The plugin's own sentences. The Chinese is model-translated.
local M = {}

---@type table<string, string>
M.chinese = {
  ["%s holds EXPRESS. :ExpressDocument checks it, and reads through scanning errors."] = "%s 含有 EXPRESS。:ExpressDocument 可检查它并识别扫描造成的误识。",
  ["With the published schema as its reference, a page is read better: :ExpressReference picks it."] = "以已发布的模式作为参考模式，页面会读得更准：用 :ExpressReference 选择。",
  ["The published schema that the pages print"] = "这些页面所依据的已发布模式",
  ["There is no schema here. Name one: :ExpressReference FILE"] = "此处没有模式。请指定一个：:ExpressReference 文件",
  ["Save %s first."] = "请先保存 %s。",
  ["Save the text first."] = "请先保存文本。",
  ["The reference is set in %s."] = "参考模式已写入 %s。",
  ["The EXPRESS server is not running. Is express-lsp on PATH?"] = "EXPRESS 语言服务器未运行。express-lsp 在 PATH 中吗？",
  [":ExpressSchema downloads %s, and :ExpressSchema FILE takes a file."] = ":ExpressSchema 可下载 %s，:ExpressSchema 文件 则使用已有的文件。",
  [":ExpressSchema FILE takes its file."] = "用 :ExpressSchema 文件 指定它的文件。",
  ["This buffer is not an exchange file."] = "此缓冲区不是交换文件。",
  ["Repairing…"] = "正在修复…",
  ["%s (:write FILE saves it)"] = "%s（用 :write 文件名 保存）",
  ["doubtful"] = "存疑",
  ["departs from the reference"] = "与参考模式有差异",
  ["repaired"] = "已修复",
  ["Put the cursor in an entity or a type, or name one, to draw it."] = "请将光标放在实体或类型内，或给出其名称，再绘图。",
  ["The diagram is in %s."] = "图已保存到 %s。",
  ["No finding on this line has an explanation."] = "本行没有带说明的诊断。",
}

---@return boolean
local function is_chinese()
  local chosen = vim.tbl_get(vim.lsp.config.express or {}, "settings", "express", "language")
  return chosen == "zh" or (chosen ~= "en" and vim.startswith(vim.v.lang, "zh"))
end

---@param english string
---@return string
function M.t(english, ...)
  return (is_chinese() and M.chinese[english] or english):format(...)
end

---@param message string
function M.complain(message)
  vim.notify(message, vim.log.levels.ERROR)
end

return M
