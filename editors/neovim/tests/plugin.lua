local limit_ms = 60000
local passed, failed = 0, 0

local function test(name, body)
  local ok, fault = pcall(body)
  io.write(ok and ("ok   %s\n"):format(name) or ("FAIL %s: %s\n"):format(name, fault))
  passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
end

local function equal(actual, expected)
  assert(vim.deep_equal(actual, expected), ("got %s, not %s"):format(vim.inspect(actual), vim.inspect(expected)))
end

local function wait_for(what, condition)
  assert(vim.wait(limit_ms, condition, 20), "timed out waiting for " .. what)
end

local function file_type_of(name, lines)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  return (vim.filetype.match({ buf = buffer, filename = name }))
end

local function open_house_at(word)
  vim.cmd.edit("house.exp")
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(word) > 0)
  wait_for("the server", function()
    return #vim.lsp.get_clients({ bufnr = 0, name = "express" }) == 1
  end)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

test("tells schemas from Expect scripts", function()
  equal(file_type_of("a.exp", { "", "schema a;", "end_schema;" }), "express")
  equal(file_type_of("A.EXP", { "(* licence", "# of pages: 3 *)" }), "express")
  equal(file_type_of("a.exp", { "墙\tENTITY IfcWall; END_ENTITY" }), "express")
  equal(file_type_of("new.exp", {}), "express")
  equal(file_type_of("a.exp", { "#!/usr/bin/expect", "-- flag" }), "expect")
  equal(file_type_of("a.exp", { "spawn psql", 'send "CREATE SCHEMA a;"' }), "expect")
end)

test("colours keywords, strings and nested remarks", function()
  vim.cmd.enew()
  local line = "entity a; (* (* b *) WHERE *) c : REAL; '--' END_ENTITY; -- d"
  vim.api.nvim_set_current_line(line)
  vim.bo.syntax = "express"
  for text, group in pairs({
    entity = "expressStructure",
    WHERE = "expressRemark",
    REAL = "expressType",
    ["--'"] = "expressString",
    END_ENTITY = "expressStructure",
    ["-- d"] = "expressTailRemark",
  }) do
    equal(vim.fn.synIDattr(vim.fn.synID(1, line:find(text, 1, true), 1), "name"), group)
  end
  vim.bo.modified = false
end)

test("shows a diagnostic", function()
  open_house_at("Thicknes >")
  wait_for("a diagnostic", function()
    return #errors() > 0
  end)
  equal(#errors(), 1)
  equal({ errors()[1].lnum + 1, errors()[1].col }, vim.api.nvim_win_get_cursor(0))
end)

test("hovers in Chinese and English", function()
  open_house_at("IfcBuildingStorey")
  vim.cmd.normal("K")
  wait_for("the hover", function()
    return vim.b.lsp_floating_preview ~= nil
  end)
  local text = table.concat(vim.fn.getbufline(vim.fn.winbufnr(vim.b.lsp_floating_preview), 1, "$"), "\n")
  assert(text:find("Building Storey") and text:find("建筑楼层"), text)
end)

test("goes to a definition in another file", function()
  open_house_at("IfcBuildingStorey")
  vim.lsp.buf.definition()
  wait_for("the other file", function()
    return vim.fn.expand("%:t") == "house_core.exp"
  end)
  equal(vim.api.nvim_get_current_line(), "ENTITY IfcBuildingStorey")
end)

test("checks a text file as a document", function()
  vim.cmd.edit("scan.txt")
  vim.bo.filetype = "express-document"
  wait_for("a diagnostic on the misread keyword", function()
    return #vim.diagnostic.get(0, { lnum = vim.fn.search("ENTTTY", "nw") - 1 }) > 0
  end)
end)

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "tx", false)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

--- Runs a command, and gives the first notification that matches `pattern`.
local function told_after(command, pattern)
  local notify, told = vim.notify, {}
  vim.notify = function(message)
    table.insert(told, message)
  end
  vim.cmd(command)
  local function matching()
    return vim.iter(told):find(function(message)
      return message:find(pattern)
    end)
  end
  vim.wait(limit_ms, matching, 20)
  vim.notify = notify
  return assert(matching(), "was told only " .. vim.inspect(told))
end

test("indents a schema as fmt does while it is typed", function()
  local lines = vim.fn.readfile("layout.txt")
  vim.cmd.edit("typed.exp")
  type_keys("i" .. table.concat(vim.tbl_map(vim.trim, lines), "\r"):gsub("<", "<lt>") .. "<Esc>")
  equal(text_of(0), table.concat(lines, "\n"))
  vim.cmd("bwipeout!")
end)

test("indents a whole buffer, with tabs and far below a declaration's head", function()
  local lines = { "ENTITY a;", "END_ENTITY;" }
  for number = 1, 120 do
    table.insert(lines, 2, ("b%d : REAL;"):format(number))
  end
  vim.cmd("enew | setlocal filetype=express noexpandtab tabstop=2")
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
  type_keys("gg=G")
  equal(vim.fn.getline(121, 122), { "\tb1 : REAL;", "END_ENTITY;" })
  vim.cmd("bwipeout!")
end)

test("offers to check a text that prints EXPRESS, and then a reference", function()
  vim.fn.writefile({ "A shed.", "ENTTTY shed; area : REAL;", "END_ENTITY;" }, "shed.txt")
  told_after("edit shed.txt", "shed.txt holds EXPRESS")
  told_after("ExpressDocument", "ExpressReference picks it")
  vim.cmd("bwipeout!")
end)

test("keeps the cursor on its word when it formats", function()
  vim.fn.writefile({ "schema a; entity b;", "", "", "      width:REAL; end_entity; end_schema;" }, "loose.exp")
  vim.cmd.edit("loose.exp")
  wait_for("the server", function()
    return #vim.lsp.get_clients({ bufnr = 0, name = "express" }) == 1
  end)
  vim.fn.search("width")
  vim.lsp.buf.format({ timeout_ms = limit_ms })
  equal({ vim.api.nvim_get_current_line(), vim.fn.expand("<cword>") }, { "  width : REAL;", "width" })
  vim.cmd("bwipeout!")
end)

test("repairs a page, and lists what to review with the doubtful first", function()
  vim.cmd.edit("table.txt")
  told_after("ExpressReference house_core.exp", "is set")
  told_after("ExpressRepair", "3 declarations")
  local items = vim.fn.getqflist()
  assert(items[1].text:find("^IfcElement %(line 5%): doubtful"), items[1].text)
  assert(items[2].text:find("^IfcBuildingStorey .*doubtful; the attribute `Elevation`"), items[2].text)
  equal({ vim.fn.bufname(items[2].bufnr), items[2].lnum }, { "table.txt", 6 })
  assert(text_of(vim.fn.bufnr("$") - 1):find("(* 楼层 *)\nENTITY IfcBuildingStorey", 1, true))
  vim.cmd("cclose | only")
end)

test("makes a whole schema of files that are not open", function()
  told_after("ExpressRepair! table.txt scan.txt", "only in the reference")
  vim.cmd("cclose | wincmd l")
  assert(text_of(0):find("TYPE IfcLengthMeasure.*ENTITY garden_shed"), text_of(0))
  vim.cmd("close")
end)

test("finds no EXPRESS in a plain text, which keeps its file type", function()
  vim.fn.writefile({ "Buy a pump." }, "notes.md")
  vim.cmd.edit("notes.md")
  told_after("ExpressRepair", "found no EXPRESS")
  equal(vim.bo.filetype, "markdown")
end)

test("warns of a schema that it has read in the wrong encoding", function()
  vim.fn.writefile({ "(* \203\174\177\195 *) SCHEMA pumps; END_SCHEMA;" }, "gb.exp")
  vim.cmd.edit("gb.exp")
  wait_for("the warning", function()
    return #vim.diagnostic.get(0) == 1 and vim.diagnostic.get(0)[1].message:find("reopen it as gb18030") ~= nil
  end)
  vim.cmd("edit ++enc=gb18030")
  wait_for("the warning to go", function()
    return #vim.diagnostic.get(0) == 0
  end)
end)

test("draws a diagram, and hands it to the viewer", function()
  local open, opened = vim.ui.open, nil
  vim.ui.open = function(file)
    opened = file
  end
  open_house_at("IfcBuildingStorey")
  told_after("ExpressDiagram", "The diagram is in")
  vim.ui.open = open
  assert(table.concat(vim.fn.readfile(opened)):find("^<svg.*IfcBuildingStorey.*Elevation"))
end)

test("knows an exchange file by its first line, and judges it by an unsaved rule", function()
  equal(file_type_of("a.txt", { "ISO-10303-21;" }), "express-data")
  assert(file_type_of("a.stp", { "probe begin {}" }) ~= "express-data")
  vim.cmd.edit("school/school.stp")
  local data = vim.api.nvim_get_current_buf()
  vim.cmd("%s/,90,/,45,/")
  equal(vim.fn.synIDattr(vim.fn.synID(12, 6, 1), "name"), "expressDataEntity")
  wait_for("the finding", function()
    return #errors() == 1 and errors()[1].message:find("fire_door.rated", 1, true) ~= nil
  end)
  vim.fn.cursor(12, 6)
  vim.lsp.buf.definition()
  wait_for("the entity", function()
    return vim.api.nvim_get_current_line():find("ENTITY fire_door") ~= nil
  end)
  vim.cmd("%s/30, 60/30, 45, 60/")
  wait_for("the finding to go", function()
    return #vim.diagnostic.get(data) == 0
  end)
end)

test("offers to take the schema that an exchange file lacks", function()
  vim.fn.mkdir("school/.away")
  vim.fn.writefile({ "SCHEMA canal; ENTITY lock; END_ENTITY; END_SCHEMA;" }, "school/.away/canal.exp")
  local text = table.concat(vim.fn.readfile("school/school.stp"), "\n"):gsub("FIRE_SAFETY", "CANAL")
  vim.fn.writefile(vim.split(text, "\n"), "school/canal.stp")
  told_after("edit school/canal.stp", "no schema `CANAL`.*:ExpressSchema FILE")
  told_after("ExpressSchema school/.away/canal.exp", "Kept the schema")
  wait_for("the unknown entities", function()
    return #errors() == 5
  end)
end)

test("shows code lenses, with no call that is deprecated", function()
  local deprecated = {}
  vim.deprecate = function(name)
    table.insert(deprecated, name)
  end
  vim.lsp.config("express", { settings = { express = { codeLens = true } } })
  vim.fn.mkdir("lenses")
  vim.fn.writefile({}, "lenses/express.toml")
  vim.fn.writefile(vim.fn.readfile("house_core.exp"), "lenses/core.exp")
  vim.cmd.edit("lenses/core.exp")
  wait_for("the lenses", function()
    return #vim.lsp.codelens.get(vim.lsp.codelens.enable and { bufnr = 0 } or 0) > 0
  end)
  equal(deprecated, {})
end)

io.write(("neovim: %d passed, %d failed\n"):format(passed, failed))
vim.cmd(failed == 0 and "quitall!" or "cquit")
