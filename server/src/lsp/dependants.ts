import type { Project } from '../model/modules/project';

/** An edit has many closed files checked again. These are the likeliest to show a change: they name what the file defines. */
export function likelyDependants(project: Project, path: string): string[] {
  const definitions = project.isIndexing ? [] : (project.module(path)?.scope.inner ?? []);
  const users = definitions.flatMap((node) =>
    node.kind === 'ClassDef' || node.kind === 'FunctionDef'
      ? [project.filesThatMayMention(node.name, 'any')]
      : [],
  );
  // A name that many files use, such as `main`, means something else in most.
  const rarestFirst = users.sort((a, b) => a.length - b.length).flat();
  return [...new Set(rarestFirst.map((file) => file.path))];
}
