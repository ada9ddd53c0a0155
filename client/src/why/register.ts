import * as vscode from 'vscode';
import type { WhyParams } from '../../../server/src/lsp/protocol';
import { readTracebacks } from '../../../server/src/why/traceback/read-tracebacks';
import { requireEnabled } from '../enabled';
import type { Server } from '../server';
import { explainTraceback } from './explainer';
import { EXPLAIN_CELL_COMMAND, failedCells } from './failed-cells';
import { TerminalLinks } from './terminal-links';
import { TerminalOutput } from './terminal-output';
import { selectionIn } from './terminal-screen';

/** The three ways to ask about a traceback. None of them shows anything until the user asks. */
export function registerWhy(server: Server): vscode.Disposable[] {
  const output = new TerminalOutput();
  const links = new TerminalLinks(server, output);
  return [
    output.listen(),
    vscode.window.registerTerminalLinkProvider(links),
    vscode.notebooks.registerNotebookCellStatusBarItemProvider('jupyter-notebook', failedCells),
    vscode.commands.registerCommand(EXPLAIN_CELL_COMMAND, (params: WhyParams) =>
      explainTraceback(server, params),
    ),
    vscode.commands.registerCommand('classwise.explainTraceback', async () => {
      if (!requireEnabled(vscode.window.activeTextEditor?.document.uri)) return;
      const question = await givenTraceback(links, output);
      if (question) await explainTraceback(server, question);
      else {
        void vscode.window.showInformationMessage(
          'Select or copy a whole Python traceback first, from "Traceback" down to the exception.',
        );
      }
    }),
  ];
}

/** Something is often selected by chance, so each source counts only where it holds a traceback. The clipboard may be old. */
async function givenTraceback(links: TerminalLinks, output: TerminalOutput): Promise<WhyParams | undefined> {
  const { activeTextEditor: editor, activeTerminal: terminal } = vscode.window;
  const document = editor?.document;
  const selected = document?.getText(editor?.selection) ?? '';
  if (hasTraceback(selected)) return { text: selected };

  const inTerminal = terminal ? await selectionIn(terminal) : '';
  if (hasTraceback(inTerminal)) return { text: inTerminal };
  // The exception's line alone is as good as a click on it.
  const line = inTerminal.trim().split(/\r?\n/).at(-1) ?? '';
  const [link] = terminal ? links.provideTerminalLinks({ terminal, line }) : [];
  if (link) return links.questionOf(link);

  // A traceback in a program's source is an example in a docstring.
  const isSource = document?.languageId === 'python' && !document.isUntitled;
  const [shown, copied] = [document?.getText() ?? '', await vscode.env.clipboard.readText()];
  const printed = terminal ? output.of(terminal) : '';
  const text = (isSource ? [copied, printed, shown] : [shown, copied, printed]).find(hasTraceback);
  return text === undefined ? undefined : { text };
}

function hasTraceback(text: string): boolean {
  return readTracebacks(text).length > 0;
}
