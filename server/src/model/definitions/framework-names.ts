import type { Attribute } from '../../syntax/ast';
import { lastName } from '../../syntax/walk';
import { frameworkOf } from '../classes/framework-classes';
import type { Ancestor } from '../classes/hierarchy';
import type { PyClass } from '../classes/py-class';
import { TORCH_REGISTRIES } from '../library/frameworks';
import { FORM_LOADING_CALLS, isCompiledClass, RENAMING_IMPORT } from '../library/qt';
import { MUTATING_METHODS } from '../library/standard-containers';
import { accessOf } from '../names/access';
import { memoized } from '../support/collections';
import { djangoDefinitions } from './django-models';
import type { PossibleDefinition } from './doubts';

/** What the frameworks among the ancestors and metaclasses give the class. Needs the index. */
export function* frameworkDefinitions(cls: PyClass, name: string): Generator<PossibleDefinition> {
  for (const ancestor of [...cls.knownMro, ...cls.metaclasses]) {
    const framework = ancestor.isKnown ? frameworkOf(ancestor) : undefined;
    if (framework?.supplies?.test(name)) yield { kind: 'library', on: 'class' };
    if (framework?.mayHave?.test(name)) yield { kind: 'stub', on: 'class' };
  }
  if (cls.inherits('torch.Module') && cls.knownMro.some(fillsRegistry)) {
    yield { kind: 'any-name', on: 'instance' };
  }
  if (cls.inherits('django.Model')) yield* djangoDefinitions(cls, name);
  if (cls.mro.some(isCompiled)) {
    if (cls.program.occurrencesOf(RENAMING_IMPORT).size > 0) yield { kind: 'any-name', on: 'class' };
    if (cls.knownMro.some(loadsForm)) yield { kind: 'any-name', on: 'instance' };
  }
}

function isCompiled(ancestor: Ancestor): boolean {
  return (ancestor.isKnown ? [ancestor.knownName] : ancestor.knownNames).some(isCompiledClass);
}

const loadsForm = memoized(
  ({ methods, module }: PyClass): boolean =>
    !module.isStub &&
    methods.some(({ scope }) => scope.calls.some((call) => FORM_LOADING_CALLS.test(lastName(call) ?? ''))),
);

/** As in `self._modules[name] = layer`. */
const fillsRegistry = memoized((cls: PyClass): boolean => {
  const isChanged = ({ parent }: Attribute): boolean =>
    parent?.kind === 'Subscript'
      ? accessOf(parent) === 'write'
      : parent?.kind === 'Attribute' && MUTATING_METHODS.has(parent.name);
  return (
    !frameworkOf(cls) &&
    cls.methods.some(({ scope }) =>
      scope.attributes.some((node) => TORCH_REGISTRIES.includes(node.name) && isChanged(node)),
    )
  );
});
