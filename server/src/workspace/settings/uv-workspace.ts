import picomatch from 'picomatch';
import { type Disk, optionalText } from '../files/disk';
import { absolutePath, childOf, nameOf } from '../paths';
import { PYPROJECT } from './settings-files';
import { tryParse, valueAt } from './toml-places';

/** How many levels `**` stands for. Members lie near the top, and the environment is not among them. */
const MAX_DEPTH = 4;

/** The folders that `uv sync` would put on the import path, for the members of the workspace at `root`. */
export function uvMemberPaths(disk: Disk, root: string): string[] {
  const workspace = valueAt(pyprojectIn(disk, root), ['tool', 'uv', 'workspace']);
  const foldersIn = (key: string): string[] =>
    [valueAt(workspace, [key])]
      .flat()
      .filter((glob) => typeof glob === 'string')
      .flatMap((glob) => foldersMatching(disk, root, glob.split('/').filter(Boolean)));
  const excluded = new Set(foldersIn('exclude'));
  return foldersIn('members')
    .filter((member) => !excluded.has(member) && disk.has(member, PYPROJECT))
    .map((member) => {
      const named = valueAt(pyprojectIn(disk, member), ['tool', 'uv', 'build-backend', 'module-root']);
      if (typeof named === 'string') return absolutePath(named, member);
      return disk.has(member, 'src') ? childOf(member, 'src') : member;
    });
}

function pyprojectIn(disk: Disk, folder: string): unknown {
  return disk.has(folder, PYPROJECT)
    ? tryParse(optionalText(childOf(folder, PYPROJECT), disk.files))
    : undefined;
}

function foldersMatching(disk: Disk, folder: string, parts: readonly string[], depth = 0): string[] {
  const [part, ...rest] = parts;
  if (part === undefined) return [folder];
  if (!/[*?[]/.test(part)) return foldersMatching(disk, absolutePath(part, folder), rest);
  const matches = picomatch(part, { nonegate: true });
  const inside = [...(disk.listing(folder)?.entries ?? [])]
    .flatMap(([name, kind]) => (kind === 'directory' ? childOf(folder, name) : []))
    .filter((inner) => matches(nameOf(inner)))
    .sort();
  if (part !== '**') return inside.flatMap((inner) => foldersMatching(disk, inner, rest));
  const deeper =
    depth < MAX_DEPTH ? inside.flatMap((inner) => foldersMatching(disk, inner, parts, depth + 1)) : [];
  return [...foldersMatching(disk, folder, rest), ...deeper];
}
