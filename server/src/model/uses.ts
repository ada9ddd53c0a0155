import type { Attribute } from '../syntax/ast';
import { type Access, accessOf, storedName, unmangle } from './access';
import { isDefined } from './collections';
import { evaluate } from './evaluate';
import type { Program } from './program';
import type { PyClass } from './py-class';
import type { PyFunction } from './py-function';
import { enclosingMethodDef } from './scope';
import type { ClassValue, InstanceValue } from './values';
import { type Write, writeMentioning } from './writes';

/** An attribute of an object whose class is known. */
export interface AttributeUse {
  readonly node: Attribute;
  /** Mangled, as Python looks it up. */
  readonly name: string;
  readonly access: Access;
  readonly object: InstanceValue | ClassValue;
  readonly cls: PyClass;
}

export function attributeUse(program: Program, node: Attribute): AttributeUse | undefined {
  const object = evaluate(program, node.object);
  if (object.kind !== 'instance' && object.kind !== 'class') return undefined;
  return { node, name: storedName(node), access: accessOf(node), object, cls: object.cls };
}

export function isOnReceiver({ object }: AttributeUse): boolean {
  return object.kind === 'instance' && object.isReceiver;
}

/** The method whose body holds the use, at any depth. */
export function methodAround({ node, cls }: AttributeUse): PyFunction | undefined {
  const method = enclosingMethodDef(node);
  return method && cls.program.functionOf(method);
}

function spellingsOf(name: string): string[] {
  return [...new Set([name, unmangle(name)])];
}

/** Every attribute of this name in the user's files, whatever its object. Needs the index. */
export function attributesNamed(program: Program, name: string): Attribute[] {
  return spellingsOf(name)
    .flatMap((word) => program.mentionsOf(word))
    .filter((node): node is Attribute => node.kind === 'Attribute' && storedName(node) === name);
}

/** The uses of the name through the class, its subclasses or their instances, in the user's files. Needs the index. */
export function usesThrough(cls: PyClass, name: string): AttributeUse[] {
  return attributesNamed(cls.program, name)
    .map((node) => attributeUse(cls.program, node))
    .filter((use): use is AttributeUse => use?.cls.isSubclassOf(cls) === true);
}

/** The writes of the name that may reach the class or its instances from outside their methods. Needs the index. */
export function outsideWrites(cls: PyClass, name: string): Write[] {
  const { program } = cls;
  return spellingsOf(name)
    .flatMap((word) => program.mentionsOf(word))
    .map((mention) => writeMentioning(program, mention))
    .filter(isDefined)
    .filter((write) => {
      if (write.name !== name) return false;
      const object = evaluate(program, write.object);
      if (object.kind !== 'instance' && object.kind !== 'class') return object.kind === 'unknown';
      if (object.kind === 'instance' && object.isReceiver) return false;
      // What a metaclass or an annotation calls its object says little about which class that is.
      return (
        cls.isSubclassOf(object.cls) ||
        object.cls.isSubclassOf(cls) ||
        (object.kind === 'instance' && !object.exact)
      );
    });
}
