local lines_to_read = 200

local express_signs = {
  "^%(%*",
  "^%-%-",
  "^schema%s+%a[%w_]*%s*[;']",
  "^entity%s+%a",
  "^type%s+%a[%w_]*%s*=",
  "%f[%a]end_schema%f[%A]",
  "%f[%a]end_entity%f[%A]",
  "%f[%a]end_type%f[%A]",
  "%f[%a]end_function%f[%A]",
}

-- Expect scripts end in .exp too. The first telling line decides; a new file is taken for a schema.
local function express_or_expect(_, buffer)
  local blank = true
  for _, text in ipairs(buffer and vim.api.nvim_buf_get_lines(buffer, 0, lines_to_read, false) or {}) do
    local line = vim.trim(text):lower()
    if vim.startswith(line, "#") then
      return "expect"
    end
    for _, sign in ipairs(express_signs) do
      if line:find(sign) then
        return "express"
      end
    end
    blank = blank and line == ""
  end
  return blank and "express" or "expect"
end

local function exchange_file(_, buffer)
  local first = buffer and vim.api.nvim_buf_get_lines(buffer, 0, 1, false)[1] or ""
  return first:find("^%s*ISO%-10303%-21%s*;") and "express-data" or nil
end

vim.filetype.add({
  extension = { exp = express_or_expect, EXP = express_or_expect, ifc = "express-data", IFC = "express-data" },
  -- Other languages use .stp too, so there and under any other name the first line decides.
  pattern = { [".+"] = { exchange_file, { priority = 1 } } },
})
