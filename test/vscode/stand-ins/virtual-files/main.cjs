const vscode = module.require('vscode');

const text = Buffer.from('class Job:\n    log = []\n\n    def run(self):\n        self.log.append(1)\n');
const TYPES = { '/': vscode.FileType.Directory, '/job.py': vscode.FileType.File };

function refuse(uri) {
  throw vscode.FileSystemError.NoPermissions(uri);
}

exports.activate = () => {
  vscode.workspace.registerFileSystemProvider('memory', {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => vscode.Disposable.from(),
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
    readDirectory: () => [['job.py', vscode.FileType.File]],
    stat(uri) {
      if (!TYPES[uri.path]) throw vscode.FileSystemError.FileNotFound(uri);
      return { type: TYPES[uri.path], ctime: 0, mtime: 0, size: text.length };
    },
    readFile(uri) {
      if (uri.path !== '/job.py') throw vscode.FileSystemError.FileNotFound(uri);
      return text;
    },
  });
};
