import type { Hierarchy, MemberRow } from './hierarchy-data';
import { initializerCalls, initializerFate, ORDER_CAVEATS } from './hierarchy-words';

/** A Mermaid class diagram. Class attributes are underlined, as UML marks what belongs to the class. */
export function hierarchyAsMermaid(hierarchy: Hierarchy<unknown>): string {
  const { classes, order } = hierarchy;
  const lines = classes.flatMap((box, index) => {
    const label = order === 'refused' ? box.name : `${index + 1} · ${box.name}`;
    const annotation = box.unknown ? 'unknown' : initializerFate(hierarchy, index);
    const body = [
      ...(annotation ? [`<<${escaped(annotation)}>>`] : []),
      ...box.classAttributes.map((member) => `${escaped(member.name)}${overrideMark(member)}$`),
      ...box.instanceAttributes.map((member) => escaped(`self.${member.name}`)),
      ...box.methods.map((member) => `${escaped(member.name)}()${overrideMark(member)}`),
    ];
    const head = `class c${index}["${escaped(label)}"]`;
    return body.length > 0 ? [`${head} {`, ...body.map((row) => `  ${row}`), '}'] : [head];
  });
  classes.forEach((box, index) => lines.push(...box.bases.map((base) => `c${base} <|-- c${index}`)));
  for (const { from, to, step } of initializerCalls(hierarchy))
    lines.push(`c${to} <.. c${from} : step ${step}`);
  const caveat = ORDER_CAVEATS[order];
  if (caveat) lines.push(`note for c0 "${escaped(caveat)}"`);
  return `classDiagram\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

function overrideMark({ overrides }: MemberRow<unknown>): string {
  return overrides ? ` overrides ${escaped(overrides)}` : '';
}

/** Mermaid reads labels as Markdown, which would turn `__init__` into a bold "init". */
function escaped(text: string): string {
  return text.replace(/[^\p{L}\p{N}\p{M} .,·_]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, (character) => {
    return `#${character.codePointAt(0)};`;
  });
}
