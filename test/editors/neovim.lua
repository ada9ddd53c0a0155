-- Prints the finding and the hover of the open file, takes the first fix and saves.
local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 20), 'timed out waiting for ' .. what)
end

local succeeded, problem = pcall(function()
  wait_for('a finding', function() return #vim.diagnostic.get(0) > 0 end)
  local finding = vim.diagnostic.get(0)[1]
  io.stdout:write(('finding on line %d: %s\n'):format(finding.lnum + 1, finding.message))

  vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col })
  vim.lsp.buf.hover()
  wait_for('the hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local hover = vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])
  io.stdout:write('hover: ' .. table.concat(vim.api.nvim_buf_get_lines(hover, 0, -1, false), '\n') .. '\n')

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait_for('the finding to go', function() return #vim.diagnostic.get(0) == 0 end)
  vim.cmd('write')
end)

if not succeeded then io.stderr:write(problem .. '\n') end
vim.cmd(succeeded and 'qall!' or 'cquit')
