// `#environments` is apart from `#platform`, because its Node side is built on the files of the workspace.
import type { PythonVersion } from '../../model/modules/host';
import type { Disk } from '../files/disk';

export type Variables = Readonly<Record<string, string | undefined>>;

/** Where the libraries of a project are. It is found by reading files: no program is ever run. */
export interface Environment {
  readonly prefix: string;
  /** How it was found, for users. */
  readonly origin: string;
  readonly version: PythonVersion | undefined;
  readonly standardLibrary: string | undefined;
  /** In the order of `sys.path`. */
  readonly libraryRoots: readonly string[];
  readonly mappedModules: ReadonlyMap<string, string>;
}

export interface Finder {
  /** `python` is a path, relative to `folder`, or the name of a command. */
  chosen(python: string, folder: string | undefined): Environment | undefined;
  /** `folders` are the project's root and the roots around it. */
  discover(folders: readonly string[]): Environment | undefined;
}

export interface Environments {
  /** The names of the files in a project that bear on which environment it has. */
  readonly setupFiles: readonly string[];
  /** Undefined where no Python can be installed. The variables are the process's by default. */
  finder(disk: Disk, variables: Variables | undefined): Finder | undefined;
}
