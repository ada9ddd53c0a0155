import * as vscode from 'vscode';
import { columnBesideCode } from './reveal';
import type { Server } from './server';

/** Shows the page of a rule in the Markdown preview. The manual ships with the extension, so its links work offline. */
export class RulePages {
  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
  ) {}

  /** Without a name, asks which rule. */
  async show(name?: string): Promise<void> {
    name ??= await this.pickRule();
    if (name === undefined) return;
    if (!(await this.rules()).some((rule) => rule.name === name)) {
      return void vscode.window.showInformationMessage(`Classwise has no rule named "${name}".`);
    }
    const page = vscode.Uri.joinPath(this.extensionUri, 'dist/manual/rules', `${name}.md`);
    const viewColumn = columnBesideCode();
    if (vscode.extensions.getExtension('vscode.markdown-language-features')) {
      // `markdown.showPreview` would take the first column, whichever is active.
      await (viewColumn === vscode.ViewColumn.Beside
        ? vscode.commands.executeCommand('markdown.showPreviewToSide', page)
        : vscode.commands.executeCommand(
            'vscode.openWith',
            page,
            'vscode.markdown.preview.editor',
            viewColumn,
          ));
    } else {
      await vscode.window.showTextDocument(page, { viewColumn });
    }
  }

  private async rules(): Promise<{ name: string; summary: string }[]> {
    return (await this.server.request('classwise/rules', {})) ?? [];
  }

  private async pickRule(): Promise<string | undefined> {
    const rules = await this.rules();
    const items = rules.map(({ name, summary }) => ({ label: name, detail: summary.replaceAll('`', '') }));
    const picked = await vscode.window.showQuickPick(items, {
      placeHolder: 'Which rule?',
      matchOnDetail: true,
    });
    return picked?.label;
  }
}
