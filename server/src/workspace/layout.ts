import { cached } from '../model/door/code';
import { Configuration } from './configuration';
import { Disk } from './files/disk';
import { FileSelection, type Neighbourhood, type Walk } from './files/file-selection';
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
  private readonly roots: ProjectRoots;
  private readonly selection: FileSelection;
  private readonly namedFiles: ReadonlySet<string>;
  private readonly openFiles: readonly string[];
  /** Skips only what tools have made. */
  private readonly everything: FileSelection;
  private neighbourhoodsFound: readonly Neighbourhood[] | undefined;
  private walked: Walk | undefined;
  private readonly membership = new Map<string, boolean>();
  private readonly filesByRoot = new Map<string, readonly string[]>();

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
  }

  /** The files to check. One that is named counts whatever it is called and wherever it lies. */
  targetFiles(): Walk {
    if (!this.walked) {
      const walks = this.roots.namedFolders
        .filter((folder) => this.disk.files.canWalk(folder))
        .map((folder) => this.selection.walk(folder));
      const named = [...this.namedFiles].filter((path) => !isStub(path));
      this.walked = {
        files: [...new Set([...named, ...walks.flatMap(({ files }) => files)])].sort(),
        unreadable: new Map(walks.flatMap(({ unreadable }) => [...unreadable])),
      };
    }
    return this.walked;
  }

  /** The files of the project at `root`, without those of projects inside it. None while they cannot all be told. */
  filesOf(root: string): readonly string[] {
    if (!this.disk.files.canWalk(root)) return [];
    let files = this.filesByRoot.get(root);
    if (!files) {
      const belongs = (folder: string): boolean => this.roots.rootOf(folder) === root;
      // What the user named may lie in a part of the project that a walk skips.
      const skipped = this.roots.namedFolders.filter(
        (folder) => belongs(folder) && !this.selection.reaches(root, folder, 'directory'),
      );
      const walked = [root, ...skipped].flatMap((top) => this.selection.walk(top, belongs).files);
      const named = [...this.namedFiles].filter((path) => belongs(parentOf(path)));
      files = [...new Set([...walked, ...named, ...this.neighbours(belongs)])];
      this.filesByRoot.set(root, files);
    }
    return files;
  }

  /** The files that no walk comes to, but that lie beside one that is named or open. */
  neighbours(belongs: (folder: string) => boolean = () => true): string[] {
    return this.neighbourhoods()
      .filter(({ folder }) => belongs(folder))
      .flatMap(
        ({ folder, withSubfolders }) =>
          this.everything.walk(folder, (inner) => withSubfolders && belongs(inner)).files,
      );
  }

  /** Whether the file is part of the project at `root`. Cheaper than listing them all. */
  isFileOf(root: string, path: string): boolean {
    return cached(this.membership, `${root}\0${path}`, () => {
      if (!isWithin(root, path)) return false;
      const isIncluded =
        this.isTargeted(path) || this.selection.reaches(root, path) || this.isNeighbour(path);
      return isIncluded && this.roots.rootOf(parentOf(path)) === root;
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
    return (
      this.disk.files.holds(path) &&
      !this.isTargeted(path) &&
      foldersUpFrom(path).some((above) => this.holdsLibrary(above))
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
