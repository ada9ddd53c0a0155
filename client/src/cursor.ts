import * as vscode from 'vscode';
import type { CursorParams } from '../../server/src/lsp/protocol';

/** The server holds back the new findings of a line while it is typed, and the protocol does not say when that ends. */
export function followCursor(tell: (cursor: CursorParams) => void): vscode.Disposable {
  /** Where the cursor was at the last edit of a Python document, until the server has heard that it left. */
  let edited: CursorParams | undefined;
  const send = (cursor: CursorParams): void => {
    edited = undefined;
    // After the language client has sent the edit, which it hears of in the same turn.
    setTimeout(() => tell(cursor));
  };
  const moved = (): void => {
    const editor = vscode.window.activeTextEditor;
    const [uri, line] = [editor?.document.uri.toString(), editor?.selection.active.line];
    if (edited && (edited.uri !== uri || edited.line !== line)) send({ uri, line });
  };
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges: [change], reason }) => {
      if (document.languageId !== 'python' || !change) return;
      const lineBreaks = change.text.includes('\n') ? 1 : 0;
      if (reason === undefined) {
        edited = { uri: document.uri.toString(), line: change.range.start.line + lineBreaks };
      } else send({});
    }),
    vscode.window.onDidChangeTextEditorSelection(moved),
    // Also without an edit: of two tabs with one file, the server checks the active one.
    vscode.window.onDidChangeActiveTextEditor((editor) =>
      send({ uri: editor?.document.uri.toString(), line: editor?.selection.active.line }),
    ),
  );
}
