import type { PyClass } from '../../model/classes/py-class';
import type { PyFunction } from '../../model/classes/py-function';
import { isPositional, signatureOf } from '../../model/classes/signature';
import { callsAt } from '../../model/objects/call-targets';
import type { Call } from '../../syntax/ast';
import type { Symptom } from '../symptom';
import { valuesIn } from './classes';
import type { Scene } from './scene';
import { pointedAt } from './sites';
import { classesWith } from './sole-owner';
import { withWitness } from './witnesses';

/** The class whose method refused its arguments. Before 3.10, Python gives only the method's own name. */
export function calledClass(scene: Scene, name: string): PyClass | undefined {
  const { program, symptom } = scene;
  if (symptom.owner !== undefined) return scene.owner;
  const calls = scene.nodes('Call');
  if (calls.some(({ callee }) => callee.kind === 'Name' && callee.id === name)) return undefined;
  const fits = (cls: PyClass): boolean => {
    const fn = cls.find(name)?.fn;
    return !fn || couldRefuse(fn, symptom);
  };
  const called = calls
    .flatMap((call) => callsAt(program, call).found)
    .find(({ member }) => (member.fn?.name ?? member.name) === name && fits(member.owner));
  if (called) return called.member.owner;
  const fitting = classesWith(program, name).filter((cls) => cls.find(name)?.fn && fits(cls));
  const inSight = scene.classesInSight;
  const seen = fitting.find((cls) => inSight.some((other) => other.isSubclassOf(cls)));
  return seen ?? (fitting.length === 1 ? fitting[0] : undefined);
}

/** Whether the function's parameters are those that the message tells of. */
export function couldRefuse(fn: PyFunction, { counts, listed = [], problem }: Symptom): boolean {
  const signature = signatureOf(fn);
  if (counts) return signature.filter(isPositional).length === counts.takes;
  const has = (wanted: string): boolean => signature.some(({ name }) => name === wanted);
  return listed.every((name) => has(name) !== (problem === 'unexpected'));
}

/** The ways in which the failing line may have reached the method, where the model cannot follow the object there. */
export function* scenesOfCall(scene: Scene, cls: PyClass, name: string): Generator<Scene> {
  const { program, site } = scene;
  const calls = scene.nodes('Call');
  const isConstructor = name === '__init__' || name === '__new__';
  const reaches = (call: Call): boolean =>
    callsAt(program, call).found.some(
      (target) => target.member === cls.find(name) && (!isConstructor || target.cls.isSubclassOf(cls)),
    );
  const isCandidate = ({ callee }: Call): boolean =>
    isConstructor
      ? valuesIn(program, callee).length === 0
      : callee.kind === 'Attribute' && callee.name === name;
  const isOpen = site && scene.failedInOwnCode && !calls.some(reaches);
  const [call, other] = isOpen ? pointedAt(site, calls.filter(isCandidate), (node) => node) : [];
  if (call && !other) {
    const { callee } = call;
    if (callee.kind === 'Attribute' && callee.name === name) {
      yield withWitness(scene, callee.object, cls, 'instance');
      yield withWitness(scene, callee.object, cls, 'class');
    } else if (!isCalledForAnother(call)) {
      yield withWitness(scene, callee, cls, 'class');
    }
  }
  yield scene;
}

/** A function written in C, such as `pickle.loads`, leaves no frame when it calls the class itself. */
function isCalledForAnother({ callee }: Call): boolean {
  return callee.kind === 'Attribute' && /^(?:loads?|copy|deepcopy)$/.test(callee.name);
}
