-- Edits a file in Neovim with the configuration of docs/editors.md, and writes down what it sees.
local function diagnostics()
  local seen = {}
  for _, one in ipairs(vim.diagnostic.get(0)) do
    local line = vim.api.nvim_buf_get_lines(0, one.lnum, one.lnum + 1, true)[1]
    table.insert(seen, line:sub(one.col + 1, one.end_col))
  end
  return table.concat(seen, " ")
end

local log = {}
local function await(expected)
  vim.wait(60000, function() return diagnostics() == expected end, 10)
  table.insert(log, diagnostics())
end

-- Picks a quick fix at the first diagnostic, as a user would.
local function choose(title)
  local first = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then return on_choice(item) end
    end
  end
  vim.lsp.buf.code_action()
end

vim.cmd("edit a.md")
await("wrod minlex")
choose('Change to "word"')
await("minlex")
vim.api.nvim_buf_set_lines(0, -1, -1, true, { "𝒳 😀 teh" })
await("minlex teh")
choose('Add "minlex"')
await("teh")
vim.cmd("write")
vim.fn.writefile(log, "log.txt")
vim.cmd("qall!")
