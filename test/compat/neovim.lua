-- Uses each feature of the language server through Neovim's own client, and prints what it saw as JSON.
local seen = {}

local function wait(what, condition)
  assert(vim.wait(120000, condition, 20), "Neovim never saw " .. what)
end

local function word_at(buffer, line, column)
  return vim.api.nvim_buf_get_lines(buffer, line, line + 1, true)[1]:sub(column + 1):match("^%w+")
end

local function go_to(file, pattern)
  vim.cmd("hide edit src/" .. file)
  vim.fn.search(pattern, "cw")
  wait("the server", function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
end

local function problem_at(word)
  local found
  wait("a problem at " .. word, function()
    found = vim.diagnostic.get(0)[1]
    return found and word_at(0, found.lnum, found.col) == word
  end)
  return found.code .. " " .. word
end

local function ask(method)
  local answers = vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(0, "utf-16"), 120000)
  return select(2, next(answers)).result
end

go_to("signup.ts", "readonly \\zsmailer")
seen.hover = ask("textDocument/hover").contents.value
vim.lsp.buf.implementation()
wait("the provider", function() return vim.fn.expand("%:t") ~= "signup.ts" end)
seen.provider = vim.fn.expand("%:t") .. " " .. vim.fn.expand("<cword>")

go_to("mail.ts", "class \\zsSmtp")
vim.lsp.buf.references(nil, {
  on_list = function(list)
    seen.consumers = vim.tbl_map(function(item)
      return vim.fs.basename(item.filename) .. " " .. item.text:sub(item.col):match("^%w+")
    end, list.items)
  end,
})
wait("the consumers", function() return seen.consumers ~= nil end)
seen.problem = problem_at("host")

go_to("container.ts", "with({\\zs}")
seen.keys = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion"))

go_to("mail.ts", "host")
vim.lsp.buf.code_action({ apply = true })
wait("the problem go", function() return #vim.diagnostic.get(0) == 0 end)
vim.cmd("silent wall")
vim.cmd("normal! ciwport")
seen.afterUnsavedEdit = problem_at("port")

io.stdout:write(vim.json.encode(seen))
