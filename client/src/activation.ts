import * as vscode from 'vscode';
import { registerCommands } from './commands';
import { DiagramPanel } from './diagram/panel';
import { RulePages } from './rule-pages';
import { type ClientFactory, Server } from './server';
import { StatusItem } from './status-item';
import { registerWhy } from './why/register';

let server: Server | undefined;

export async function activateWith(
  context: vscode.ExtensionContext,
  createClient: ClientFactory,
): Promise<void> {
  const log = vscode.window.createOutputChannel('Classwise', { log: true });
  server = new Server(createClient, log);
  const diagram = new DiagramPanel(context.extensionUri, server);
  const rulePages = new RulePages(context.extensionUri, server);
  context.subscriptions.push(
    log,
    server,
    diagram,
    new StatusItem(server),
    ...registerWhy(server),
    ...registerCommands({ server, diagram, rulePages, log, extensionUri: context.extensionUri }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
