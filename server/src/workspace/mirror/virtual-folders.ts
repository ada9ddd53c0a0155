import { platform } from '#platform';
import { type DiskEvent, isSourceFile } from '../disk-events';
import type { Progress, WorkspaceOptions } from '../workspace';
import { fetchAll, Mirror, type RemoteFiles } from './mirror';
import { MirrorView } from './mirror-view';
import { failureAmong, survey } from './survey';

/** Serves the open folders that are not on this machine's disk: first what an answer lacks, then all of them. */
export class VirtualFolders {
  private readonly mirror: Mirror;
  private view: MirrorView | undefined;
  private options: WorkspaceOptions = { targets: [] };
  /** Undefined until a survey has ended, and again after a change. */
  private surveyed: { readonly gap: string | undefined } | undefined;
  private changes = 0;

  constructor(remote: RemoteFiles) {
    this.mirror = new Mirror(remote);
  }

  /** Whether something has been worked out without a file or a folder that it asked for. */
  get lacksFiles(): boolean {
    return this.view?.hasLacked ?? false;
  }

  get awaitsSurvey(): boolean {
    return this.mirror.folders.length > 0 && !this.surveyed;
  }

  covers(path: string): boolean {
    return this.mirror.covers(path);
  }

  /** Why the project around the path is not in view as a whole. */
  gapAt(path: string): string | undefined {
    return this.covers(path) ? this.surveyed?.gap : undefined;
  }

  configure(options: WorkspaceOptions): void {
    this.options = options;
    this.mirror.setFolders(options.targets.filter((folder) => !platform.files.holds(folder)));
    this.surveyAgain();
  }

  /** Options for a fresh start with all that has arrived. The workspace must take them at once. */
  freshOptions(): WorkspaceOptions {
    const isWhole = this.surveyed !== undefined && this.surveyed.gap === undefined;
    this.view = this.mirror.folders.length > 0 ? new MirrorView(this.mirror, isWhole) : undefined;
    return { ...this.options, files: this.view };
  }

  async fetchLacking(): Promise<void> {
    const { view, mirror } = this;
    if (!view) return;
    await fetchAll(view.fetches());
    // A file that was saved after the survey is fetched only now, and may leave a gap too.
    const gap = failureAmong([...view.lackedFiles].map((path) => [path, mirror.contents.get(path)]));
    if (this.surveyed) this.surveyed = { gap: this.surveyed.gap ?? gap };
  }

  async survey(openFiles: () => Iterable<string>, onProgress: Progress): Promise<void> {
    while (this.awaitsSurvey) {
      const { mirror, options, changes } = this;
      const isWanted = (): boolean => changes === this.changes;
      let gap: string | undefined = 'the files could not be listed';
      try {
        gap = await survey({ mirror, options, openFiles, isWanted, onProgress });
      } finally {
        // After a fault too, or it would be repeated without end.
        if (isWanted()) this.surveyed = { gap };
      }
    }
  }

  /** Returns whether the folders have to be surveyed again. Saving an open file is no reason for that. */
  takeIn(events: readonly DiskEvent[], isOpen: (path: string) => boolean): boolean {
    const weighty = events.filter((event) => {
      const dropped = this.mirror.drop(event);
      return dropped === 'content'
        ? !(isSourceFile(event.path) && isOpen(event.path))
        : dropped !== 'nothing';
    });
    if (weighty.length > 0) this.surveyAgain();
    return weighty.length > 0;
  }

  /** What could not be read gets another try. */
  surveyAgain(): void {
    this.changes++;
    this.surveyed = undefined;
    this.mirror.listings.dropFailures();
    this.mirror.contents.dropFailures();
  }
}
