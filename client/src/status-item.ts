import * as vscode from 'vscode';
import { State } from 'vscode-languageclient';
import { NO_ENVIRONMENT } from '../../server/src/lsp/protocol';
import { isEnabled, openSetting } from './enabled';
import type { Server } from './server';

const { Information, Warning, Error: Failure } = vscode.LanguageStatusSeverity;
const SHOW_LOG = { title: 'Show Log', command: 'classwise.showLog' };
const RESTART = { title: 'Restart', command: 'classwise.restart' };

type Appearance = Partial<Pick<vscode.LanguageStatusItem, 'detail' | 'busy' | 'severity' | 'command'>>;

/** Says whether the server runs, and which Python environment it uses for the active file. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.languages.createLanguageStatusItem('classwise.status', 'python');
  private readonly subscriptions: vscode.Disposable;
  private updates = 0;

  constructor(private readonly server: Server) {
    this.item.name = 'Classwise';
    this.item.text = 'Classwise';
    this.subscriptions = vscode.Disposable.from(
      this.item,
      server.onDidChange(() => void this.update()),
      vscode.window.onDidChangeActiveTextEditor(() => void this.update()),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async update(): Promise<void> {
    const update = ++this.updates;
    const appearance = await this.appearance();
    if (update !== this.updates) return;
    Object.assign(this.item, { busy: false, severity: Information, command: SHOW_LOG, ...appearance });
  }

  private async appearance(): Promise<Appearance> {
    if (this.server.state === State.Starting) return { detail: 'starting', busy: true };
    if (this.server.state !== State.Running) {
      return { detail: 'stopped', severity: Failure, command: RESTART };
    }
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== 'python') return {};
    if (!isEnabled(document.uri)) {
      return { detail: 'turned off by classwise.enable', command: openSetting('classwise.enable') };
    }
    // The request fails only when the server has just stopped, which causes another update.
    const status = await this.server
      .request('classwise/status', { uri: document.uri.toString() })
      .catch(() => null);
    if (!status) return { detail: 'not checking this file' };
    if (!status.isReported) return { detail: 'no findings here: a library or excluded file' };
    const fallback =
      status.environment === NO_ENVIRONMENT ? ': using built-in facts on standard classes and libraries' : '';
    const detail = `Python ${status.pythonVersion}, ${status.environment}${fallback}`;
    if (status.withheld !== undefined) {
      return {
        detail: `${status.withheld}, so findings that need the whole project are withheld. ${detail}`,
        severity: Warning,
      };
    }
    if (status.refusedPython !== undefined) {
      return {
        detail: `${status.refusedPython} is not a Python interpreter or environment. In its place: ${detail}`,
        severity: Warning,
        command: openSetting('classwise.python'),
      };
    }
    return { detail: status.indexing ? `${detail} (indexing)` : detail, busy: status.indexing };
  }
}
