import {
  type Connection,
  DidChangeWatchedFilesNotification,
  type Disposable,
  FileChangeType,
  type FileSystemWatcher,
  WatchKind,
} from 'vscode-languageserver';
import { platform } from '#platform';
import { isSourceFile } from '../workspace/disk-events';
import { MAX_WATCHED_LINKS } from '../workspace/limits';
import { isFilePath, isWithin, parentOf } from '../workspace/paths';
import { pathToUri, uriToPath } from '../workspace/uris';
import { WATCHED_FILES } from '../workspace/workspace';
import type { ClientAbilities } from './capabilities';
import type { Session } from './session';

const KINDS = {
  [FileChangeType.Created]: 'created',
  [FileChangeType.Changed]: 'changed',
  [FileChangeType.Deleted]: 'deleted',
} as const;

/** Asks the client to report changes on disk, and passes them on. */
export class Watchers {
  private readonly outside = new Map<string, Promise<Disposable | undefined>>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly abilities: ClientAbilities,
  ) {
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const events = changes.map(({ uri, type }) => ({ path: uriToPath(uri), kind: KINDS[type] }));
      session.diskChanged(events.filter(({ path }) => isFilePath(path)));
    });
  }

  /** A folder that is renamed or deleted is reported as one event, under its own name. */
  watchWorkspace(): void {
    if (!this.abilities.watchesFiles) return;
    void this.register([
      { globPattern: WATCHED_FILES, kind: WatchKind.Change },
      { globPattern: '**', kind: WatchKind.Create | WatchKind.Delete },
    ]);
  }

  /**
   * The top of each root outside the folders: that is where settings change and packages get installed.
   * Also what is linked into a project from outside, since editors' watchers do not follow links.
   */
  watchRoots(): void {
    if (!this.abilities.watchesFiles || !this.abilities.watchesOutsideFolders) return;
    const { workspace, settings } = this.session;
    const wanted = new Map<string, string>();
    const watch = (folder: string, pattern: string): void => {
      const isOutside =
        platform.files.holds(folder) && !settings.folders.some((open) => isWithin(open, folder));
      if (isOutside && wanted.get(folder) !== WATCHED_FILES) wanted.set(folder, pattern);
    };
    for (const { root, environment } of workspace.projects()) {
      for (const top of [...(root ? [root] : []), ...(environment?.libraryRoots ?? [])]) watch(top, '*');
      for (const target of root ? workspace.layout.linkTargetsOf(root).slice(0, MAX_WATCHED_LINKS) : []) {
        if (isSourceFile(target)) watch(parentOf(target), '*');
        else watch(target, WATCHED_FILES);
      }
    }
    for (const [folder, registration] of this.outside) {
      if (wanted.has(folder)) continue;
      this.outside.delete(folder);
      void registration.then((watcher) => watcher?.dispose());
    }
    for (const [folder, pattern] of wanted) {
      if (this.outside.has(folder)) continue;
      this.outside.set(folder, this.register([{ globPattern: { baseUri: pathToUri(folder), pattern } }]));
    }
  }

  private register(watchers: FileSystemWatcher[]): Promise<Disposable | undefined> {
    const { client, console } = this.connection;
    return client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch((error: unknown) => {
      console.warn(`The editor will not report changes on disk: ${String(error)}`);
      return undefined;
    });
  }
}
