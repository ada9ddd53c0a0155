import { URI } from 'vscode-uri';
import { isDiskPath, portablePath } from './paths';

/** A document that is no file keeps its URI as its path. */
export function uriToPath(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? portablePath(parsed.fsPath).replace(/(?<=[^:/])\/$/, '') : uri;
}

export function pathToUri(path: string): string {
  return isDiskPath(path) ? URI.file(path).toString() : path;
}
