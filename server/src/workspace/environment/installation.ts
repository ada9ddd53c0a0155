import type { PythonVersion } from '../../model/modules/host';
import { type Disk, kindOnDisk, optionalText, realPath } from '../files/disk';
import { absolutePath, childOf, nameOf, parentOf } from '../paths';
import { compareVersions, versionIn } from './python-version';

/** A Python installation or virtual environment, as its folders show it. */
export interface Installation {
  readonly prefix: string;
  readonly version: PythonVersion | undefined;
  readonly standardLibrary: string | undefined;
  readonly sitePackages: readonly string[];
  /** Whether it also sees what `pip install --user` installs. */
  readonly seesUserPackages: boolean;
}

/** `path` names an interpreter, or the folder of an environment or installation. */
export function readInstallation(disk: Disk, path: string): Installation | undefined {
  const kind = kindOnDisk(path);
  if (!kind) return undefined;
  // A virtual environment's interpreter is a link to its base, so look before following it.
  const prefix = prefixOf(kind === 'file' ? parentOf(path) : path);
  if (disk.has(prefix, 'pyvenv.cfg')) return readVirtualEnvironment(disk, prefix);
  return kind === 'file' ? readByInterpreter(disk, path) : readPrefix(disk, prefix, undefined);
}

/** The Python extension offers a conda environment in which no Python is installed yet, by its folder. */
export function readEmptyCondaEnvironment(disk: Disk, prefix: string): Installation | undefined {
  if (!disk.has(prefix, 'conda-meta')) return undefined;
  return {
    prefix,
    version: undefined,
    standardLibrary: undefined,
    sitePackages: [],
    seesUserPackages: false,
  };
}

function prefixOf(folder: string): string {
  return /^(bin|scripts)$/i.test(nameOf(folder)) ? parentOf(folder) : folder;
}

function readByInterpreter(disk: Disk, interpreter: string): Installation | undefined {
  const real = realPath(interpreter);
  return readPrefix(disk, prefixOf(parentOf(real)), versionIn(nameOf(real)));
}

function readVirtualEnvironment(disk: Disk, prefix: string): Installation {
  const config = readConfig(childOf(prefix, 'pyvenv.cfg'));
  const stated = versionIn(config.get('version') ?? config.get('version_info') ?? '');
  const library = libraryFolders(disk, prefix, stated)[0];
  const version = stated ?? (library === undefined ? undefined : versionIn(nameOf(library)));
  const base = readBase(disk, prefix, config, version);
  const seesBase = config.get('include-system-site-packages')?.toLowerCase() === 'true';
  return {
    prefix,
    version: version ?? base?.version,
    standardLibrary: base?.standardLibrary,
    sitePackages: [...sitePackagesOf(disk, prefix, version), ...(seesBase ? (base?.sitePackages ?? []) : [])],
    seesUserPackages: seesBase,
  };
}

/** The installation that a virtual environment was made from. */
function readBase(
  disk: Disk,
  prefix: string,
  config: ReadonlyMap<string, string>,
  version: PythonVersion | undefined,
): Installation | undefined {
  const home = config.get('home');
  const interpreters = [
    config.get('base-executable') ?? config.get('executable'),
    // Homebrew's `home` holds only links into the real installation.
    home && childOf(home, `python${version?.join('.') ?? 3}`),
    'bin/python',
  ];
  const folders = [
    ...(home ? [absolutePath(home, prefix)] : []),
    ...interpreters.flatMap((file) => (file ? [parentOf(realPath(absolutePath(file, prefix)))] : [])),
  ];
  return folders
    .map((folder) => readPrefix(disk, prefixOf(folder), version))
    .find((base) => base !== undefined);
}

function readConfig(path: string): Map<string, string> {
  const lines = optionalText(path).matchAll(/^\s*([\w-]+)\s*=(.*)$/gm);
  return new Map([...lines].map(([, key = '', value = '']) => [key.toLowerCase(), value.trim()]));
}

function readPrefix(disk: Disk, prefix: string, wanted: PythonVersion | undefined): Installation | undefined {
  const standardLibrary = libraryFolders(disk, prefix, wanted).find((folder) => disk.has(folder, 'os.py'));
  if (standardLibrary === undefined) return undefined;
  const version = versionIn(nameOf(standardLibrary)) ?? wanted ?? windowsVersion(disk, prefix);
  const sitePackages = sitePackagesOf(disk, prefix, version);
  return { prefix, version, standardLibrary, sitePackages, seesUserPackages: true };
}

/** `lib/python3.12` and its like, newest first, or Windows's `Lib`. */
function libraryFolders(disk: Disk, prefix: string, wanted: PythonVersion | undefined): string[] {
  const versioned = ['lib', 'lib64'].flatMap((lib) => {
    const folder = childOf(prefix, lib);
    // Conda links `python3.1` to `python3.11`; other prefixes make `lib64` a link to `lib`.
    if (lib === 'lib64' && disk.listing(prefix)?.links.has(lib)) return [];
    return disk.namesIn(folder).flatMap((name) => {
      const version = /^(python|pypy)\d\.\d+t?$/.test(name) ? versionIn(name) : undefined;
      const fits = version && (!wanted || compareVersions(version, wanted) === 0);
      return fits ? [{ path: childOf(folder, name), version }] : [];
    });
  });
  const folders = versioned.sort((a, b) => compareVersions(b.version, a.version)).map(({ path }) => path);
  return disk.has(prefix, 'Lib') ? [...folders, childOf(prefix, 'Lib')] : folders;
}

function sitePackagesOf(disk: Disk, prefix: string, version: PythonVersion | undefined): string[] {
  // Debian and Fedora send pip to `/usr/local`, and Debian keeps its own packages in `python3/dist-packages`.
  const libraries = [
    ...libraryFolders(disk, childOf(prefix, 'local'), version),
    ...libraryFolders(disk, prefix, version),
    childOf(prefix, `lib/python${version?.[0] ?? 3}`),
  ];
  return libraries.flatMap((library) =>
    ['site-packages', 'dist-packages']
      .filter((name) => disk.has(library, name))
      .map((name) => childOf(library, name)),
  );
}

/** On Windows only the name of a file such as `python312.dll` tells the version. */
function windowsVersion(disk: Disk, prefix: string): PythonVersion | undefined {
  const library = disk.namesIn(prefix).find((name) => /^python\d\d+t?\.dll$/i.test(name));
  return library === undefined ? undefined : versionIn(library.replace(/\d/, '$&.'));
}
