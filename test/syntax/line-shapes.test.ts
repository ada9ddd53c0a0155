import assert from 'node:assert/strict';
import { MAX_REJECTED_LINES } from '../../server/src/syntax/limits';
import { LineShapes } from '../../server/src/syntax/line-shapes';
import { scanLines } from '../../server/src/syntax/logical-lines';
import { toSpans } from '../../server/src/syntax/lower';
import { parser } from '../support/memory';

const brokenIn = (text: string) =>
  toSpans(parser.parse(text).broken).map(({ start, end }) => text.slice(start, end));

describe('lines of one shape', () => {
  it('have the same digest, whatever their names, numbers, strings and comments', () => {
    const { digest } = scanLines('self.size = grow("a", 10)\nx.é_longer_name = f(  # why\n  """b""", 7)\n');
    const [first, second] = digest.text.split('\n');
    assert.equal(first, second);
  });

  it('are shown to the grammar only the first time', () => {
    const programs: string[] = [];
    const shapes = new LineShapes((program) => void programs.push(program));
    shapes.of(['__=', '__=']);
    const asked = programs.length;
    shapes.of(['__=']);
    assert.ok(asked > 0);
    assert.equal(programs.length, asked);
  });

  it('that end too early take nothing from the line after them', () => {
    assert.deepEqual(brokenIn('first[0][1].\ntry: pass\nexcept: pass\nsecond[0][1] =\npass\n'), [
      'first[0][1].',
      'second[0][1] =',
    ]);
  });

  it('break only their own statement where a clause is astray', () => {
    const astray = 'if a: pass\n    else: pass\n    finally: pass';
    assert.deepEqual(brokenIn(`def f():\n    ${astray}\n    return 1\n`), [astray]);
  });

  it('are all given up after too many that are not Python, also those that are known', () => {
    const garbage = Array.from({ length: MAX_REJECTED_LINES + 1 }, (_, n) => `$ 0${n}\n`).join('');
    assert.deepEqual(brokenIn('pass\n'), []);
    assert.equal(brokenIn(`${garbage}pass\n`).at(-1), 'pass');
  });
});
