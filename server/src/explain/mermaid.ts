import type { Hierarchy, MemberRow } from './hierarchy-data';
import { initializerCalls, initializerFate, ORDER_CAVEATS } from './hierarchy-words';

/** A Mermaid class diagram. Class attributes are underlined, as UML marks what belongs to the class. */
export function hierarchyAsMermaid(hierarchy: Hierarchy<unknown>): string {
  const { classes, order } = hierarchy;
  const ids = identifiers(classes.map(({ name }) => name));
  const lines = classes.flatMap((box, index) => {
    const label = order === 'refused' ? box.name : `${index + 1} · ${box.name}`;
    const annotation = box.unknown ? 'unknown' : initializerFate(hierarchy, index);
    const body = [
      ...(annotation ? [`<<${escaped(annotation)}>>`] : []),
      ...box.classAttributes.map((member) => `${escaped(member.name)}${overrideMark(member)}$`),
      ...box.instanceAttributes.map((member) => escaped(`self.${member.name}`)),
      ...box.methods.map((member) => `${escaped(member.name)}()${overrideMark(member)}`),
    ];
    const head = `class ${ids[index]}["${escaped(label)}"]`;
    return body.length > 0 ? [`${head} {`, ...body.map((row) => `  ${row}`), '}'] : [head];
  });
  classes.forEach((box, index) => lines.push(...box.bases.map((base) => `${ids[base]} <|-- ${ids[index]}`)));
  for (const { from, to, step } of initializerCalls(hierarchy)) {
    lines.push(`${ids[to]} <.. ${ids[from]} : step ${step}`);
  }
  const caveat = ORDER_CAVEATS[order];
  if (caveat) lines.push(`note for ${ids[0]} "${escaped(caveat)}"`);
  return `classDiagram\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

function overrideMark({ overrides }: MemberRow<unknown>): string {
  return overrides ? ` overrides ${escaped(overrides)}` : '';
}

/** A class goes by its name where that is unique and cannot be one of Mermaid's words, which are in lower case. */
function identifiers(names: readonly string[]): string[] {
  const isUsable = (name: string): boolean =>
    /^([A-Z]\w*|object)$/.test(name) && names.indexOf(name) === names.lastIndexOf(name);
  return names.map((name, index) => (isUsable(name) ? name : `c${index + 1}`));
}

/** Mermaid reads labels as Markdown, which would turn `__init__` into a bold "init". */
function escaped(text: string): string {
  return text
    .replace(/[^\p{L}\p{N}\p{M} .,·_]/gu, (character) => `#${character.codePointAt(0)};`)
    .replace(/(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\_');
}
