-- Takes code actions from Neovim's own menu, in files of its own.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

local function text_of(name)
  return table.concat(vim.api.nvim_buf_get_lines(vim.fn.bufnr(name), 0, -1, false), "\n")
end

local function take(word, title)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(word) > 0, word)
  local before = vim.b.changedtick
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action)
      return action.title == title
    end,
  })
  wait_for(title, function()
    return vim.b.changedtick ~= before
  end)
end

local function run()
  vim.fn.writefile({ "SCHEMA kinds;", "", "END_SCHEMA;" }, "kinds.exp")
  vim.fn.writefile({
    "SCHEMA tunnel;",
    "",
    "ENTITY part SUPERTYPE OF (ONEOF (ring, bolt)); END_ENTITY;",
    "ENTITY ring SUBTYPE OF (part); END_ENTITY;",
    "ENTITY bolt SUBTYPE OF (part); END_ENTITY;",
    "-- 密封垫",
    "ENTITY seal SUBTYPE OF (part);",
    "  maker : firm;",
    "WHERE",
    "  alone : SIZEOF(USEDIN(maker, 'TUNNEL.SEAL.MAKER')) = 1;",
    "END_ENTITY;",
    "",
    "END_SCHEMA;",
  }, "tunnel.exp")
  vim.cmd.edit("tunnel.exp")
  wait_for("the findings", function()
    return #vim.diagnostic.get(0) > 0
  end)
  take("firm", "Declare entity `firm`")
  take("seal", "Add `seal` to the ONEOF of `part`")
  take("seal SUBTYPE", "Move `seal` to schema `kinds`")
  wait_for("the findings to go", function()
    return #vim.diagnostic.get() == 0
  end)
  local tunnel, kinds = text_of("tunnel.exp"), text_of("kinds.exp")
  assert(tunnel:find("USE FROM kinds (seal);\n\nENTITY part SUPERTYPE OF (ONEOF (ring, bolt, seal))", 1, true), tunnel)
  assert(kinds:find("REFERENCE FROM tunnel (part, firm);\n\n-- 密封垫\nENTITY seal", 1, true), kinds)
  assert(kinds:find("'KINDS.SEAL.MAKER'", 1, true), kinds)
end

local ok, fault = pcall(run)
io.write(ok and "ok   declares, adds to a ONEOF and moves\n" or ("FAIL code actions: %s\n"):format(fault))
vim.cmd(ok and "quitall!" or "cquit")
