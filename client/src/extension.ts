// The entry where there is Node: the server is a process.
import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from './activation';

export { deactivate } from './activation';

/** .vscode/launch.json attaches to this port. */
const WITH_INSPECTOR = ['--inspect=127.0.0.1:6009'];

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const isDevelopment = context.extensionMode === vscode.ExtensionMode.Development;
  const server = {
    module: context.asAbsolutePath('dist/cli.js'),
    args: ['server'],
    transport: TransportKind.stdio,
    options: { execArgv: isDevelopment ? WITH_INSPECTOR : [] },
  };
  return activateWith(context, (id, name, options) => new LanguageClient(id, name, server, options));
}
