import type { Connection } from 'vscode-languageserver';
import type { PythonParser } from '../syntax/parser';
import type { Cause } from '../why/verdict';
import { isNotebook } from '../workspace/files/source-file';
import { VirtualFolders } from '../workspace/mirror/virtual-folders';
import { isDiskPath, isFilePath } from '../workspace/paths';
import { type DiskEvent, Workspace, type WorkspaceOptions } from '../workspace/workspace';
import { Buffers } from './buffers';
import type { ClientAbilities } from './capabilities';
import { Causes } from './causes';
import { type Check, checkFile, type ShownFinding } from './check';
import { Checks } from './checks';
import { likelyDependants } from './dependants';
import { Documents } from './documents';
import { EditorFiles } from './editor-files';
import type { EditorSettings } from './editor-settings';
import { Failures } from './failures';
import { Progress } from './progress';
import type { CursorParams } from './protocol';
import { Publisher } from './publisher';
import { Reporter } from './reporter';
import type { Traffic } from './traffic';

/**
 * Keeps the diagnostics current. Events only note what is due; one loop then does the work in small steps,
 * the client's messages first: open files, then the index, then closed files.
 */
export class Session {
  readonly workspace: Workspace;
  readonly virtualFolders: VirtualFolders;
  readonly documents: Documents;
  readonly buffers: Buffers;
  readonly failures: Failures;
  /** Called when the open files are up to date after a change, and when indexing starts. */
  onSettled: () => void = () => undefined;

  /** Grows whenever some file of the workspace has changed, or the index is complete. */
  revision = 0;

  private readonly checks: Checks;
  private readonly causes = new Causes();
  private readonly publisher: Publisher;
  private readonly reporter: Reporter;
  /** In whole-workspace mode, the files that are reported on even while they are closed. */
  private listed = new Set<string>();
  private lastEdited = '';
  private dependantsOfEdit: readonly string[] | undefined;
  private nextSettings: Promise<void> | undefined;
  private indexing: Promise<void> | undefined;
  private surveying: Promise<void> | undefined;
  private fetching: Promise<void> | undefined;
  private filesChanged = true;
  private unannounced = false;
  private working = false;
  private disposed = false;

  constructor(
    private readonly connection: Connection,
    private readonly traffic: Traffic,
    parser: PythonParser,
    private readonly abilities: ClientAbilities,
    public settings: EditorSettings,
  ) {
    this.virtualFolders = new VirtualFolders(new EditorFiles(connection));
    this.virtualFolders.configure(workspaceOptions(settings, abilities));
    this.workspace = new Workspace(parser, this.virtualFolders.freshOptions());
    this.documents = new Documents(connection, (path) => this.workspace.identityOf(path), {
      changed: (path) => this.changed(path),
      openedOrClosed: (path) => this.reporter.replaced(path),
      edited: (edit) => this.reporter.edited(edit),
      rearranged: () => this.reporter.typing.reset(),
      saved: (path, isTimed) => {
        if (!isTimed) this.reporter.typing.endLine();
        // For clients that watch no files, this is the only sign of a new one.
        this.diskChanged([{ path, kind: 'changed' }]);
      },
    });
    this.buffers = new Buffers(this.documents, this.workspace);
    this.failures = new Failures(connection);
    this.publisher = new Publisher(connection);
    this.reporter = new Reporter(this.publisher, this.workspace, this.buffers, this.failures, (paths) => {
      for (const path of paths) this.checks.due.add(path);
      if (!this.working) void this.work();
    });
    this.checks = new Checks((path, shared) =>
      checkFile(path, this.workspace, this.buffers, this.failures, this.causes, shared),
    );
  }

  get isIndexing(): boolean {
    return (this.surveying ?? this.indexing) !== undefined;
  }

  /** Nothing is checked until the settings arrive, so that a rule that is off never flashes. */
  reconfigure(fetching: Promise<EditorSettings>): void {
    const next: Promise<void> = fetching
      .then((settings) => {
        if (this.nextSettings !== next) return;
        this.nextSettings = undefined;
        this.settings = settings;
        this.reporter.typing.reset();
        this.virtualFolders.configure(workspaceOptions(settings, this.abilities));
        this.startOver();
      })
      .catch((error: unknown) => this.failures.report('Applying the settings', undefined, error));
    this.nextSettings = next;
  }

  diskChanged(events: DiskEvent[]): void {
    const needsSurvey = this.virtualFolders.takeIn(events, (path) => this.workspace.buffers.has(path));
    this.checks.invalidateAffected(this.workspace.diskChanged(events));
    if (needsSurvey) this.startOver();
    for (const { path } of events) {
      if (!this.listed.has(path)) continue;
      this.checks.invalidate(path);
      if (!this.buffers.sourceOf(path)) this.reporter.replaced(path);
    }
    this.filesChanged = true;
    this.wake();
  }

  /** Resolves when the workspace has the settings, every edit that the client has sent, and the files that it lacked. */
  async upToDate(): Promise<void> {
    for (;;) {
      while (this.nextSettings) await this.nextSettings;
      this.takeEdits();
      if (!this.virtualFolders.lacksFiles) return;
      await (this.fetching ??= this.virtualFolders.fetchLacking().then(() => {
        this.fetching = undefined;
        this.takeFetchedFiles();
      }));
    }
  }

  /** Resolves when every file of the workspace is known. */
  async indexed(): Promise<void> {
    for (const path of this.workspace.files()) this.workspace.projectOf(path);
    this.startIndex();
    while (this.isIndexing) await (this.surveying ?? this.indexing);
    await this.upToDate();
  }

  /** The findings of an open file, or undefined where it is not reported on. */
  checkOf(path: string): Check | undefined {
    return this.buffers.sourceOf(path) && this.isReported(path) ? this.checks.resultOf(path) : undefined;
  }

  /** Those findings of the check that are underlined. A hover or a quick fix speaks of no others. */
  findingsShown(check: Check | undefined): ShownFinding[] {
    return check ? this.reporter.findingsShown(check) : [];
  }

  cursorMoved({ uri, line }: CursorParams): void {
    if (uri !== undefined) this.documents.prefer(uri);
    if (!this.reporter.typing.isAt(uri, line)) this.reporter.typing.endLine();
  }

  /** The text is the same, so what is shown still holds; but findings point into the module that they came from. */
  moduleReplaced(path: string): void {
    this.checks.releaseShared();
    this.checks.release(path);
  }

  /** Shows these in place of the causes of any earlier traceback. */
  showCauses(causes: readonly Cause[]): void {
    this.reporter.typing.endLine();
    for (const path of this.causes.replace(causes)) this.checks.invalidate(path);
    this.wake();
  }

  dispose(): void {
    this.disposed = true;
    this.reporter.typing.dispose();
    this.workspace.dispose();
    this.virtualFolders.configure({ targets: [] });
  }

  private takeEdits(): void {
    for (const { path, affected, openedOrClosed } of this.buffers.flush()) {
      this.checks.invalidateAffected(affected);
      this.checks.invalidate(path);
      this.filesChanged ||= openedOrClosed;
      if (
        openedOrClosed &&
        this.virtualFolders.covers(path) &&
        this.workspace.layout.bringsNeighbours(path)
      ) {
        this.virtualFolders.surveyAgain();
        this.startOver();
      }
    }
  }

  /** Only an open file can hold a result that was worked out without them. */
  private takeFetchedFiles(): void {
    this.workspace.reconfigure(this.virtualFolders.freshOptions());
    for (const path of this.buffers.paths) this.checks.invalidate(path);
    this.filesChanged = true;
    this.wake();
  }

  private startOver(): void {
    this.takeFetchedFiles();
    this.checks.invalidateAll();
  }

  private changed(path: string): void {
    this.buffers.markEdited(path);
    this.lastEdited = path;
    this.dependantsOfEdit = undefined;
    this.reporter.typing.prolongBurst();
    this.wake();
  }

  private isReported(path: string): boolean {
    const isShown = this.buffers.sourceOf(path) !== undefined || this.listed.has(path);
    return isShown && this.settings.of(path).enable && this.workspace.isReported(path);
  }

  private wake(): void {
    this.revision++;
    this.unannounced = true;
    if (!this.working) void this.work();
  }

  private async work(): Promise<void> {
    this.working = true;
    for (let busy = true; !this.disposed && (busy || this.unannounced);) {
      await this.traffic.lull();
      busy = await this.step().catch((error: unknown) => {
        this.failures.report('Reading the workspace', undefined, error);
        // Each step ticks off its job before doing it, so the next one is another.
        return true;
      });
    }
    this.working = false;
  }

  /** Does the most urgent thing. False when there was nothing to do. */
  private async step(): Promise<boolean> {
    await this.upToDate();
    const { due } = this.checks;
    const urgent = [this.lastEdited, ...this.buffers.paths].find(
      (path) => due.has(path) && !this.reporter.awaitsEndOfBurst(path),
    );
    if (urgent !== undefined) {
      if (!this.reportChangedLines(urgent)) await this.report(urgent);
    } else if (this.filesChanged) {
      this.filesChanged = false;
      // Until the survey has ended, the old list is better than an empty one.
      if (!this.virtualFolders.awaitsSurvey) this.listFiles();
      this.startIndex();
    } else if (this.unannounced) {
      this.unannounced = false;
      this.publisher.publishSettingsProblems(this.workspace.problems());
      this.onSettled();
    } else {
      const next = this.nextInBackground();
      if (next === undefined) {
        // The results of the open files keep the modules that they need.
        this.checks.releaseShared();
        if (!this.reporter.typing.isInBurst) this.workspace.releaseModules();
        return false;
      }
      await this.report(next);
    }
    return true;
  }

  private nextInBackground(): string | undefined {
    const { due } = this.checks;
    const { isInBurst, isUnderWay } = this.reporter.typing;
    if (this.isIndexing || isInBurst || isUnderWay) {
      return [...due].find((path) => !this.listed.has(path) && !this.reporter.awaitsEndOfBurst(path));
    }
    const [first] = due;
    if (due.size < 2 || !this.buffers.sourceOf(this.lastEdited)) return first;
    this.dependantsOfEdit ??= this.failures.contain('The check', this.lastEdited, () =>
      likelyDependants(this.workspace.projectOf(this.lastEdited).model, this.lastEdited),
    );
    return this.dependantsOfEdit.find((path) => due.has(path)) ?? first;
  }

  /** The file stays due. False where only the whole check will do. */
  private reportChangedLines(path: string): boolean {
    const source = this.isIndexing || !this.isReported(path) ? undefined : this.buffers.sourceOf(path);
    return (
      source !== undefined && this.reporter.reportChangedLines(source, () => !this.virtualFolders.lacksFiles)
    );
  }

  private async report(path: string): Promise<void> {
    const [check] = this.failures.contain('The check', path, () =>
      this.isReported(path) ? [this.checks.resultOf(path)] : [],
    );
    if (this.virtualFolders.lacksFiles) return this.checks.invalidate(path);
    if (check) {
      // An edit may have arrived during the check, and its result is then never shown.
      await this.traffic.lull();
      if (this.buffers.hasEdits || this.nextSettings || !this.checks.holds(path, check)) return;
    }
    this.checks.due.delete(path);
    if (!this.buffers.sourceOf(path)) this.checks.release(path);
    else if (!check) this.checks.passOver(path);
    // While a changed file is indexed again, what is shown is better than a result with claims withheld.
    if (check?.waitsForIndex && this.showsBetterThan(check)) return;
    this.reporter.report(path, check);
  }

  private showsBetterThan({ source }: Check): boolean {
    return (
      (this.isIndexing || this.filesChanged) && this.publisher.showsVersionsOf(source.path, source.parts)
    );
  }

  private listFiles(): void {
    const before = this.listed;
    const files = this.settings.anyWholeWorkspace ? this.workspace.files() : [];
    // The cells of a closed notebook have no URIs to show findings at.
    this.listed = new Set(files.filter((path) => this.settings.of(path).wholeWorkspace && !isNotebook(path)));
    for (const path of before) if (!this.listed.has(path)) this.checks.invalidate(path);
    for (const path of this.listed) {
      this.workspace.projectOf(path);
      if (!before.has(path) && !this.buffers.sourceOf(path)) this.checks.invalidate(path);
    }
  }

  private startIndex(): void {
    const progress = new Progress(this.connection, 'Classwise: indexing');
    const run = (): Promise<void> => this.workspace.index((done, total) => progress.report(done, total));
    const indexing: Promise<void> = (this.indexing ?? Promise.resolve())
      .then(() => (this.indexing === indexing ? run() : undefined))
      .catch((error: unknown) => this.failures.report('Indexing', undefined, error))
      .finally(() => {
        progress.end();
        if (this.indexing !== indexing) return;
        this.indexing = undefined;
        this.checks.invalidateWaiting();
        this.wake();
      });
    this.indexing = indexing;
    if (this.virtualFolders.awaitsSurvey) this.surveying ??= this.survey();
  }

  /** Apart from the index, so that folders on the disk need not wait for a network. */
  private async survey(): Promise<void> {
    const progress = new Progress(this.connection, 'Classwise: reading files');
    await this.virtualFolders
      .survey(
        () => this.workspace.buffers.keys(),
        (done, total) => progress.report(done, total),
      )
      .catch((error: unknown) => this.failures.report('Reading the workspace', undefined, error));
    progress.end();
    this.surveying = undefined;
    this.takeFetchedFiles();
    this.startIndex();
  }
}

function workspaceOptions(settings: EditorSettings, { servesFiles }: ClientAbilities): WorkspaceOptions {
  const canBeRead = servesFiles ? isFilePath : isDiskPath;
  return {
    targets: settings.folders.filter((folder) => canBeRead(folder) && settings.of(folder).enable),
    overrides: (path) => settings.of(path).overrides,
    waitsForIndex: true,
  };
}
