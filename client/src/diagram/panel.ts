import * as vscode from 'vscode';
import type { Diagram } from '../../../server/src/lsp/protocol';
import { columnBesideCode, reveal } from '../reveal';
import type { Server } from '../server';
import type { FromWebview, ToWebview } from './messages';
import { diagramPage } from './page';

/** The one diagram panel: which class it shows, and keeping that current. The drawing is in `webview/`. */
export class DiagramPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private diagram: Diagram | undefined;
  private sourceColumn = vscode.ViewColumn.One;
  private refreshing = false;
  private outdated = false;
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
  ) {
    this.subscription = server.onDidChange(() => void this.refresh());
  }

  async showClassAtCursor({ document, selection, viewColumn }: vscode.TextEditor): Promise<void> {
    const position = { line: selection.active.line, character: selection.active.character };
    const diagram = await this.server.request('classwise/diagram', {
      textDocument: { uri: document.uri.toString() },
      position,
    });
    if (!diagram) {
      void vscode.window.showInformationMessage('Put the cursor in a class, or on the name of one.');
      return;
    }
    this.sourceColumn = viewColumn ?? vscode.ViewColumn.One;
    this.panel ??= this.createPanel();
    this.panel.title = `${diagram.address.name} (class diagram)`;
    this.panel.reveal();
    this.show(diagram, true);
  }

  async copyAsMermaid(): Promise<void> {
    if (!this.diagram) return;
    await vscode.env.clipboard.writeText(this.diagram.mermaid);
    vscode.window.setStatusBarMessage('Copied the diagram as Mermaid', 4000);
  }

  dispose(): void {
    this.subscription.dispose();
    this.panel?.dispose();
  }

  private createPanel(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel('classwise.diagram', '', columnBesideCode(), {
      enableScripts: true,
      enableForms: false,
      retainContextWhenHidden: true,
      localResourceRoots: ['dist', 'media'].map((folder) => vscode.Uri.joinPath(this.extensionUri, folder)),
    });
    panel.iconPath = vscode.Uri.joinPath(this.extensionUri, 'media/icon.png');
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    panel.webview.html = diagramPage(panel.webview, this.extensionUri);
    panel.onDidChangeViewState(() => this.outdated && this.refresh());
    panel.onDidDispose(() => (this.panel = this.diagram = undefined));
    return panel;
  }

  private async receive(message: FromWebview): Promise<void> {
    if (message.kind === 'reveal') await reveal(message.place, this.sourceColumn);
    else if (message.kind === 'copyAsMermaid') await this.copyAsMermaid();
    else if (this.diagram) this.show(this.diagram, true);
  }

  /** One request at a time: changes that come meanwhile are covered by one more. */
  private async refresh(): Promise<void> {
    this.outdated = true;
    if (this.refreshing) return;
    this.refreshing = true;
    while (this.outdated && this.diagram && this.panel?.visible) {
      this.outdated = false;
      const shown = this.diagram;
      const current = await this.server.request('classwise/diagram', shown.address).catch(() => null);
      if (this.diagram !== shown) continue;
      if (current) this.show(current, false);
      else {
        this.post({
          kind: 'notice',
          text: `${shown.address.name} is not found now. This is its last state.`,
        });
      }
    }
    this.refreshing = false;
  }

  private show(diagram: Diagram, fresh: boolean): void {
    this.diagram = diagram;
    this.post({ kind: 'show', hierarchy: diagram.hierarchy, fresh });
  }

  private post(message: ToWebview): void {
    void this.panel?.webview.postMessage(message);
  }
}
