import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Files = Record<string, string | Buffer>;

/** A temporary folder of files. */
export class Folder {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'classwise-')));

  constructor(files: Files = {}) {
    this.write(files);
  }

  path(name: string) {
    return join(this.root, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  remove(name = '.') {
    rmSync(this.path(name), { recursive: true, force: true, maxRetries: 5 });
  }
}
