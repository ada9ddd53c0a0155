import { anyOf, offsetsInRoles, Role } from '../../syntax/word-list';
import { cached, type FactHolder, mapDefined } from '../support/collections';
import type { SourceHost } from './host';
import { type ModuleFinder, type ModuleRef, parentOf } from './module-finder';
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

function homesOf({ file, folders }: ModuleRef): readonly string[] {
  return file === undefined ? folders : [parentOf(file)];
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
  /** The folders of the user's files and of the stubs that they import. */
  private readonly folders: Set<string>;
  private readonly packages = new Set<string>();

  constructor(
    files: readonly StoredFile[],
    private readonly finder: ModuleFinder,
    private readonly host: SourceHost,
  ) {
    this.folders = new Set(files.map(({ path }) => parentOf(path)));
    for (const file of files) {
      for (const ref of this.ownImportsOf(file)) {
        for (const home of homesOf(ref)) this.link(parentOf(file.path), home);
        for (const folder of ref.folders) this.packages.add(folder);
        if (ref.file !== undefined) this.folders.add(parentOf(ref.file));
      }
    }
    // Whoever has a package reaches all that is inside it.
    for (const folder of this.folders) {
      for (let above = parentOf(folder); above; above = parentOf(above)) {
        if (this.packages.has(above)) this.link(folder, above);
      }
    }
  }

  /** Whether they still hold with one more file. A stub is read only when a question comes to it. */
  holdWith(file: StoredFile): boolean {
    const folder = parentOf(file.path);
    const isNear = (home: string): boolean => this.rootOf(home) === this.rootOf(folder);
    return (
      this.folders.has(folder) &&
      this.ownImportsOf(file).every(
        (ref) => homesOf(ref).every(isNear) && ref.folders.every((one) => this.packages.has(one)),
      )
    );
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

  private ownImportsOf(importer: StoredFile): ModuleRef[] {
    return mapDefined([...importedModules(importer)], (name) => this.finder.find(importer.path, name)).filter(
      ({ file }) => file === undefined || this.folders.has(parentOf(file)) || this.host.owns(file),
    );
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
