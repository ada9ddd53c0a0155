// What a terminal shows, for where shell integration has not told it. VS Code has no stable API for that.
import * as vscode from 'vscode';

/** VS Code has this property without promising it. It spares the clipboard, on which a picture cannot be put back. */
type WithSelection = vscode.Terminal & { readonly selection?: string };

let lastRead: Promise<unknown> = Promise.resolve();

export async function selectionIn(terminal: WithSelection): Promise<string> {
  if ('selection' in terminal) return terminal.selection ?? '';
  return keepingClipboard(async (before) => {
    const copied = await copySelection();
    // Without a selection, nothing is copied.
    return copied === before ? '' : copied;
  });
}

export function screenOf(terminal: WithSelection): Promise<string> {
  return keepingClipboard(async () => {
    terminal.show(true);
    await run('selectAll');
    const text = terminal.selection || (await copySelection());
    await run('clearSelection');
    return text;
  });
}

async function copySelection(): Promise<string> {
  await run('copySelection');
  return vscode.env.clipboard.readText();
}

function run(command: string): Thenable<unknown> {
  return vscode.commands.executeCommand(`workbench.action.terminal.${command}`);
}

/** One at a time: a second read would take the first one's copy for the user's clipboard. */
function keepingClipboard(read: (before: string) => Promise<string>): Promise<string> {
  const { clipboard } = vscode.env;
  const result = lastRead.then(async () => {
    const before = await clipboard.readText();
    try {
      return await read(before);
    } finally {
      if ((await clipboard.readText()) !== before) await clipboard.writeText(before);
    }
  });
  lastRead = result.catch(() => undefined);
  return result;
}
