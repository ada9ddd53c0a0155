import type { TextDocumentEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { TextEdit } from '../edits/fix';
import type { Source } from './source';

/** The edits of each part of the source, with the version that they were made for. */
export function documentEdits(
  source: Source,
  byPart: ReadonlyMap<number, readonly TextEdit[]>,
): TextDocumentEdit[] {
  return source.parts.flatMap((part, index) => {
    const edits = (byPart.get(index) ?? [])
      .toSorted((a, b) => a.start - b.start || a.end - b.end)
      .map((edit) => ({ range: part.rangeOf(edit), newText: edit.text }));
    return edits.length > 0
      ? [{ textDocument: { uri: part.uri, version: part.version ?? null }, edits }]
      : [];
  });
}

export function workspaceEdit(changes: TextDocumentEdit[], versioned: boolean): WorkspaceEdit {
  if (versioned) return { documentChanges: changes };
  const entries = changes.map(({ textDocument, edits }) => [textDocument.uri, edits]);
  return { changes: Object.fromEntries(entries) as WorkspaceEdit['changes'] };
}
