import type { PythonVersion } from '../../model/modules/host';

/** Assumed where nothing tells: the newest Python refuses the least code. */
export const NEWEST_PYTHON: PythonVersion = [3, 14];

/** The first `major.minor` in text such as `3.11.7` or `python3.13t`. */
export function versionIn(text: string): PythonVersion | undefined {
  const match = /(?<![\d.])([23])\.(\d+)/.exec(text);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}

/** The oldest version that a requirement such as `>=3.9, <4` or Poetry's `^3.9 || ^2.7` allows. */
export function oldestAllowed(requirement: string): PythonVersion | undefined {
  const lowerBounds = requirement.split('||').flatMap((alternative) => {
    const clauses = [...alternative.matchAll(/([<>=!~^]*)\s*(\d[\w.*]*)/g)];
    const bounds = clauses.flatMap(([, operator = '', number = '']) => {
      const version = /[<!]/.test(operator) ? undefined : versionIn(number);
      return version ? [version] : [];
    });
    return bounds.sort(compareVersions).slice(-1);
  });
  return lowerBounds.sort(compareVersions)[0];
}

export function compareVersions(a: PythonVersion, b: PythonVersion): number {
  return a[0] - b[0] || a[1] - b[1];
}
