import * as vscode from 'vscode';
import { exceptionIn } from '../../../server/src/why/traceback/exception-line';
import { isEnabled } from '../enabled';
import { QUESTION } from './explainer';

export const EXPLAIN_CELL_COMMAND = 'classwise.explainCell';
const ERROR_OUTPUT = 'application/vnd.code.notebook.error';

interface CellError {
  readonly name?: string;
  readonly stack?: string;
}

/** Puts the question under a cell that has failed. VS Code asks again whenever the cell's output changes. */
export const failedCells: vscode.NotebookCellStatusBarItemProvider = {
  provideCellStatusBarItems(cell) {
    const { name = '', stack } = errorOf(cell) ?? {};
    if (
      !stack ||
      !isEnabled(cell.notebook.uri) ||
      cell.document.languageId !== 'python' ||
      !exceptionIn(name)
    ) {
      return [];
    }
    const item = new vscode.NotebookCellStatusBarItem(
      `$(question) ${QUESTION}`,
      vscode.NotebookCellStatusBarAlignment.Left,
    );
    item.tooltip = 'Classwise: find the class mistake behind this exception';
    item.command = {
      title: QUESTION,
      command: EXPLAIN_CELL_COMMAND,
      arguments: [{ text: stack, cell: cell.document.uri.toString() }],
    };
    return [item];
  },
};

function errorOf({ outputs }: vscode.NotebookCell): CellError | undefined {
  const item = outputs.flatMap(({ items }) => items).findLast(({ mime }) => mime === ERROR_OUTPUT);
  try {
    return item && (JSON.parse(new TextDecoder().decode(item.data)) as CellError);
  } catch {
    // Another extension wrote that output; one that is not JSON holds nothing to ask about.
    return undefined;
  }
}
