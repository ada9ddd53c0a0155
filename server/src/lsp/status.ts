import type { Connection } from 'vscode-languageserver';
import { NO_ENVIRONMENT, type Status } from './protocol';
import type { Session } from './session';

export function statusOf(session: Session, uri: string): Status | null {
  const path = session.documents.pathOf(uri);
  if (!session.settings.of(path).enable || !session.buffers.sourceOf(path)) return null;
  const { environment, pythonVersion } = session.workspace.projectOf(path);
  return {
    pythonVersion: pythonVersion.version.join('.'),
    environment: environment ? `${environment.prefix} (${environment.origin})` : NO_ENVIRONMENT,
    refusedPython: session.workspace.layout.configuration.setupOf(path).refusedPython,
    indexing: session.isIndexing,
    isReported: session.workspace.isReported(path),
    withheld: session.virtualFolders.gapAt(path),
  };
}

/** Logs how each project is set up, when that is first known and when it changes. */
export class ProjectLog {
  private logged = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {}

  update(): void {
    const descriptions = new Set(
      this.session.workspace.projects().map((project) => project.describe().join('\n')),
    );
    for (const text of descriptions) if (!this.logged.has(text)) this.connection.console.info(text);
    this.logged = descriptions;
  }
}
