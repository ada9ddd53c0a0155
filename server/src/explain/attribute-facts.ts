import {
  type Ancestor,
  classWrites,
  instanceWrites,
  type Member,
  type PyClass,
  type Write,
} from '../model/door/classes';
import { findMap } from '../model/door/code';
import { wordsOf } from '../model/door/library';
import { holdingsOf, outsideWrites } from '../model/door/objects';
import type { Node } from '../syntax/ast';
import { isField } from './members';
import { whenIndexed } from './when-indexed';

/** All that is known of one attribute name on one class. */
export interface AttributeFacts {
  readonly cls: PyClass;
  /** Mangled, as Python looks it up. */
  readonly name: string;
  readonly member: Member | undefined;
  /** The class that ends the search with no answer, because it cannot be read in full. */
  readonly blocker: Ancestor | undefined;
  /** The first annotation of the name in a class body. */
  readonly declaration: Node | undefined;
  readonly isField: boolean;
  /** The assignments that give an instance a value of its own. */
  readonly onInstance: readonly Node[];
  /** Those that change the class after its body has run. */
  readonly onClass: readonly Node[];
  /** A standard class without source here that sets it on its instances. */
  readonly setByStandard: PyClass | undefined;
}

export function attributeFacts(cls: PyClass, name: string): AttributeFacts {
  const lookup = cls.lookup(name);
  const outside = whenIndexed(() => [...outsideWrites(cls, name)]);
  const writes = (kind: 'instance' | 'class', inside: typeof instanceWrites): Node[] => {
    const reaches = ({ object }: Write): boolean => {
      return holdingsOf(cls.program, object).held.some(
        ({ thing }) =>
          thing.kind === kind &&
          (kind === 'class' ? cls.isSubclassOf(thing.cls) : thing.cls.isSubclassOf(cls)),
      );
    };
    const own = cls.knownMro.flatMap((ancestor) => inside(ancestor).get(name) ?? []);
    return [...new Set([...own, ...outside.filter(reaches)].map(({ node }) => node))];
  };
  return {
    cls,
    name,
    member: lookup.state === 'found' ? lookup.member : undefined,
    blocker: lookup.state === 'unknown' ? lookup.blocker : undefined,
    declaration: findMap(cls.knownMro, ({ scope }) => scope.annotated?.get(name)),
    isField: isField(cls, name),
    onInstance: writes('instance', instanceWrites),
    onClass: writes('class', classWrites),
    setByStandard: cls.knownMro.find(({ table }) => wordsOf(table?.attributes).includes(name)),
  };
}
