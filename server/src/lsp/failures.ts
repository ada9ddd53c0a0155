import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver';

/** Tells the user of faults in Classwise itself, without repeating it at every keystroke. */
export class Failures {
  private readonly logged = new Set<string>();
  private readonly shown = new Set<string>();

  constructor(private readonly connection: Pick<Connection, 'console' | 'sendNotification'>) {}

  ofRules(path: string, failures: readonly { rule: string; error: unknown }[]): void {
    for (const { rule, error } of failures) this.report(`The rule ${rule}`, path, error);
  }

  /** `what` starts a sentence: "The hover". */
  report(what: string, path: string | undefined, error: unknown): void {
    const sentence = `${what} failed${path === undefined ? '' : ` on ${path}`}`;
    if (!this.logged.has(sentence)) {
      this.connection.console.error(`${sentence}: ${error instanceof Error ? error.stack : String(error)}`);
    }
    if (!this.shown.has(what)) {
      const message = `Classwise: ${sentence}. The rest goes on; the log has the details.`;
      void this.connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Error,
        message,
      });
    }
    this.logged.add(sentence);
    this.shown.add(what);
  }

  /** One finding whose explanation or fixes cannot be made must not cost the others theirs. */
  contain<T>(what: string, path: string, compute: () => T[]): T[] {
    try {
      return compute();
    } catch (error) {
      this.report(what, path, error);
      return [];
    }
  }
}
