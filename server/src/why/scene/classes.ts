import type { Program } from '../../model/classes/program';
import type { PyClass } from '../../model/classes/py-class';
import { enclosingMethod } from '../../model/classes/py-function';
import { inferValue, isOfClass } from '../../model/objects/infer';
import type { InferredValue } from '../../model/objects/inference';
import type { Attribute, Call, Expression, Name, Node, Subscript } from '../../syntax/ast';
import type { Site } from './sites';
import { modulesWith } from './suspects';

export function valuesIn(program: Program, node: Expression): InferredValue[] {
  return inferValue(program, node).candidates.map(({ inferred }) => inferred);
}

export function classesIn(program: Program, node: Expression): PyClass[] {
  return valuesIn(program, node).flatMap((inferred) => (isOfClass(inferred) ? [inferred.cls] : []));
}

/** Whether nothing that the model knows speaks against an object of that class, or the class itself, being there. */
export function mayHold(program: Program, node: Expression, cls: PyClass): boolean {
  const { candidates, confidence } = inferValue(program, node);
  // An annotation, or the calls in sight, may be wrong about this run.
  if (confidence !== 'complete') return true;
  return candidates.some(
    ({ inferred }) =>
      isOfClass(inferred) && (inferred.exact ? inferred.cls === cls : cls.isSubclassOf(inferred.cls)),
  );
}

function isReference(node: Node): node is Name | Attribute | Call | Subscript {
  return /^(?:Name|Attribute|Call|Subscript)$/.test(node.kind);
}

/** The classes that the frames' lines deal with, those of the innermost frame first. */
export function classesInSight(program: Program, sites: readonly Site[]): PyClass[] {
  const classes = sites
    .toReversed()
    .flatMap(({ nodes, statement }) => [
      ...nodes.filter(isReference).flatMap((node) => classesIn(program, node)),
      ...[enclosingMethod(program, statement)?.owner].flatMap((owner) => owner ?? []),
    ]);
  return [...new Set(classes)];
}

/** The user's class that a traceback means by the name. Undefined where there is none, or nothing tells namesakes apart. */
export function classNamed(program: Program, name: string, sites: readonly Site[]): PyClass | undefined {
  const inSight = classesInSight(program, sites);
  const seen = inSight.find((cls) => cls.name === name);
  if (seen) return seen;
  let namesakes = modulesWith(program, name)
    .flatMap((module) => program.classesIn(module))
    .filter((cls) => cls.name === name);
  const stemOf = ({ module }: PyClass): string =>
    /([^/]+?)(?:\/__init__)?\.\w+$/.exec(module.path)?.[1] ?? '';
  // Where the name is imported, and nothing mentions the class's own file, it is a library's class.
  const isLoaded = (cls: PyClass): boolean =>
    sites.some(({ module }) => module === cls.module) ||
    [...program.occurrencesOf(stemOf(cls)).keys()].some((path) => path !== cls.module.path) ||
    !sites.some(({ module }) => importedWords(module.text).has(name));
  namesakes = namesakes.filter(isLoaded);
  const signs = [
    (cls: PyClass): boolean => inSight.some((other) => cls.isSubclassOf(other)),
    (cls: PyClass): boolean => sites.some(({ module }) => module === cls.module),
    (cls: PyClass): boolean => sites.some(({ module }) => importedWords(module.text).has(stemOf(cls))),
  ];
  for (const isLikelier of signs) if (namesakes.some(isLikelier)) namesakes = namesakes.filter(isLikelier);
  return namesakes.length === 1 ? namesakes[0] : undefined;
}

function importedWords(text: string): Set<string> {
  return new Set(text.match(/^[ \t]*(?:from|import) .*/gm)?.flatMap((line) => line.split(/[\s.,()]+/)));
}
