import { anyOf, offsetsInRoles, Role } from '../../syntax/word-list';
import { cached, type FactHolder } from '../support/collections';
import { type ModuleFinder, parentOf } from './module-finder';
import type { StoredFile } from './stored-file';

/** Files that imports connect. No object of one island can be followed into another. */
export interface Island {
  readonly id: number;
  readonly has: (path: string) => boolean;
}

const MODULE_NAME = /(?:\.[ \t]*|(?!import\b)[\p{L}\p{N}_]+(?:[ \t]*(?=\.))?)+/uy;

/** `import a.b` gives `a` too. */
function importedModules({ text, words }: StoredFile): Set<string> {
  const names = [...offsetsInRoles(words, anyOf(Role.Module))].flatMap((offset) => {
    MODULE_NAME.lastIndex = offset;
    const name = MODULE_NAME.exec(text)?.[0].replace(/\s/g, '') ?? '';
    return name.startsWith('.') ? [name] : [name, name.replace(/\..*/, '')];
  });
  return new Set(names);
}

/**
 * Divides the user's files into islands, a folder at a time. A question whose answer lies in one island need not read the
 * others. Valid until a file changes.
 */
export class Islands implements FactHolder {
  facts: FactHolder['facts'];
  /** From each folder to one of its island; following these leads to the same folder from all of them. */
  private readonly links = new Map<string, string>();
  private readonly byRoot = new Map<string, Island>();
  private readonly byFile = new Map<string, Island>();

  constructor(files: readonly StoredFile[], finder: ModuleFinder) {
    const folders = new Set(files.map(({ path }) => parentOf(path)));
    const packages = new Set<string>();
    for (const file of files) {
      for (const name of importedModules(file)) {
        const ref = finder.find(file.path, name);
        const homes = ref?.file === undefined ? (ref?.folders ?? []) : [parentOf(ref.file)];
        const isLibrary = ref?.file !== undefined && !folders.has(parentOf(ref.file));
        if (!ref || isLibrary) continue;
        for (const home of homes) this.link(parentOf(file.path), home);
        for (const folder of ref.folders) packages.add(folder);
      }
    }
    // Whoever has a package reaches all that is inside it.
    for (const folder of folders) {
      for (let above = parentOf(folder); above; above = parentOf(above)) {
        if (packages.has(above)) this.link(folder, above);
      }
    }
  }

  of(path: string): Island {
    return this.byFile.get(path) ?? cached(this.byFile, path, () => this.around(parentOf(path)));
  }

  private around(folder: string): Island {
    return cached(this.byRoot, this.rootOf(folder), () => {
      const island: Island = { id: this.byRoot.size, has: (path) => this.of(path) === island };
      return island;
    });
  }

  private link(a: string, b: string): void {
    const [first, second] = [this.rootOf(a), this.rootOf(b)];
    if (first !== second) this.links.set(first, second);
  }

  private rootOf(folder: string): string {
    let root = folder;
    for (let next = this.links.get(root); next !== undefined; next = this.links.get(root)) root = next;
    if (root !== folder) this.links.set(folder, root);
    return root;
  }
}
