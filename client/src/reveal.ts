import * as vscode from 'vscode';
import type { Location } from 'vscode-languageserver-protocol';

/** Goes through `vscode.open`, which shows a cell inside its notebook. */
export async function reveal(
  { uri, range: { start, end } }: Location,
  viewColumn?: vscode.ViewColumn,
): Promise<void> {
  const selection = new vscode.Range(start.line, start.character, end.line, end.character);
  await vscode.commands.executeCommand('vscode.open', vscode.Uri.parse(uri), { viewColumn, selection });
}

/** From the walkthrough, the next column is the one that holds the code. */
export function columnBesideCode(): vscode.ViewColumn {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const isCodeElsewhere =
    !activeTextEditor && visibleTextEditors.some(({ viewColumn }) => viewColumn !== undefined);
  return isCodeElsewhere ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside;
}
