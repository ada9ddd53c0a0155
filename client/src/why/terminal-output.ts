import * as vscode from 'vscode';
import { isEnabled } from '../enabled';

/** In characters, for each terminal. Several times what its scrollback holds by default. */
const MAX_KEPT = 1_000_000;

/** Came with VS Code 1.93, which is newer than the oldest that we run in. */
interface ShellIntegration {
  readonly onDidStartTerminalShellExecution: vscode.Event<{
    readonly terminal: vscode.Terminal;
    readonly execution: { read(): AsyncIterable<string> };
  }>;
}

/** The end of what the commands in each terminal have printed, as far as shell integration tells. */
export class TerminalOutput {
  private readonly printed = new WeakMap<vscode.Terminal, string>();

  listen(): vscode.Disposable {
    try {
      return (vscode.window as unknown as ShellIntegration).onDidStartTerminalShellExecution(
        ({ terminal, execution }) => isEnabled() && this.record(terminal, execution.read()),
      );
    } catch {
      // Older releases lack the event, or refuse it.
      return vscode.Disposable.from();
    }
  }

  of(terminal: vscode.Terminal): string {
    return this.printed.get(terminal) ?? '';
  }

  private async record(terminal: vscode.Terminal, output: AsyncIterable<string>): Promise<void> {
    this.append(terminal, '\n');
    for await (const data of output) this.append(terminal, data);
  }

  private append(terminal: vscode.Terminal, data: string): void {
    const text = this.of(terminal) + data;
    // Cutting copies the text, so it is done seldom.
    this.printed.set(terminal, text.length > 2 * MAX_KEPT ? text.slice(-MAX_KEPT) : text);
  }
}
