// The tests that ask which Python or which system runs the code.
import type { Expression, Operation } from '../../syntax/ast';
import { dottedName, numberValue } from '../../syntax/expressions';
import { lastName, someNode } from '../../syntax/walk';

const PYTHON_2_FLAG = /^_*(?:is_?|in_?)?py(?:thon)?_?2k?$/i;
const PYTHON_3_FLAG = /^_*(?:is_?|in_?)?py(?:thon)?_?3k?$/i;
const PLATFORM_WORDS = /^_*(?:is_?|on_?|ms)?(?:win(?:dows|32)?|posix|linux|darwin|mac_?os|osx|platform)$/i;

/** `TYPE_CHECKING` is false whenever the code runs. */
export function outcomeAtRunTime(test: Expression): false | undefined {
  return /^(?:TYPE_CHECKING|MYPY)$/.test(lastName(test) ?? '') ? false : undefined;
}

/** The outcome of a test that tells Python 3 from Python 2. */
export function outcomeOnPython3(test: Expression): boolean | undefined {
  if (test.kind === 'Name' || test.kind === 'Attribute') {
    const word = lastName(test) ?? '';
    return PYTHON_3_FLAG.test(word) || (PYTHON_2_FLAG.test(word) ? false : undefined);
  }
  return test.kind === 'Operation' ? outcomeOfVersionTest(test) : undefined;
}

const OUTCOMES_ON_3: Readonly<Record<string, boolean>> = {
  '>= 3': true,
  '> 2': true,
  '== 3': true,
  '!= 2': true,
  '< 3': false,
  '== 2': false,
  '<= 2': false,
};
/** Every Python 3 that is still in use is newer. */
const OLD_MINOR_VERSION = 5;

/** For `sys.version_info`, or its first items, compared with a version. */
function outcomeOfVersionTest({
  operator,
  operands: [left, right, ...others],
}: Operation): boolean | undefined {
  const asked = dottedName(left?.kind === 'Subscript' ? left.object : left);
  if (!right || others.length > 0 || !/^sys\.version_info(?:\.major)?$/.test(asked ?? '')) return undefined;
  if (left?.kind === 'Subscript' && numberValue(left.index)) return undefined;
  const [major, minor, micro = 0] = (right.kind === 'Collection' ? right.items : [right]).map(
    (item) => numberValue(item) ?? NaN,
  );
  const isAboutMinor =
    minor !== undefined &&
    (!(minor <= OLD_MINOR_VERSION) || micro !== 0 || (major === 3 && /^[=!]=$/.test(operator)));
  return isAboutMinor ? undefined : OUTCOMES_ON_3[`${operator} ${major}`];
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
