import { classesNamed } from '../explain/find-class';
import { describeHierarchy } from '../explain/hierarchy';
import { hierarchyAsMermaid } from '../explain/mermaid';
import { hierarchyAsText } from '../explain/text';
import { Program } from '../model/classes/program';
import type { PyClass } from '../model/classes/py-class';
import { nearestName } from '../model/support/spelling';
import { absolutePath, displayPath } from '../workspace/paths';
import { ExitStatus, UsageError } from './exit-status';
import { describeProblem, openWorkspace, type WorkspaceFlags } from './open-workspace';
import { lineLabel, Places } from './places';
import { printable, printError } from './terminal';

export interface ExplainOptions extends WorkspaceFlags {
  readonly outputFormat: 'text' | 'mermaid';
}

const MAX_LISTED_CLASSES = 20;

export async function runExplain(target: string, options: ExplainOptions): Promise<ExitStatus> {
  // A drive letter's colon is followed by a slash. Two colons are pytest's habit.
  const [, file = target, className] = /^(.*?)::?([^:/\\]*)$/.exec(target) ?? [];
  const workspace = await openWorkspace([absolutePath(file)], options);
  const path = workspace.identityOf(absolutePath(file));
  const problem = (await workspace.load([path])).get(path);
  const { model } = workspace.projectOf(path);
  const module = model.module(path);
  if (!module) throw new UsageError(`${file}: ${problem ?? 'cannot be read'}`);

  const places = new Places();
  const cls = chooseClass(classesNamed(new Program(model), module), className, file);
  const hierarchy = describeHierarchy(cls, (place) => {
    const owner = model.module(place.path);
    return owner ? lineLabel(places.placeOf(owner, place.span)) : displayPath(place.path);
  });
  const text =
    options.outputFormat === 'mermaid' ? hierarchyAsMermaid(hierarchy) : hierarchyAsText(hierarchy);
  process.stdout.write(text.replace(/[^\n]+/g, printable));

  const problems = workspace.problems();
  for (const settingsProblem of problems) printError(describeProblem(settingsProblem));
  return problems.length > 0 ? ExitStatus.Trouble : ExitStatus.Clean;
}

function chooseClass(classes: ReadonlyMap<string, PyClass>, name: string | undefined, file: string): PyClass {
  const names = [...classes.keys()];
  if (names.length === 0) throw new UsageError(`${file} defines no class`);
  const listed =
    names.slice(0, MAX_LISTED_CLASSES).join(', ') + (names.length > MAX_LISTED_CLASSES ? ', …' : '');
  if (!name) throw new UsageError(`name the class too, as FILE:Class; ${file} defines ${listed}`);
  const cls = classes.get(name);
  if (cls) return cls;
  const nearest = names.find((known) => known.endsWith(`.${name}`)) ?? nearestName(name, names);
  throw new UsageError(
    `${file} has no class \`${name}\`; ${nearest ? `did you mean \`${nearest}\`?` : `it defines ${listed}`}`,
  );
}
