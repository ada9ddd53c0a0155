import type { Program } from '../../model/classes/program';
import type { PyClass } from '../../model/classes/py-class';
import { instanceWrites } from '../../model/classes/writes';
import { storedName } from '../../model/names/access';
import { moduleOf } from '../../model/names/scope';
import { isDefined } from '../../model/support/collections';
import type { Attribute } from '../../syntax/ast';
import { classesIn, valuesIn } from './classes';
import { modulesWith } from './suspects';

/** The user's classes whose own statement defines or assigns the name. */
export function classesWith(program: Program, name: string): PyClass[] {
  return modulesWith(program, name)
    .flatMap((module) => program.classesIn(module))
    .filter((cls) => cls.members.has(name) || instanceWrites(cls).has(name));
}

/** Where neither the model nor the message tells an object's class: the only class that has the attribute, or the only such one that this file names. */
export function soleOwnerOf(program: Program, node: Attribute): PyClass | undefined {
  if (valuesIn(program, node.object).length > 0) return undefined;
  const owners = classesWith(program, storedName(node));
  const named = owners.filter((cls) => moduleOf(node).mentionsOf(cls.name).length > 0);
  const soleAmong = (classes: readonly PyClass[]): PyClass | undefined =>
    classes.find((cls) => classes.every((other) => cls.isSubclassOf(other)));
  return soleAmong(owners) ?? soleAmong(named);
}

/** The classes whose attribute this may be. */
export function classesBefore(program: Program, node: Attribute): PyClass[] {
  return [...classesIn(program, node.object), soleOwnerOf(program, node)].filter(isDefined);
}
