import type { Node } from '../../syntax/ast';
import { argumentOf, callOf } from '../../syntax/walk';
import { matchesAny, patternsOf } from '../classes/name-patterns';
import type { Program } from '../classes/program';
import { enclosingMethod } from '../classes/py-function';
import { isSpecialName } from '../names/access';
import { isBehindTest } from '../names/conditions';
import { isTestFile } from '../names/guards';
import { moduleOf } from '../names/scope';
import { mayBeOf } from '../objects/infer';
import { type Inference, type Place, provenanceOf } from '../objects/inference';
import { localChangeOf } from '../objects/mutation';
import { hasNone, only } from '../support/collections';
import type { Doubt, PossibleDefinition } from './doubts';
import { possibleDefinitionsOf } from './possible-definitions';

/** Why the objects that were followed to the node may not be the ones that get there. */
export function* doubtsAboutObjects(program: Program, inference: Inference, node: Node): Generator<Doubt> {
  const { confidence, candidates } = inference;
  // Tests put stand-ins where a class is declared.
  if (confidence === 'declared') {
    yield { kind: isTestFile(moduleOf(node)) ? 'unsure-path' : 'declared-class' };
  }
  if (confidence === 'in-sight') yield { kind: 'other-callers' };
  if (confidence === 'partial' || (confidence === 'in-sight' && !isSurelyRun(program, node))) {
    yield { kind: 'unsure-path' };
  }
  for (const { how, place, name: variable } of candidates.flatMap(provenanceOf)) {
    const isImported = how === 'kept' && variable !== undefined && program.occurrencesOf(variable).size > 1;
    if (isImported) yield { kind: isSurelyRun(program, node) ? 'other-callers' : 'unsure-path' };
    if (!place || confidence === 'declared') continue;
    const { object, name } = place;
    const isComputed = ({ kind, on }: PossibleDefinition): boolean =>
      (kind === 'computed-name' || kind === 'any-name' || kind === 'descriptor') &&
      (on === 'class' || object.kind === 'instance');
    const isOpen = !hasNone(only(possibleDefinitionsOf(object.cls, name), isComputed));
    if (isOpen || (how === 'kept' && isFilledByComputedName(program, place))) yield { kind: 'unsure-path' };
  }
}

/** No test stands before the node, and its method is used somewhere, or by Python. */
function isSurelyRun(program: Program, node: Node): boolean {
  if (isBehindTest(node)) return false;
  const method = enclosingMethod(program, node);
  return !method || isSpecialName(method.name) || program.isMentioned(method.name);
}

/** As in `getattr(pad, name).append(page)`. */
function isFilledByComputedName(program: Program, { object, name }: Place): boolean {
  return program.mentionsOf('getattr').some((mention) => {
    const call = callOf(mention);
    const holder = call && argumentOf(call, 0);
    return (
      holder !== undefined &&
      call !== undefined &&
      matchesAny(patternsOf(program, call.args[1]), name) &&
      localChangeOf(program, call) !== undefined &&
      mayBeOf(program, holder, object.cls) !== 'no'
    );
  });
}
