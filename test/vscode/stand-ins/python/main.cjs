const vscode = module.require('vscode');

exports.activate = () => {
  const changed = new vscode.EventEmitter();
  let chosen = 'first';
  const active = () => ({
    id: chosen,
    path: `${vscode.workspace.workspaceFolders[0].uri.fsPath}/${chosen}/bin/python`,
  });
  vscode.commands.registerCommand('standIn.choose', () => {
    chosen = 'second';
    changed.fire(active());
  });
  return {
    environments: { getActiveEnvironmentPath: active, onDidChangeActiveEnvironmentPath: changed.event },
  };
};
