// Opens examples/ in VS Code with the extension loaded, or prints its findings where there is no `code`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';

function code(...args) {
  // On Windows `code` is a batch file, which only a shell can run.
  if (process.platform !== 'win32') return spawnSync('code', args, { encoding: 'utf8' });
  return spawnSync(`code ${args.map((arg) => `"${arg}"`).join(' ')}`, { encoding: 'utf8', shell: true });
}

if (code('--version').status === 0) {
  const first = readdirSync('examples').find((name) => name.endsWith('.py'));
  const opened = code(
    `--extensionDevelopmentPath=${resolve()}`,
    resolve('examples'),
    resolve('examples', first),
  );
  process.stderr.write(opened.stderr);
  console.log('To keep the extension: code --install-extension classwise.vsix');
  process.exitCode = opened.status ?? 1;
} else {
  console.log('There is no `code` command here, so these are the findings of examples/ instead.\n');
  const { status } = spawnSync(process.execPath, ['dist/cli.js', 'check', 'examples'], { stdio: 'inherit' });
  // Status 1 means findings, and the examples are there to have some.
  process.exitCode = status === 1 ? 0 : (status ?? 1);
}
