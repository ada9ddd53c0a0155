import * as vscode from 'vscode';
import { type BaseLanguageClient, type LanguageClientOptions, State } from 'vscode-languageclient';
import {
  CHANGED,
  CURSOR,
  type CursorParams,
  type ParamsOf,
  type Requests,
  type ResultOf,
} from '../../server/src/lsp/protocol';
import { clientOptions, workspaceSchemes } from './client-options';
import { followCursor } from './cursor';
import { SelectedInterpreter } from './selected-interpreter';
import { serveFiles } from './workspace-files';

export type ClientFactory = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

/** Runs the language server. The language client starts it again when it dies. */
export class Server implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when the server starts or stops, and when what it knows of the project changes. */
  readonly onDidChange = this.changed.event;

  private client: BaseLanguageClient | undefined;
  private lastTransition: Promise<void> = Promise.resolve();
  private schemes = '';
  private readonly interpreter: SelectedInterpreter;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly createClient: ClientFactory,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.interpreter = new SelectedInterpreter(log, () => this.announceSettings());
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.interpreter,
      followCursor((cursor) => this.announceCursor(cursor)),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.announceSettings()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => {
        if (workspaceSchemes().join() !== this.schemes) void this.restart();
      }),
    );
  }

  get state(): State {
    return this.client?.state ?? State.Starting;
  }

  restart(): Promise<void> {
    return this.inTurn(async () => {
      await this.stopClient();
      this.schemes = workspaceSchemes().join();
      const client = this.createClient('classwise', 'Classwise', clientOptions(this.log, this.interpreter));
      serveFiles(client);
      client.onDidChangeState(() => this.changed.fire());
      client.onNotification(CHANGED, () => this.changed.fire());
      this.client = client;
      await client.start();
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.stopClient());
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: ParamsOf<Method>,
  ): Promise<ResultOf<Method>> {
    await this.lastTransition;
    if (!this.client || this.state === State.Stopped || this.state === State.StartFailed) {
      throw new Error('The Classwise server has stopped. Run "Classwise: Restart Server".');
    }
    return this.client.sendRequest<ResultOf<Method>>(method, params);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** Two quick restarts must not leave two servers. */
  private inTurn(transition: () => Promise<void>): Promise<void> {
    this.lastTransition = this.lastTransition.then(transition).catch((error: unknown) => {
      this.log.error('The server could not be started.', error);
    });
    return this.lastTransition;
  }

  private async stopClient(): Promise<void> {
    // A server that hangs does not answer in time; the language client then ends its process.
    await this.client?.dispose().catch((error: unknown) => this.log.warn('The server did not stop.', error));
  }

  private announceCursor(cursor: CursorParams): void {
    if (this.state === State.Running) void this.client?.sendNotification(CURSOR, cursor);
  }

  /** The server answers by asking for the settings of each folder. */
  private announceSettings(): void {
    if (this.state !== State.Running) return;
    void this.client?.sendNotification('workspace/didChangeConfiguration', { settings: null });
  }
}
