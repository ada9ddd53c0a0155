import type { TextEdit } from '../../edits/fix';
import type { Program } from '../../model/classes/program';
import { allSubclasses } from '../../model/classes/subclasses';
import { whenIndexed } from '../../model/modules/project';
import { isSpecialName } from '../../model/names/access';
import type { Module } from '../../model/names/module';
import { moduleOf } from '../../model/names/scope';
import type { ClassDef, FunctionDef, Node } from '../../syntax/ast';
import { nodeAt } from '../../syntax/walk';

/**
 * The user's other files in which the edits may show: those with subclasses first, then those that name a changed
 * method or class. Together they have at most `size` characters.
 */
export function neighboursOf(
  program: Program,
  module: Module,
  edits: readonly TextEdit[],
  size: number,
): readonly Module[] {
  // An insertion may lie just past the end of the definition that it extends.
  const places = edits.flatMap(({ start }) => [start - 1, start]);
  const changed = [...new Set(places.flatMap((offset) => definitionsAround(nodeAt(module.tree, offset))))];
  return whenIndexed(() => {
    const subclasses = changed.flatMap((node) =>
      node.kind === 'ClassDef' ? allSubclasses(program.classOf(node)) : [],
    );
    const names = new Set(
      [...changed, ...subclasses].map(({ name }) => name).filter((name) => !isSpecialName(name)),
    );
    const mentioning = [...names]
      .map((name) => [...new Set(program.mentionsOf(name).map(moduleOf))])
      // The rarer the name, the likelier that it means this very definition.
      .sort((a, b) => a.length - b.length);
    let room = size;
    return [...new Set([...subclasses.map((cls) => cls.module), ...mentioning.flat()])].filter((other) => {
      const fits = other !== module && other.origin === 'own' && other.text.length <= room;
      if (fits) room -= other.text.length;
      return fits;
    });
  });
}

function definitionsAround(node: Node | undefined): (ClassDef | FunctionDef)[] {
  if (!node) return [];
  const outer = definitionsAround(node.parent);
  return node.kind === 'ClassDef' || node.kind === 'FunctionDef' ? [node, ...outer] : outer;
}
