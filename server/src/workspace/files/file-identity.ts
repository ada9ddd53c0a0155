import { platform } from '#platform';
import { cached } from '../../model/support/collections';
import { childOf, foldersUpFrom, nameOf, parentOf, pathBelow } from '../paths';
import { realPath } from './disk';

/** What decides among the paths of a file. */
export interface Surroundings {
  /** The folders that the user named, and the roots of their projects. */
  tops(): readonly string[];
  rootOf(folder: string): string;
  isLibrary(path: string): boolean;
  /** Whether a walk from `top` comes to the file or folder. */
  reaches(top: string, path: string): boolean;
  /** The links that a walk from `top` follows, by their real paths. */
  linksFrom(top: string): ReadonlyMap<string, string>;
}

/**
 * Gives each file one path, though links and disks that ignore letter case let it have several. Under two paths it
 * would be two modules, each with its own classes, and one of them would miss every edit.
 *
 * That path is the one by which a walk finds the file. It is not simply the real one: the editor knows its folder as
 * the user opened it, and a file that lies elsewhere belongs to the project through its link.
 */
export class FileIdentities {
  private readonly realPaths = new Map<string, string>();
  private readonly identities = new Map<string, string>();
  private topsByRealPath: Map<string, string> | undefined;
  private links: Map<string, string> | undefined;

  constructor(private readonly around: Surroundings) {}

  /** The file or folder need not exist. */
  of(path: string): string {
    return platform.files.holds(path) ? cached(this.identities, path, () => this.choose(path)) : path;
  }

  /** Whether the path leads elsewhere than when it was last asked for. */
  hasMoved(path: string): boolean {
    const known = this.realPaths.get(path);
    return known !== undefined && known !== this.resolve(path);
  }

  private choose(path: string): string {
    const { around } = this;
    const real = this.realOf(path);
    // Of two spellings of one folder, the first is kept.
    this.topsByRealPath ??= new Map(
      around
        .tops()
        .map((top) => [this.realOf(top), top] as const)
        .reverse(),
    );
    const inTops = spellingsOf(real, this.topsByRealPath);
    const reached = inTops.findLast((spelling) => around.reaches(spelling.top, spelling.path));
    if (reached) return reached.path;
    // Installers link each file of a package to a cache, where it has no neighbours to import.
    if (around.isLibrary(path)) return path;
    this.links ??= new Map(
      around
        .tops()
        .flatMap((top) => [...around.linksFrom(top)])
        .reverse(),
    );
    const [spelling] = [...spellingsOf(real, this.links), ...inTops];
    if (spelling || real === path) return spelling?.path ?? path;
    // A file that is opened by itself still has a project around it.
    const root = around.rootOf(parentOf(path));
    return spellingsOf(real, new Map([[this.realOf(root), root]]))[0]?.path ?? path;
  }

  private realOf(path: string): string {
    return cached(this.realPaths, path, () => this.resolve(path));
  }

  /** Through its folder, so that a file that has just been deleted keeps its path. */
  private resolve(path: string): string {
    const parent = parentOf(path);
    return parent === path ? path : realPath(childOf(this.realOf(parent), nameOf(path)));
  }
}

/** A real path as it reads through each of the entries that hold it, the innermost first. */
function spellingsOf(real: string, byRealPath: ReadonlyMap<string, string>): { top: string; path: string }[] {
  return foldersUpFrom(real).flatMap((folder) => {
    const top = byRealPath.get(folder);
    return top === undefined
      ? []
      : { top, path: folder === real ? top : childOf(top, pathBelow(folder, real)) };
  });
}
