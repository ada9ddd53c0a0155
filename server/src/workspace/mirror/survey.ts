import { Layout, type LayoutOptions } from '../layout';
import { MAX_VIRTUAL_FILES, MAX_VIRTUAL_FOLDERS } from '../limits';
import { nameOf } from '../paths';
import type { Progress } from '../workspace';
import { type Answer, fetchAll, isRefusal, type Mirror, type Refusal } from './mirror';
import { MirrorView } from './mirror-view';

export interface SurveyRequest {
  readonly mirror: Mirror;
  readonly options: LayoutOptions;
  readonly openFiles: () => Iterable<string>;
  /** False once the files have changed, so that the survey would have to start over. */
  readonly isWanted: () => boolean;
  readonly onProgress: Progress;
}

/** Fetches every file of the mirror's projects. Returns why they are not all in view, where they are not. */
export async function survey(request: SurveyRequest): Promise<string | undefined> {
  const { mirror, isWanted, onProgress } = request;
  const found = await findFiles(request);
  if (typeof found === 'string') return found;
  let done = 0;
  const fetches = found.files.map((path) => async () => {
    await mirror.contents.fetch(path);
    onProgress(++done, found.files.length);
  });
  await fetchAll(fetches, isWanted);
  return failureAmong([
    ...found.unreadable.map((folder) => [folder, mirror.listings.get(folder)] as const),
    ...found.files.map((path) => [path, mirror.contents.get(path)] as const),
  ]);
}

/** Walks as on a disk, and comes a level of folders deeper each time. */
async function findFiles({
  mirror,
  options,
  openFiles,
  isWanted,
}: SurveyRequest): Promise<{ files: string[]; unreadable: string[] } | string> {
  for (;;) {
    const view = new MirrorView(mirror, true);
    const open = [...openFiles()].filter((path) => mirror.covers(path));
    const layout = new Layout({ ...options, targets: mirror.folders, files: view }, open);
    const walk = layout.targetFiles();
    const files = [...new Set([...walk.files, ...layout.neighbours()])];
    if (files.length > MAX_VIRTUAL_FILES) {
      return `more than ${MAX_VIRTUAL_FILES.toLocaleString('en')} Python files`;
    }
    if (view.askedFolders.size > MAX_VIRTUAL_FOLDERS) {
      return `more than ${MAX_VIRTUAL_FOLDERS.toLocaleString('en')} folders`;
    }
    if (!view.hasLacked || !isWanted()) return { files, unreadable: [...walk.unreadable.keys()] };
    await fetchAll(view.fetches(), isWanted);
  }
}

/** Names the first of those whose content is unknown. */
export function failureAmong(answers: (readonly [string, Answer])[]): string | undefined {
  const [first, ...others] = answers.filter(
    (entry): entry is [string, Refusal] => isRefusal(entry[1]) && !entry[1].isFinal,
  );
  if (!first) return undefined;
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  return `${nameOf(first[0])}${more} could not be read (${first[1].error.message})`;
}
