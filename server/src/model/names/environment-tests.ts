// The `if` statements that ask which Python or which system runs the code.
import type { Branch, Expression, If, Node } from '../../syntax/ast';
import { lastName, someNode } from '../../syntax/walk';
import { moduleOf } from './scope';

const PYTHON_2_FLAG = /^_*(?:is_?|in_?)?py(?:thon)?_?2k?$/i;
const PYTHON_3_FLAG = /^_*(?:is_?|in_?)?py(?:thon)?_?3k?$/i;
const PLATFORM_WORDS = /^_*(?:is_?|on_?|ms)?(?:win(?:dows|32)?|posix|linux|darwin|mac_?os|osx|platform)$/i;

/** The outcome of a test that tells Python 3 from Python 2. */
function outcomeOnPython3(test: Expression): boolean | undefined {
  if (test.kind === 'Name' || test.kind === 'Attribute') {
    const word = lastName(test) ?? '';
    return PYTHON_3_FLAG.test(word) || (PYTHON_2_FLAG.test(word) ? false : undefined);
  }
  if (test.kind !== 'Operation') return undefined;
  const [first] = test.operands;
  if (test.operator === 'not' && first) {
    const inner = outcomeOnPython3(first);
    return inner === undefined ? undefined : !inner;
  }
  const written = moduleOf(test).source(test);
  if (!written.startsWith('sys')) return undefined;
  const text = written.replace(/\s/g, '');
  const comparison =
    /^sys\.version_info(?:\[0\]|\.major|\[:\d\])?([<>=!]+)\(?([23])(?:,[0-5]?(?:,0)?)?\)?$/.exec(text);
  const verdicts: Record<string, boolean | undefined> = {
    '>=3': true,
    '>2': true,
    '==3': true,
    '!=2': true,
    '<3': false,
    '==2': false,
    '<=2': false,
  };
  const isAboutMinor = /[=!]=\(3,\d/.test(text) && !text.includes('>=');
  return comparison && !isAboutMinor ? verdicts[`${comparison[1]}${comparison[2]}`] : undefined;
}

/** The `if` statements around the node, each with the branch that holds it. */
function branchesAround(node: Node): { statement: If; branch: Branch }[] {
  const found = [];
  for (let branch = node.parent; branch; branch = branch.parent) {
    if (branch.kind === 'Branch' && branch.parent?.kind === 'If') {
      found.push({ statement: branch.parent, branch });
    }
  }
  return found;
}

/** Whether the node is in a branch that only Python 2 takes. */
export function isForPython2(node: Node): boolean {
  return branchesAround(node).some(({ statement: { branches }, branch }) =>
    branches
      .slice(0, branches.indexOf(branch) + 1)
      .some((one) => one.test !== undefined && outcomeOnPython3(one.test) === (one !== branch)),
  );
}

/** Whether the test asks for the operating system or for the version of Python. */
export function asksForPlatform(test: Expression): boolean {
  return someNode(test, (node) => {
    if (node.kind !== 'Name' && node.kind !== 'Attribute') return false;
    const word = lastName(node) ?? '';
    const isOsName = word === 'name' && node.kind === 'Attribute' && lastName(node.object) === 'os';
    return isOsName || word === 'version_info' || PLATFORM_WORDS.test(word);
  });
}

export function dependsOnPlatform(node: Node): boolean {
  return branchesAround(node).some(({ statement }) =>
    statement.branches.some(({ test }) => test && asksForPlatform(test)),
  );
}
