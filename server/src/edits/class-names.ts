import { valueOfName } from '../model/classes/evaluate';
import type { PyClass } from '../model/classes/py-class';
import { readsOfItself } from '../model/names/access';
import { bindingsAt } from '../model/names/resolution';
import { moduleOf, scopeOf } from '../model/names/scope';
import type { Attribute, Node } from '../syntax/ast';
import { descendants, lastName } from '../syntax/walk';
import { type Fix, replace, unsafeFix } from './fix';

/** How code at the place can name the class, if it can. */
export function classReference(cls: PyClass, place: Node): string | undefined {
  const named = valueOfName(cls.program, cls.name, place);
  if (named.kind === 'class' && named.cls === cls && named.exact) return cls.name;
  const outer = cls.scope.parent?.node;
  const prefix = outer?.kind === 'ClassDef' ? classReference(cls.program.classOf(outer), place) : undefined;
  return prefix ? `${prefix}.${cls.name}` : spellingAsBase(cls, place);
}

/** An imported class is known here as some list of bases writes it, such as `models.Base`. */
function spellingAsBase(cls: PyClass, place: Node): string | undefined {
  const module = moduleOf(place);
  const base = cls.program
    .classesIn(module)
    .flatMap(({ bases }) => bases)
    .find(
      ({ ancestor, node }) => ancestor === cls && node.kind !== 'Subscript' && scopeOf(node) === module.scope,
    );
  const [root] = base ? descendants(base.node, 'Name') : [];
  const [binding, ...others] = root ? bindingsAt(root.id, place) : [];
  return base && binding?.scope === module.scope && others.length === 0
    ? module.source(base.node)
    : undefined;
}

/** Turns `self.n = self.n + 1` into `Owner.n = Owner.n + 1`. */
export function assignThroughClassFix(target: Attribute, owner: PyClass): Fix | undefined {
  const reference = classReference(owner, target);
  // Any call but `type(self)` may do something that must not be lost.
  if (!reference || (target.object.kind === 'Call' && lastName(target.object) !== 'type')) return undefined;
  return unsafeFix(
    `Assign to ${reference}.${target.name}`,
    [target, ...readsOfItself(target)].map(({ object }) => replace(object, reference)),
  );
}
