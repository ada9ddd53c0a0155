import type { Statement } from '../../syntax/ast';
import { dottedName, truthOf } from '../../syntax/expressions';
import { lastName } from '../../syntax/walk';

/** Calls that never return, by their usual names. */
const EXITS = /^(?:_?exit|abort|quit|assert_never|fail|_*raise\w*|reraise)$/;

/** Some of the others do return, as `pygame.quit()` does. */
const SURE_EXITS = /^(?:sys\.exit|os\._exit|os\.abort|(?:typing\.)?assert_never)$/;

export function neverReturns(statement: Statement): boolean {
  if (statement.kind === 'Raise') return true;
  if (statement.kind === 'Assert') return truthOf(statement.values[0]) === false;
  if (statement.kind !== 'ExpressionStatement' || statement.value.kind !== 'Call') return false;
  return EXITS.test(lastName(statement.value) ?? '');
}

export function surelyExits(statement: Statement | undefined): boolean {
  const call = statement?.kind === 'ExpressionStatement' ? statement.value : undefined;
  return call?.kind === 'Call' && SURE_EXITS.test(dottedName(call.callee) ?? '');
}
