import type { Ancestor } from '../model/classes/hierarchy';
import type { PyClass } from '../model/classes/py-class';
import { tableModuleName } from '../model/library/standard-table';
import { enclosingClassDef, enclosingDef } from '../model/names/scope';
import { append } from '../model/support/collections';

/** Ever longer ways to name a class. */
const SPELLINGS: readonly ((cls: PyClass) => string)[] = [
  ({ node, name }) => {
    const outer = node.parent && (enclosingDef(node.parent) ?? enclosingClassDef(node.parent));
    return outer ? `${outer.name}.${name}` : name;
  },
  (cls) => inModule(cls, 1),
  (cls) => inModule(cls, 2),
  (cls) => inModule(cls, 3),
];

function inModule({ module: { path }, name }: PyClass, depth: number): string {
  const parts = (tableModuleName(path) ?? path.replace(/(?:\/__init__)?\.\w+$/, '')).split(/[/:]/);
  return [...parts.filter(Boolean).slice(-depth), name].join('.');
}

function withLine({ name, module, node }: PyClass): string {
  return `${name} (line ${module.lines.lineOf(node.nameSpan.start) + 1})`;
}

/** For those of the classes that share their name with another, the shortest labels that tell them apart. */
export function distinctLabels(classes: Iterable<Ancestor>): Map<Ancestor, string> {
  const known = [...new Set(classes)].filter((cls) => cls.isKnown);
  const labels = new Map<Ancestor, string>();
  const byName = new Map<string, PyClass[]>();
  for (const cls of known) append(byName, cls.name, cls);
  for (const namesakes of byName.values()) {
    if (namesakes.length < 2) continue;
    const spelling =
      SPELLINGS.find((spell) => new Set(namesakes.map(spell)).size === namesakes.length) ?? withLine;
    for (const cls of namesakes) labels.set(cls, spelling(cls));
  }
  return labels;
}
