-- What the tests do in Neovim. Each function acts through its own client, and prints what a user would see.
-- Places are printed as line:byte, both from 1.

local PATIENCE = 120000
local published = {}
local show_diagnostics = vim.lsp.handlers['textDocument/publishDiagnostics']

vim.lsp.handlers['textDocument/publishDiagnostics'] = function(failure, result, ...)
  show_diagnostics(failure, result, ...)
  published[vim.uri_to_bufnr(result.uri)] = result
end

function say(...)
  io.stdout:write(table.concat({ ... }, ' '), '\n')
end

local function await_diagnostics()
  local buffer = vim.api.nvim_get_current_buf()
  assert(vim.wait(PATIENCE, function()
    return published[buffer] and published[buffer].version == vim.lsp.util.buf_versions[buffer]
  end, 5), 'no diagnostics came')
end

function edit(file)
  vim.cmd('edit ' .. vim.fn.fnameescape(file))
  await_diagnostics()
end

local function change(action)
  action()
  published = {}
  await_diagnostics()
end

function keys(typed)
  change(function() vim.cmd('normal ' .. typed) end)
end

-- Puts the cursor on the first match of a Vim pattern.
function at(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'cW') > 0, 'no ' .. pattern)
end

local function place(location)
  local item = vim.lsp.util.locations_to_items({ location }, 'utf-16')[1]
  return string.format('%s:%d:%d', vim.fn.fnamemodify(item.filename, ':t'), item.lnum, item.col)
end

local function ask(method, parameters)
  local answer = assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method,
    parameters or vim.lsp.util.make_position_params(), PATIENCE))[1]
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

function diagnostics()
  for _, found in ipairs(vim.diagnostic.get(0)) do
    local marked = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
    say(found.lnum + 1, '[' .. marked .. ']', vim.diagnostic.severity[found.severity], found.message)
    for _, note in ipairs(found.user_data.lsp.relatedInformation) do
      say(' ', place(note.location), note.message)
    end
  end
  say('end')
end

function fix(pattern)
  at(pattern)
  local action = ask('codeAction', vim.lsp.util.make_range_params())[1]
  change(function() vim.lsp.util.apply_workspace_edit(action.edit, 'utf-16') end)
  say(action.title .. ':', vim.fn.getline('.'))
end

function definition(pattern)
  at(pattern)
  local location = ask('definition')
  say(location and place(location) or 'nowhere')
end

-- Follows the name with Ctrl-], and prints the file and the word where that lands.
function jump(pattern)
  at(pattern)
  ask('definition')
  vim.cmd('normal \29')
  say(vim.fn.expand('%:t'), vim.fn.expand('<cword>'), vim.fn.getfperm(vim.fn.expand('%')))
end

local function say_sorted(items, name_of)
  local names = vim.tbl_map(name_of, items)
  table.sort(names)
  say(unpack(names))
end

function references(pattern)
  at(pattern)
  local parameters = vim.lsp.util.make_position_params()
  parameters.context = { includeDeclaration = true }
  say_sorted(ask('references', parameters), place)
end

function hover(pattern)
  at(pattern)
  say((ask('hover').contents.value:gsub('```', ''):gsub('%s+', ' '):gsub('^ ', ''):gsub(' $', '')))
end

-- What is offered at the end of the match's line, among the names that start with `start`.
function complete(pattern, start)
  at(pattern)
  vim.cmd('set virtualedit=onemore | normal $l')
  local items = vim.tbl_filter(function(item) return vim.startswith(item.label, start) end, ask('completion'))
  say_sorted(items, function(item) return item.label end)
end

function outline()
  for _, symbol in ipairs(ask('documentSymbol')) do
    say(place(symbol.location), vim.lsp.protocol.SymbolKind[symbol.kind], symbol.name)
  end
end
