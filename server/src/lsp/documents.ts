import {
  type Connection,
  type NotebookCell,
  NotebookCellKind,
  type NotebookDocumentChangeEvent,
  type TextDocumentContentChangeEvent,
  type TextDocumentItem,
  TextDocumentSaveReason,
  type VersionedTextDocumentIdentifier,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { uriToPath } from '../workspace/uris';
import { Part, Source } from './source';
import { applyChanges, type TextChange } from './text-changes';

/** What one message did to one file or cell. Each change applies to the result of the one before. */
export interface Edit {
  readonly path: string;
  readonly uri: string;
  readonly changes: readonly TextChange[];
}

interface DocumentEvents {
  /** The file was opened, closed or changed in any way. */
  changed(path: string): void;
  openedOrClosed(path: string): void;
  edited(edit: Edit): void;
  /** Cells were added, removed or moved. */
  rearranged(): void;
  /** `isTimed`: the editor saved by itself, after a delay. */
  saved(path: string, isTimed: boolean): void;
}

/**
 * The files and notebooks that the client has open, by path. The library's managers will not do: they do not tell
 * what an edit changed, nor that a cell has moved.
 */
export class Documents {
  /** Files and cells, by URI. */
  private readonly texts = new Map<string, TextDocument>();
  private readonly notebooks = new Map<string, NotebookCell[]>();
  /**
   * The client's own spelling of a URI is the only one that it is sure to recognise. Through links, a file can be open
   * under several. The last is the one that the user worked in last, and stands for the file.
   */
  private readonly uris = new Map<string, string[]>();
  /** Of the open URIs. Each keeps its path, whatever happens to the links. */
  private readonly paths = new Map<string, string>();
  private readonly timedSaves = new Set<string>();

  constructor(
    connection: Connection,
    private readonly identityOf: (path: string) => string,
    private readonly events: DocumentEvents,
  ) {
    this.followFiles(connection);
    this.followNotebooks(connection);
  }

  /** A cell has the path of its notebook. */
  pathOf(uri: string): string {
    for (const [notebook, cells] of this.notebooks) {
      if (cells.some(({ document }) => document === uri)) return this.pathOf(notebook);
    }
    return this.paths.get(uri) ?? this.identityOf(uriToPath(uri));
  }

  /** The user works in this document now. */
  prefer(uri: string): void {
    if (this.paths.has(uri) && this.uris.get(this.pathOf(uri))?.at(-1) !== uri) this.announce(uri, true);
  }

  versionOf(uri: string): number | undefined {
    return this.texts.get(uri)?.version;
  }

  /** Undefined where the file is not open. */
  snapshot(path: string): Source | undefined {
    const uri = this.uris.get(path)?.at(-1);
    if (uri === undefined) return undefined;
    const cells = this.notebooks.get(uri);
    if (cells) return Source.ofNotebook(path, this.pythonCells(cells).map(partOf));
    const document = this.texts.get(uri);
    return document && Source.ofFile(path, partOf(document));
  }

  private followFiles(connection: Connection): void {
    connection.onDidOpenTextDocument(({ textDocument }) => {
      this.open(textDocument);
      this.announce(textDocument.uri, true);
    });
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
      if (!this.texts.has(textDocument.uri)) return;
      this.edit(textDocument, contentChanges);
      if (!this.hasCaughtUp(textDocument.uri)) this.announce(textDocument.uri, true);
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      if (this.texts.delete(uri)) this.announce(uri, false);
    });
    connection.onWillSaveTextDocument(({ textDocument: { uri }, reason }) => {
      if (reason === TextDocumentSaveReason.AfterDelay) this.timedSaves.add(uri);
      else this.timedSaves.delete(uri);
    });
    connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
      if (this.texts.has(uri)) this.events.saved(uriToPath(uri), this.timedSaves.delete(uri));
    });
  }

  private followNotebooks({ notebooks: { synchronization } }: Connection): void {
    synchronization.onDidOpenNotebookDocument(({ notebookDocument: { uri, cells }, cellTextDocuments }) => {
      this.notebooks.set(uri, cells);
      for (const item of cellTextDocuments) this.open(item);
      this.announce(uri, true);
    });
    synchronization.onDidChangeNotebookDocument(({ notebookDocument: { uri }, change }) => {
      const cells = this.notebooks.get(uri);
      if (!cells || !change.cells) return;
      this.changeCells(cells, change.cells);
      this.announce(uri, true);
    });
    synchronization.onDidSaveNotebookDocument(({ notebookDocument: { uri } }) => {
      if (this.notebooks.has(uri)) this.events.saved(uriToPath(uri), false);
    });
    synchronization.onDidCloseNotebookDocument(({ notebookDocument: { uri }, cellTextDocuments }) => {
      for (const cell of cellTextDocuments) this.texts.delete(cell.uri);
      if (this.notebooks.delete(uri)) this.announce(uri, false);
    });
  }

  private changeCells(
    cells: NotebookCell[],
    { structure, data = [], textContent = [] }: NonNullable<NotebookDocumentChangeEvent['cells']>,
  ): void {
    if (structure) {
      const { array, didClose = [], didOpen = [] } = structure;
      cells.splice(array.start, array.deleteCount, ...(array.cells ?? []));
      for (const { uri } of didClose) this.texts.delete(uri);
      for (const item of didOpen) this.open(item);
      this.events.rearranged();
    }
    for (const cell of data) {
      const index = cells.findIndex(({ document }) => document === cell.document);
      if (index >= 0) cells[index] = cell;
    }
    for (const { document, changes } of textContent) this.edit(document, changes);
  }

  private open({ uri, languageId, version, text }: TextDocumentItem): void {
    this.texts.set(uri, TextDocument.create(uri, languageId, version, text));
  }

  private edit(
    { uri, version }: VersionedTextDocumentIdentifier,
    events: readonly TextDocumentContentChangeEvent[],
  ): void {
    const document = this.texts.get(uri);
    const changes = document ? applyChanges(document, events, version) : [];
    if (changes.length > 0 && !this.hasCaughtUp(uri)) {
      this.events.edited({ path: this.pathOf(uri), uri, changes });
    }
  }

  /** Whether the editor has only loaded what was saved under the file's other URI. */
  private hasCaughtUp(uri: string): boolean {
    const current = this.uris.get(this.pathOf(uri))?.at(-1) ?? uri;
    return current !== uri && this.texts.get(current)?.getText() === this.texts.get(uri)?.getText();
  }

  private announce(uri: string, isOpen: boolean): void {
    const path = this.pathOf(uri);
    const before = this.uris.get(path) ?? [];
    const uris = [...before.filter((other) => other !== uri), ...(isOpen ? [uri] : [])];
    if (uris.at(-1) !== before.at(-1)) this.events.openedOrClosed(path);
    if (uris.length > 0) this.uris.set(path, uris);
    else this.uris.delete(path);
    if (isOpen) this.paths.set(uri, path);
    else this.paths.delete(uri);
    this.events.changed(path);
  }

  private pythonCells(cells: readonly NotebookCell[]): TextDocument[] {
    return cells
      .filter((cell) => cell.kind === NotebookCellKind.Code)
      .map((cell) => this.texts.get(cell.document))
      .filter((document): document is TextDocument => document?.languageId === 'python');
  }
}

function partOf(document: TextDocument): Part {
  return new Part(document.uri, document.version, document.getText());
}
