import { isReceiverName, type PyFunction } from '../../model/classes/py-function';
import { bindingsOf, readsOf } from '../../model/names/resolution';
import type { Binding } from '../../model/names/scope';
import { isNone, statementOf } from '../../syntax/walk';
import type { Report, Rule } from '../rule';

export const reassignedSelf: Rule = {
  name: 'reassigned-self',
  family: 'methods',
  summary: 'Assigning to `self` changes a local variable, not the object.',
  knownAs: ['self-cls-assignment', 'W0642', 'PLW0642'],
  docs: {
    whatItDoes: `
- **Warning:** \`self = …\`, where \`self\` is never read afterwards, or where \`__init__\` makes it one of its arguments.
- **Info:** in \`__init__\`, where it is read, but the caller still gets the first object.

It is silent on \`self = None\`, which drops a reference, and where \`self\` serves as an ordinary variable.`,
    why: `\`self\` is just a parameter. Assigning to it makes the name mean another object for the rest of the method; the caller's object stays
as it was. \`*this = other\` in C++ copies into the object, but Python has no such assignment.`,
    example: `class Settings:
    def __init__(self, level=0):
        self.level = level

    def reset(self):
        self = Settings()


settings = Settings(5)
settings.reset()
assert settings.level == 0
`,
    useInstead: `class Settings:
    def __init__(self, level=0):
        self.level = level

    def reset(self):
        self.level = 0


settings = Settings(5)
settings.reset()
assert settings.level == 0
`,
    whenToIgnore: 'When the assignment is there only to drop the reference.',
  },
  checks: { function: checkMethod },
  explains: {
    missingName: ({ cls }) => {
      const init = cls.find('__init__')?.fn;
      return init !== undefined && triesToBecome(init);
    },
  },
};

function checkMethod(fn: PyFunction, report: Report): void {
  const { receiver, scope, owner } = fn;
  if (!receiver || fn.takes !== 'instance' || !isReceiverName(receiver.name) || scope.broken) return;
  for (const binding of scope.bindings.get(receiver.name) ?? []) {
    const { node, value } = binding;
    if (!value || isNone(value) || statementOf(node).kind !== 'Assign') continue;
    // A bare `super()` reads the variable too.
    const isRead =
      readsOf(binding).length > 0 ||
      scope.names.some(({ id, start }) => (id === 'super' || id === 'locals') && start > node.start);
    if (isRead && fn.name !== '__init__') continue;
    report({
      node,
      harm: isRead && !triesToBecome(fn) ? 'possible' : 'shown',
      message: `Assigning to \`${receiver.name}\` changes only a local variable, so the ${isRead ? 'caller still gets the first' : `caller's`} \`${owner?.name}\`${isRead ? '' : ' stays as it was'}.`,
      why: `\`${receiver.name}\` is an ordinary parameter. Assigning to it only makes the name mean another object until the method ends. Change the attributes, or return the new object.`,
    });
  }
}

/** Whether an `__init__` assigns one of its arguments to `self`, as if the new object could become that one. */
function triesToBecome({ name, receiver, scope }: PyFunction): boolean {
  const isArgument = ({ value }: Binding): boolean =>
    value?.kind === 'Name' && bindingsOf(value).every(({ node }) => node.kind === 'Parameter');
  return name === '__init__' && (scope.bindings.get(receiver?.name ?? '') ?? []).some(isArgument);
}
