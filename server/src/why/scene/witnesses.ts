import { Program } from '../../model/classes/program';
import type { PyClass } from '../../model/classes/py-class';
import { accessOf, storedName } from '../../model/names/access';
import { callsAt } from '../../model/objects/call-targets';
import { type ImplicitCall, implicitCallOn, implicitCallsOf } from '../../model/objects/implicit-calls';
import { instanceOf } from '../../model/objects/inference';
import { type AttributeUse, usesAt } from '../../model/objects/uses';
import type { Attribute, Expression } from '../../syntax/ast';
import { mayHold } from './classes';
import { Scene } from './scene';
import { pointedAt } from './sites';
import { type Suspect, suspectsOf } from './suspects';

/** The same scene, in a program that knows what the expression held when it failed. */
export function withWitness(scene: Scene, node: Expression, cls: PyClass, kind: 'instance' | 'class'): Scene {
  const program = new Program(scene.program.project);
  const same = program.classOf(cls.node);
  program.witnessed = new Map([
    [node, kind === 'class' ? { kind, cls: same, exact: true } : instanceOf(same, true)],
  ]);
  return new Scene(program, scene.raised, scene.symptom, scene.sites);
}

/** The attribute, on an object of just that class. */
export function useOn(node: Attribute, cls: PyClass, isClass = false): AttributeUse {
  const known = usesAt(cls.program, node).found[0]?.object;
  const isReceiver = known?.kind === 'instance' && known.isReceiver;
  return {
    node,
    name: storedName(node),
    access: accessOf(node),
    cls,
    object: isClass ? { kind: 'class', cls, exact: true } : { ...instanceOf(cls, true), isReceiver },
  };
}

export function suspectsOfUse(use: AttributeUse): Suspect[] {
  const { access } = use;
  return [
    ...(access === 'read' || access === 'update' ? suspectsOf('read', use) : []),
    ...(access === 'read' ? [] : suspectsOf('write', use)),
  ];
}

/** What the failing line asks of its objects, of the kinds that the exception speaks of. */
export function failedImplicitCalls(scene: Scene, kinds: readonly ImplicitCall['kind'][]): ImplicitCall[] {
  const { program, site, symptom } = scene;
  if (!site) return [];
  const operands = (['Name', 'Attribute', 'Call', 'Subscript'] as const).flatMap((kind) => scene.nodes(kind));
  const implicitCalls = [
    ...operands.flatMap((node) => implicitCallOn(node) ?? []),
    ...scene
      .nodes('Call')
      .flatMap((call) => implicitCallsOf(program, call, callsAt(program, call).found.length > 0)),
  ].filter(({ kind, operator }) => kinds.includes(kind) && (!operator || operator === symptom.operator));
  return pointedAt(site, implicitCalls, ({ node }) => node.parent ?? node);
}

/** What the rules say once they know that an instance of `cls` got one of the implicit calls. */
export function suspectsOfImplicitCalls(implicitCalls: readonly ImplicitCall[], cls: PyClass): Suspect[] {
  const { program } = cls;
  return implicitCalls
    .filter(({ node, ofItems }) => ofItems === true || mayHold(program, node, cls))
    .flatMap((implicit) =>
      suspectsOf('implicitCall', { ...implicit, program, inferred: instanceOf(cls, true) }),
    );
}
