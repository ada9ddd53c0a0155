import picomatch from 'picomatch';
import { foldersUpFrom, isWithin, pathBelow, portablePath } from '../paths';

/** Patterns as in `.gitignore`: one with a `/` starts at `base`, and any other matches a name at any depth. */
export class Globs {
  private readonly test: ((path: string) => boolean) | undefined;

  constructor(
    private readonly base: string,
    patterns: readonly string[],
  ) {
    const globs = patterns.map((pattern) => this.fromBase(pattern)).filter(Boolean);
    this.test = globs.length > 0 ? picomatch(globs, { dot: true, nonegate: true }) : undefined;
  }

  matches(path: string): boolean {
    return this.test !== undefined && isWithin(this.base, path) && this.test(pathBelow(this.base, path));
  }

  /** Whether the path or a folder around it matches. */
  covers(path: string): boolean {
    return foldersUpFrom(path).some((entry) => this.matches(entry));
  }

  private fromBase(pattern: string): string {
    const glob = portablePath(pattern).replace(/\/+$/, '');
    if (isWithin(this.base, glob)) return pathBelow(this.base, glob);
    return glob.includes('/') ? glob.replace(/^\.?\//, '') : glob && `**/${glob}`;
  }
}
