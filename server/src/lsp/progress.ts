import type { Connection, WorkDoneProgressReporter } from 'vscode-languageserver';

/** Shows how far a job is, from its first report on. The job never waits for the client. */
export class Progress {
  private reporter: Promise<WorkDoneProgressReporter | undefined> | undefined;
  private percentage = -1;

  constructor(
    private readonly connection: Connection,
    private readonly title: string,
  ) {}

  report(done: number, total: number): void {
    const percentage = Math.floor((100 * done) / total);
    if (total === 0 || percentage <= this.percentage) return;
    this.percentage = percentage;
    this.reporter ??= this.begin();
    void this.reporter.then((reporter) => reporter?.report(percentage, `${done} of ${total} files`));
  }

  end(): void {
    void this.reporter?.then((reporter) => reporter?.done());
  }

  private async begin(): Promise<WorkDoneProgressReporter | undefined> {
    // A client may decline to show it.
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin(this.title, 0);
    return reporter;
  }
}
