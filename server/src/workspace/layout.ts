import { platform } from '#platform';
import { cached } from '../model/support/collections';
import { Configuration } from './configuration';
import { isSourceFile } from './disk-events';
import { Disk } from './files/disk';
import { FileIdentities } from './files/file-identity';
import { FileSelection, type FolderWalk, type Neighbourhood, type Walk } from './files/file-selection';
import { isCheckedByName } from './files/source-file';
import { foldersUpFrom, isWithin, nameOf, parentOf } from './paths';
import type { Variables } from './platform/environments';
import type { FileStore } from './platform/platform';
import { ProjectRoots } from './project-roots';
import type { Overrides } from './settings/settings';

export interface LayoutOptions {
  /** The folders that are open in the editor, or the files and folders named on the command line. */
  readonly targets: readonly string[];
  /** Where the command was given. It serves as the root of a project that marks none. */
  readonly workingFolder?: string;
  /** Must give the same object for all paths that share their overrides. */
  readonly overrides?: (path: string) => Overrides;
  /** The process's environment variables by default. */
  readonly variables?: Variables;
  /** The platform's by default. */
  readonly files?: FileStore;
}

/** Which files there are, whose they are and how they are set up. Replaced whenever that may have changed. */
export class Layout {
  readonly disk: Disk;
  readonly configuration: Configuration;
  readonly identities: FileIdentities;
  private readonly roots: ProjectRoots;
  private readonly selection: FileSelection;
  private readonly namedFiles: ReadonlySet<string>;
  private readonly openFiles: readonly string[];
  /** Skips only what tools have made. */
  private readonly everything: FileSelection;
  private neighbourhoodsFound: readonly Neighbourhood[] | undefined;
  private walked: Walk | undefined;
  private readonly membership = new Map<string, boolean>();
  private readonly libraryFiles = new Map<string, boolean>();
  private readonly filesByRoot = new Map<string, ReadonlySet<string>>();
  private readonly folderWalks = new Map<string, FolderWalk>();
  private readonly projectWalks = new Map<string, FolderWalk>();

  /** With each target under its one path. It takes a first layout to tell that path. */
  static of(options: LayoutOptions, openFiles: Iterable<string> = []): Layout {
    const open = [...openFiles];
    const asNamed = new Layout(options, open);
    const targets = options.targets.map((target) => asNamed.identities.of(target));
    const isSame = targets.every((target, index) => target === options.targets[index]);
    return isSame ? asNamed : new Layout({ ...options, targets: [...new Set(targets)] }, open);
  }

  constructor(
    { targets, workingFolder, overrides, variables, files }: LayoutOptions,
    openFiles: Iterable<string> = [],
  ) {
    this.disk = new Disk(files);
    this.everything = new FileSelection(this.disk, () => false, false);
    this.openFiles = [...openFiles];
    this.roots = new ProjectRoots(this.disk, targets, workingFolder);
    this.configuration = new Configuration(this.disk, this.roots, overrides, variables);
    this.selection = new FileSelection(this.disk, (path) => this.configuration.excludes(path));
    const { namedFolders } = this.roots;
    this.namedFiles = new Set(
      targets.filter((target) => this.disk.files.holds(target) && !namedFolders.includes(target)),
    );
    this.identities = new FileIdentities({
      tops: () => {
        const folders = [...namedFolders, ...[...this.namedFiles].map(parentOf)];
        return [...new Set([...namedFolders, ...folders.map((folder) => this.roots.rootOf(folder))])];
      },
      rootOf: (folder) => this.roots.rootOf(folder),
      isLibrary: (path) => this.isLibrary(path),
      reaches: (top, path) => {
        const kind = this.disk.files.kindOf(path);
        return (kind !== 'file' || isSourceFile(path)) && this.selection.reaches(top, path, kind);
      },
      linksFrom: (top) => (namedFolders.includes(top) ? this.walkOf(top) : this.projectWalkOf(top)).links,
    });
  }

  /** The files to check. One that is named counts whatever it is called and wherever it lies. */
  targetFiles(): Walk {
    if (!this.walked) {
      const walks = this.roots.namedFolders
        .filter((folder) => this.disk.files.canWalk(folder))
        .map((folder) => this.walkOf(folder));
      const named = [...this.namedFiles].filter((path) => !isStub(path));
      this.walked = {
        files: [...new Set([...named, ...walks.flatMap((walk) => this.filesIn(walk))])].sort(),
        unreadable: new Map(walks.flatMap(({ unreadable }) => [...unreadable])),
      };
    }
    return this.walked;
  }

  /** The files of the project at `root`, without those of projects inside it. None while they cannot all be told. */
  filesOf(root: string): readonly string[] {
    return [...this.fileSetOf(root)];
  }

  /** The files that no walk comes to, but that lie beside one that is named or open. */
  neighbours(belongs: (folder: string) => boolean = () => true): string[] {
    return this.neighbourhoods()
      .filter(({ folder }) => belongs(folder))
      .flatMap(({ folder, withSubfolders }) =>
        this.filesIn(this.everything.walk(folder, (inner) => withSubfolders && belongs(inner))),
      );
  }

  /** The real paths of what is linked into the project at `root`. */
  linkTargetsOf(root: string): string[] {
    return platform.files.holds(root) ? [...this.projectWalkOf(root).links.keys()] : [];
  }

  /** Whether the file is part of the project at `root`. Cheaper than listing them all. */
  isFileOf(root: string, path: string): boolean {
    return cached(this.membership, `${root}\0${path}`, () => {
      if (isWithin(root, path) && this.roots.rootOf(parentOf(path)) === root) {
        return this.isTargeted(path) || this.selection.reaches(root, path) || this.isNeighbour(path);
      }
      // A file of another project is part of this one too where a link leads to it.
      return !this.isLibrary(path) && this.linkTargetsOf(root).length > 0 && this.fileSetOf(root).has(path);
    });
  }

  /** Whether opening the file adds its neighbours to its project, because no walk comes to them. */
  bringsNeighbours(path: string): boolean {
    return (
      this.disk.files.holds(path) &&
      !this.isTargeted(path) &&
      this.isSetAside(path) &&
      !this.isLibrary(path) &&
      !this.isExcluded(path)
    );
  }

  /** Whether the file lies in an installed package or a standard library that the user did not ask to check. */
  isLibrary(path: string): boolean {
    return cached(
      this.libraryFiles,
      path,
      () =>
        this.disk.files.holds(path) &&
        !this.isTargeted(path) &&
        foldersUpFrom(path).some((above) => this.holdsLibrary(above)),
    );
  }

  /** Whether `exclude` names the file, or a folder around it below the folder that the user named. */
  isExcluded(path: string): boolean {
    if (!this.disk.files.holds(path)) return false;
    const entries = foldersUpFrom(path);
    const named = entries.findIndex((entry) => this.roots.namedFolders.includes(entry));
    return entries.slice(0, named).some((entry) => this.configuration.excludes(entry));
  }

  /** Whether the project at `root` has to do with anything that the user named. */
  concerns(root: string): boolean {
    return this.roots.namedFolders.some((folder) => isWithin(folder, root) || isWithin(root, folder));
  }

  private fileSetOf(root: string): ReadonlySet<string> {
    if (!this.disk.files.canWalk(root)) return new Set();
    let files = this.filesByRoot.get(root);
    if (!files) {
      const belongs = (folder: string): boolean => this.roots.rootOf(folder) === root;
      // What the user named may lie in a part of the project that a walk skips.
      const skipped = this.roots.namedFolders.filter(
        (folder) => belongs(folder) && !this.selection.reaches(root, folder, 'directory'),
      );
      const walks = [this.projectWalkOf(root), ...skipped.map((top) => this.selection.walk(top, belongs))];
      const walked = walks.flatMap((walk) => this.filesIn(walk));
      const named = [...this.namedFiles].filter((path) => belongs(parentOf(path)));
      files = new Set([...walked, ...named, ...this.neighbours(belongs)]);
      this.filesByRoot.set(root, files);
    }
    return files;
  }

  private walkOf(folder: string): FolderWalk {
    return cached(this.folderWalks, folder, () => this.selection.walk(folder));
  }

  private projectWalkOf(root: string): FolderWalk {
    return cached(this.projectWalks, root, () =>
      this.selection.walk(root, (folder) => this.roots.rootOf(folder) === root),
    );
  }

  /** What one walk finds through a link, another may find under its own name. */
  private filesIn({ files, links }: FolderWalk): string[] {
    return links.size === 0 ? files : files.map((path) => this.identities.of(path));
  }

  private isSetAside(path: string): boolean {
    return !this.selection.reaches(this.roots.rootOf(parentOf(path)), path);
  }

  /** A claim such as "nothing ever sets it" must have seen the files around one that is ignored, and yet checked. */
  private neighbourhoods(): readonly Neighbourhood[] {
    if (!this.neighbourhoodsFound) {
      const found = [
        ...[...this.namedFiles].filter((path) => this.isSetAside(path)),
        ...this.openFiles.filter((path) => this.bringsNeighbours(path)),
      ].map((path) => this.selection.neighbourhoodOf(this.roots.rootOf(parentOf(path)), path));
      this.neighbourhoodsFound = [...new Map(found.map((one) => [JSON.stringify(one), one])).values()];
    }
    return this.neighbourhoodsFound;
  }

  private isNeighbour(path: string): boolean {
    return this.neighbourhoods().some(({ folder, withSubfolders }) =>
      withSubfolders ? this.everything.reaches(folder, path) : parentOf(path) === folder,
    );
  }

  private isTargeted(path: string): boolean {
    if (this.namedFiles.has(path)) return true;
    return (
      isCheckedByName(path) && this.roots.namedFolders.some((folder) => this.selection.reaches(folder, path))
    );
  }

  private holdsLibrary(folder: string): boolean {
    const name = nameOf(folder);
    if (name === 'site-packages' || name === 'dist-packages') return true;
    return /^(Lib|(python|pypy)[\d.]+t?)$/.test(name) && this.disk.has(folder, 'os.py');
  }
}

export function isStub(path: string): boolean {
  return path.endsWith('.pyi');
}
