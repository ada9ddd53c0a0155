import * as vscode from 'vscode';

export function isEnabled(resource?: vscode.Uri): boolean {
  return vscode.workspace.getConfiguration('classwise', resource).get('enable', true);
}

export function openSetting(name: string): vscode.Command {
  return { title: 'Open Settings', command: 'workbench.action.openSettings', arguments: [name] };
}

/** For a command that can do nothing while Classwise is off. Says so, where it is. */
export function requireEnabled(resource?: vscode.Uri): boolean {
  if (isEnabled(resource)) return true;
  const { title, command, arguments: args = [] } = openSetting('classwise.enable');
  void vscode.window
    .showInformationMessage('Classwise is turned off here, by the setting classwise.enable.', title)
    .then((choice) => choice && vscode.commands.executeCommand(command, ...(args as unknown[])));
  return false;
}
