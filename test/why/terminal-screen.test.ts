import assert from 'node:assert/strict';
import { setImmediate as turn } from 'node:timers/promises';
import { buildSync } from 'esbuild';

/** The module in a VS Code that hands over no selection, which none that we can install does. */
function inVsCodeWithoutSelection(screen: string) {
  const state = { clipboard: 'mine', selection: '' };
  const commands: Record<string, () => unknown> = {
    selectAll: () => (state.selection = screen),
    copySelection: () => (state.clipboard = state.selection || state.clipboard),
    clearSelection: () => (state.selection = ''),
  };
  const vscode = {
    commands: { executeCommand: (name: string) => turn().then(commands[name.split('.').at(-1)!]) },
    env: {
      clipboard: {
        readText: () => turn().then(() => state.clipboard),
        writeText: (text: string) => turn().then(() => (state.clipboard = text)),
      },
    },
  };
  const { outputFiles } = buildSync({
    entryPoints: ['client/src/why/terminal-screen.ts'],
    format: 'cjs',
    write: false,
  });
  const module = { exports: {} as Record<string, (terminal: object) => Promise<string>> };
  new Function('module', 'require', outputFiles[0].text)(module, () => vscode);
  return { state, terminal: { show() {} }, read: module.exports };
}

describe('reading a terminal through the clipboard', () => {
  it('puts the clipboard back, also where a second read starts during the first', async () => {
    const { state, terminal, read } = inVsCodeWithoutSelection('output');
    const first = read.screenOf(terminal);
    while (state.clipboard === 'mine') await turn();
    assert.deepEqual(await Promise.all([first, read.screenOf(terminal)]), ['output', 'output']);
    assert.deepEqual(state, { clipboard: 'mine', selection: '' });
  });

  it('gives the selection, and does not take an old clipboard for one', async () => {
    const { state, terminal, read } = inVsCodeWithoutSelection('output');
    assert.equal(await read.selectionIn(terminal), '');
    state.selection = 'put';
    assert.equal(await read.selectionIn(terminal), 'put');
    assert.deepEqual(state, { clipboard: 'mine', selection: 'put' });
  });
});
