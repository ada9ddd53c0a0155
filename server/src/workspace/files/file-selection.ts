import type { EntryKind } from '../../model/modules/host';
import { childOf, foldersUpFrom, isWithin, nameOf, parentOf } from '../paths';
import { type Disk, realPath } from './disk';
import { entering, type Gitignore, isIgnored, readGitignore } from './gitignore';
import { isHomeFolder, isSharedFolder } from './shared-folders';
import { isCheckedByName } from './source-file';

const TOOL_FOLDERS = new Set([
  ...['.bzr', '.git', '.hg', '.jj', '.svn'],
  ...['.direnv', '.eggs', '.nox', '.pixi', '.pyenv', '.tox', '.venv', '__pypackages__'],
  ...['dist-packages', 'node_modules', 'site-packages'],
  ...['.ipynb_checkpoints', '.mypy_cache', '.pytest_cache', '.pytype', '.ruff_cache', '__pycache__'],
  ...['.cursor', '.history', '.idea', '.ipython', '.vs', '.vscode', '.windsurf'],
  ...['.cursor-server', '.vscode-insiders', '.vscode-oss', '.vscode-server', '.vscode-test'],
  ...['.cache', '.conda', '.hypothesis', '.local', '.pdm-build', '.serverless', '.terraform', '.yarn'],
]);

/** An environment, or a cache that says that it is one. */
const TOOL_MARKERS = ['pyvenv.cfg', 'conda-meta', 'CACHEDIR.TAG'];

/** In a home folder, all that is hidden is some tool's. In a project, `.github` and its like hold the user's scripts. */
const HIDDEN_FOLDER = /^(?:\.|(?:AppData|Library)$)/;

/** Also fair names for a package, as in `pip/_internal/operations/build`. */
const OUTPUT_FOLDERS = new Set(['_build', 'buck-out', 'build', 'dist', 'venv']);

export interface Walk {
  readonly files: string[];
  /** Folders that could not be read, with the cause. */
  readonly unreadable: Map<string, string>;
}

export interface FolderWalk extends Walk {
  /** The links that were followed, by their real paths. */
  readonly links: Map<string, string>;
}

/** Files that a walk skips, but that belong with one that the user has opened or named. */
export interface Neighbourhood {
  readonly folder: string;
  readonly withSubfolders: boolean;
}

/** A name that only a pattern for everything, such as `scratch/*`, matches. */
const ANY_NAME = '\0';

/** Which files below a folder are the user's own Python code. */
export class FileSelection {
  private readonly gitignores = new Map<string, readonly Gitignore[]>();
  private readonly skippedFolders = new Map<string, boolean>();

  constructor(
    private readonly disk: Disk,
    private readonly isExcluded: (path: string) => boolean,
    private readonly honoursGitignore = true,
  ) {}

  /** Whether a walk from `top` would come to the entry, whatever it is called. */
  reaches(top: string, path: string, kind: EntryKind = 'file'): boolean {
    if (path === top) return true;
    return isWithin(top, path) && this.reaches(top, parentOf(path), 'directory') && !this.skips(path, kind);
  }

  /** Lists each file once, by its real name where it has one below `top`. Stays out of folders that `enters` refuses. */
  walk(top: string, enters: (folder: string) => boolean = () => true): FolderWalk {
    const walk: FolderWalk = { files: [], unreadable: new Map(), links: new Map() };
    const realTop = realPath(top);
    const seen = new Set<string>();
    const links: [path: string, kind: EntryKind][] = [];

    const visit = (path: string, real: string, kind: EntryKind): void => {
      if (seen.has(real)) return;
      seen.add(real);
      if (kind === 'file') return void walk.files.push(path);
      const listing = this.disk.listing(path);
      if (!listing) return void walk.unreadable.set(path, this.disk.problemWith(path) ?? '');
      for (const [name, childKind] of listing.entries) {
        if (childKind === 'file' && !isCheckedByName(name)) continue;
        const child = childOf(path, name);
        if (this.skips(child, childKind) || (childKind === 'directory' && !enters(child))) continue;
        if (listing.links.has(name)) links.push([child, childKind]);
        else visit(child, childOf(real, name), childKind);
      }
    };

    visit(top, realTop, 'directory');
    // Links found on the way join the list, and so the loop.
    for (const [link, kind] of links) {
      const real = realPath(link);
      if (isWithin(real, realTop) || seen.has(real)) continue;
      walk.links.set(real, link);
      visit(link, real, kind);
    }
    walk.files.sort();
    return walk;
  }

  /** For a file that a walk from `top` does not reach: the folder that was set aside as a whole, or else its own. */
  neighbourhoodOf(top: string, file: string): Neighbourhood {
    const own = { folder: parentOf(file), withSubfolders: false };
    const folders = foldersUpFrom(own.folder).filter((folder) => isWithin(top, folder));
    const tool = folders.findIndex((folder) => folder !== top && this.belongsToTool(folder));
    const isSetAside = (folder: string): boolean =>
      (folder !== top && this.isUnwanted(folder, 'directory')) ||
      this.isUnwanted(childOf(folder, ANY_NAME), 'directory');
    const output = folders.find((folder) => folder !== top && this.isOutput(folder));
    // What a tool has installed is many unrelated things, a folder each.
    const aside = tool >= 0 ? folders[tool - 1] : (output ?? folders.findLast(isSetAside));
    return aside === undefined ? own : { folder: aside, withSubfolders: true };
  }

  private skips(path: string, kind: EntryKind): boolean {
    if (kind === 'file') return this.isUnwanted(path, kind);
    let skipped = this.skippedFolders.get(path);
    if (skipped === undefined) {
      skipped = this.isUnwanted(path, kind) || this.belongsToTool(path) || this.isOutput(path);
      this.skippedFolders.set(path, skipped);
    }
    return skipped;
  }

  private isUnwanted(path: string, kind: EntryKind): boolean {
    const gitignores = this.honoursGitignore ? this.gitignoresIn(parentOf(path)) : [];
    return isIgnored(gitignores, path, kind) || this.isExcluded(path);
  }

  private belongsToTool(folder: string): boolean {
    const name = nameOf(folder);
    if (TOOL_FOLDERS.has(name) || (HIDDEN_FOLDER.test(name) && isHomeFolder(parentOf(folder)))) return true;
    return TOOL_MARKERS.some((marker) => this.disk.has(folder, marker));
  }

  private isOutput(folder: string): boolean {
    const { disk } = this;
    return OUTPUT_FOLDERS.has(nameOf(folder)) && !disk.isPackage(folder) && !disk.isPackage(parentOf(folder));
  }

  private gitignoresIn(folder: string): readonly Gitignore[] {
    let gitignores = this.gitignores.get(folder);
    if (!gitignores) {
      const own = readGitignore(this.disk, folder);
      gitignores = [...(own ? [own] : []), ...this.inheritedGitignores(folder)];
      this.gitignores.set(folder, gitignores);
    }
    return gitignores;
  }

  private inheritedGitignores(folder: string): readonly Gitignore[] {
    const parent = parentOf(folder);
    if (parent === folder || this.disk.has(folder, '.git') || isSharedFolder(parent)) return [];
    const outer = this.gitignoresIn(parent);
    // An ignored folder is only entered when the user names it, and then its files are wanted.
    return isIgnored(outer, folder, 'directory') ? [] : entering(outer, folder);
  }
}
