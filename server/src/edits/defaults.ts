import { calledFunction } from '../model/classes/calls';
import { hasFutureAnnotations } from '../model/classes/imports';
import { isEmptyContainer } from '../model/classes/natures';
import type { PyFunction } from '../model/classes/py-function';
import { type Field, recordOf } from '../model/classes/records';
import { parameterFor, signatureOf } from '../model/classes/signature';
import { bindingsOf, readsNamed } from '../model/names/resolution';
import { scopeOf } from '../model/names/scope';
import type { Argument, Expression, Parameter, Statement } from '../syntax/ast';
import { descendants, isDocstring, isNone, lastName, someNode } from '../syntax/walk';
import { type Fix, insert, manualFix, replace, type TextEdit, unsafeFix } from './fix';
import { referenceTo } from './imports';
import { hasCommentIn, indentUnit } from './layout';
import { appendArgument } from './lists';
import { insertAfter, insertAtTop } from './statements';
import { joinedSource } from './tokens';

export function defaultToNone(fn: PyFunction, parameter: Parameter, value: Expression): Fix | undefined {
  const { module, scope } = fn;
  // Inside the body, a name of the class body is out of sight, and a local one means something else.
  const changesMeaning = descendants(value, 'Name').some(
    ({ id }) => scope.bindings.has(id) || fn.owner?.scope.bindings.has(id),
  );
  // A module's variable would still be shared, so what made it is written out.
  const fresh = value.kind === 'Name' ? (bindingsOf(value)[0]?.value ?? value) : value;
  if (changesMeaning || hasCommentIn(module, fresh)) return undefined;
  const lines = [
    `if ${parameter.name} is None:`,
    `${indentUnit(module, fn.node.body)}${parameter.name} = ${joinedSource(fresh)}`,
  ];
  const lastGuard = lastGuardBefore(fn, parameter);
  // Where `None` has a meaning already, callers that pass it would now get the default.
  const testsForNone = readsNamed(scope, parameter.name).some(
    ({ parent }) => parent?.kind === 'Operation' && parent.operands.some(isNone),
  );
  return (testsForNone ? manualFix : unsafeFix)(
    `Default ${parameter.name} to None and make it inside`,
    allowNone(fn, parameter),
    replace(value, 'None'),
    ...handedOnInRecursion(fn, parameter),
    lastGuard ? insertAfter(lastGuard, lines) : insertAtTop(fn.node, lines),
  );
}

/** A function that calls itself without the argument counts on getting the same container. */
function handedOnInRecursion(fn: PyFunction, parameter: Parameter): (TextEdit | undefined)[] {
  const { name, role } = parameter;
  return fn.scope.calls.flatMap((call) => {
    if (lastName(call) !== fn.name || calledFunction(fn.program, call) !== fn) return [];
    const implicit =
      fn.receiver && call.callee.kind === 'Attribute' && fn.isReceiver(call.callee.object) ? 1 : 0;
    const isGiven = (arg: Argument): boolean =>
      arg.kind === 'Starred' ||
      (arg.kind === 'Keyword' && !arg.name) ||
      parameterFor(signatureOf(fn), call, arg, implicit)?.node === parameter;
    if (call.args.some(isGiven)) return [];
    return [role === 'positional-only' ? undefined : appendArgument(call, `${name}=${name}`)];
  });
}

/** The last of the opening `if x is None:` statements for earlier parameters, so that all come in their order. */
function lastGuardBefore({ node, module }: PyFunction, parameter: Parameter): Statement | undefined {
  const earlier = node.parameters.slice(0, node.parameters.indexOf(parameter)).map(({ name }) => name);
  const isGuard = (statement: Statement): boolean =>
    statement.kind === 'If' &&
    earlier.some((name) => module.source(statement).startsWith(`if ${name} is None:`)) &&
    !someNode(statement, (inner) => inner.kind === 'Name' && inner.id === parameter.name);
  const statements = node.body.statements.slice(isDocstring(node.body.statements[0]) ? 1 : 0);
  return statements[statements.findIndex((statement) => !isGuard(statement)) - 1];
}

function allowNone({ program, module, node }: PyFunction, { annotation }: Parameter): readonly TextEdit[] {
  if (!annotation || /\b(?:None|Optional|Any|object)\b/.test(module.source(annotation))) return [];
  if (annotation.kind === 'String') {
    return [insert(annotation.end - 1, ' | None')].filter(() => !module.source(annotation).endsWith('"""'));
  }
  if (!program.targetsPythonBefore(10) || hasFutureAnnotations(module)) {
    return [insert(annotation.end, ' | None')];
  }
  const optional = referenceTo(program, node, 'typing', 'Optional');
  return optional
    ? [...optional.edits, insert(annotation.start, `${optional.text}[`), insert(annotation.end, ']')]
    : [];
}

export function defaultFactoryFix(
  { owner, node }: Pick<Field, 'owner' | 'node'>,
  value: Expression,
  options = '',
): Fix | undefined {
  const { program, module } = owner;
  const flavour = recordOf(owner)?.flavour;
  // A lambda in a class body cannot see the names of that body.
  const needsClassScope = descendants(value, 'Name').some(
    (name) => scopeOf(name) === owner.scope && owner.scope.bindings.has(name.id),
  );
  if (flavour === 'namedtuple' || needsClassScope) return undefined;
  const isBareCall = value.kind === 'Call' && value.args.length === 0;
  const isBareDisplay =
    value.kind === 'Collection' &&
    isEmptyContainer(program, value) &&
    !owner.scope.bindings.has(value.type) &&
    !module.scope.bindings.has(value.type);
  const named = isBareCall ? module.source(value.callee) : isBareDisplay ? value.type : undefined;
  const title = `Make a new ${node.id} for each instance with a factory`;
  const keyword = flavour === 'attrs' ? 'factory' : 'default_factory';
  // A value that stays is only surrounded, so that its lines can be realigned.
  const rewrite = (start: number, before: string, after = ''): TextEdit[] => {
    const end = value.parent?.kind === 'Keyword' ? value.parent.end : value.end;
    return named
      ? [replace({ start, end }, before + named + after)]
      : [
          replace({ start, end: value.start }, `${before}lambda: `),
          replace({ start: value.end, end }, after),
        ];
  };
  if (value.parent?.kind === 'Keyword') return unsafeFix(title, rewrite(value.parent.start, `${keyword}=`));
  if (value.parent?.kind === 'Call') return unsafeFix(title, rewrite(value.start, `${keyword}=`));
  const isNewAttrs = module.tree.body.statements.some(
    (statement) => statement.kind === 'Import' && (statement.from ?? statement.names[0]?.name) === 'attrs',
  );
  const maker =
    flavour === 'attrs'
      ? referenceTo(program, node, isNewAttrs ? 'attrs' : 'attr', 'Factory')
      : referenceTo(program, node, 'dataclasses', 'field');
  const opening = `${maker?.text}(${flavour === 'attrs' ? '' : `${keyword}=`}`;
  return maker && unsafeFix(title, maker.edits, rewrite(value.start, opening, `${options})`));
}
