import type * as vscode from 'vscode';
import type { WhyParams } from '../../../server/src/lsp/protocol';
import { exceptionIn } from '../../../server/src/why/traceback/exception-line';
import { printedAs } from '../../../server/src/why/traceback/printed-as';
import { readTracebacks } from '../../../server/src/why/traceback/read-tracebacks';
import { isEnabled } from '../enabled';
import type { Server } from '../server';
import { explainTraceback, QUESTION } from './explainer';
import { TerminalOutput } from './terminal-output';
import { screenOf } from './terminal-screen';

interface ExceptionLink extends vscode.TerminalLink {
  readonly terminal: vscode.Terminal;
  readonly exception: string;
  readonly line: string;
}

/** Makes the line of an exception a link. */
export class TerminalLinks implements vscode.TerminalLinkProvider<ExceptionLink> {
  private lastAnswer: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly server: Server,
    private readonly output = new TerminalOutput(),
  ) {}

  provideTerminalLinks({ line, terminal }: vscode.TerminalLinkContext): ExceptionLink[] {
    const span = exceptionIn(line);
    if (!span || !isEnabled()) return [];
    const { start, end } = span;
    const exception = line.slice(start, end);
    return [{ startIndex: start, length: end - start, tooltip: QUESTION, terminal, exception, line }];
  }

  /** In turn. The second click of a double click takes the focus back, so it too is answered. */
  handleTerminalLink(link: ExceptionLink): Promise<void> {
    const answer = this.lastAnswer.then(async () =>
      explainTraceback(this.server, await this.questionOf(link)),
    );
    this.lastAnswer = answer.catch(() => undefined);
    return answer;
  }

  async questionOf({ terminal, exception, line }: ExceptionLink): Promise<WhyParams> {
    const screen = (): Promise<string> => screenOf(terminal);
    let text = '';
    // The screen gets a second try, since a click can undo the selection by which it is read.
    for (const read of [() => this.output.of(terminal), screen, screen]) {
      text = await read();
      if (printedAs(readTracebacks(text), exception, line).length > 0) break;
    }
    return { text, exception, line };
  }
}
