import {
  type Connection,
  NotebookCellKind,
  type NotebookDocument,
  NotebookDocuments,
  TextDocuments,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { uriToPath } from '../workspace/uris';
import { Part, Source } from './source';

/** The files and notebooks that the client has open, by path. */
export class Documents {
  private readonly texts = new TextDocuments(TextDocument);
  private readonly notebooks = new NotebookDocuments(TextDocument);
  /** The client's own spelling of a URI is the only one that it is sure to recognise. */
  private readonly uris = new Map<string, string>();

  constructor(connection: Connection, events: { changed(path: string): void; saved(path: string): void }) {
    const changed = (uri: string, isOpen: boolean): void => {
      const path = uriToPath(uri);
      if (isOpen) this.uris.set(path, uri);
      else this.uris.delete(path);
      events.changed(path);
    };
    this.texts.onDidChangeContent(({ document }) => changed(document.uri, true));
    this.texts.onDidClose(({ document }) => changed(document.uri, false));
    this.texts.onDidSave(({ document }) => events.saved(uriToPath(document.uri)));
    this.notebooks.onDidOpen(({ uri }) => changed(uri, true));
    this.notebooks.onDidChange(({ notebookDocument }) => changed(notebookDocument.uri, true));
    this.notebooks.onDidClose(({ uri }) => changed(uri, false));
    this.texts.listen(connection);
    this.notebooks.listen(connection);
  }

  /** A cell has the path of its notebook. */
  pathOf(uri: string): string {
    return uriToPath(this.notebooks.findNotebookDocumentForCell(uri)?.uri ?? uri);
  }

  versionOf(uri: string): number | undefined {
    return (this.texts.get(uri) ?? this.notebooks.cellTextDocuments.get(uri))?.version;
  }

  /** Undefined where the file is not open. */
  snapshot(path: string): Source | undefined {
    const uri = this.uris.get(path);
    if (uri === undefined) return undefined;
    const notebook = this.notebooks.getNotebookDocument(uri);
    if (notebook) return Source.ofNotebook(path, this.pythonCells(notebook).map(partOf));
    const document = this.texts.get(uri);
    return document && Source.ofFile(path, partOf(document));
  }

  private pythonCells({ cells }: NotebookDocument): TextDocument[] {
    return cells
      .filter((cell) => cell.kind === NotebookCellKind.Code)
      .map((cell) => this.notebooks.getCellTextDocument(cell))
      .filter((document): document is TextDocument => document?.languageId === 'python');
  }
}

function partOf(document: TextDocument): Part {
  return new Part(document.uri, document.version, document.getText());
}
