// Packages, and the names under which they offer each other's things.
import { listed } from './listing';

/** Their source is interpreter magic; the table says what they do. */
export const TABLE_ONLY_MODULES: ReadonlySet<string> = new Set([
  'builtins',
  'abc',
  'enum',
  'typing',
  'typing_extensions',
]);

/** What is imported from these is recognised by name, without reading them. */
export const STANDARD_PACKAGES: ReadonlySet<string> = new Set([
  ...TABLE_ONLY_MODULES,
  ...['dataclasses', 'functools', 'collections', 'contextlib', 'types', 'copy', 'sys', 'weakref'],
]);

/** Packages that offer the same things under another name. */
export const PACKAGE_ALIASES: ReadonlyMap<string, string> = new Map([
  ['typing_extensions', 'typing'],
  ['attrs', 'attr'],
  ['_collections', 'collections'],
  ['_ctypes', 'ctypes'],
  ['_thread', 'threading'],
  ['interface', 'zope'],
  ['_io', 'io'],
  ['_sqlite3', 'sqlite3'],
  ['_asyncio', 'asyncio'],
  ['_datetime', 'datetime'],
  ['_pydatetime', 'datetime'],
  ['_pytest', 'pytest'],
  ['Tkinter', 'tkinter'],
  ...'PyQt4 PyQt5 PyQt6 qtpy AnyQt Qt'.split(' ').map((name): [string, string] => [name, 'PyQt']),
  ...['PySide2', 'PySide6'].map((name): [string, string] => [name, 'PySide']),
]);

/** Generic aliases of `typing`, and the class that inheriting from one gives. */
export const TYPING_ALIASES: ReadonlyMap<string, string> = new Map([
  ...['List', 'Dict', 'Set', 'FrozenSet', 'Tuple', 'Type'].map((name): [string, string] => [
    `typing.${name}`,
    `builtins.${name.toLowerCase()}`,
  ]),
  ...(
    'Iterable Iterator Collection Container Sized Hashable Mapping MutableMapping Sequence MutableSequence ' +
    'MutableSet Coroutine AsyncGenerator KeysView ItemsView ValuesView Callable Awaitable AsyncIterable AsyncIterator Generator Reversible'
  )
    .split(' ')
    .map((name): [string, string] => [`typing.${name}`, `collections.abc.${name}`]),
  ...['OrderedDict', 'Counter', 'ChainMap'].map((name): [string, string] => [
    `typing.${name}`,
    `collections.${name}`,
  ]),
  ['typing.DefaultDict', 'collections.defaultdict'],
  ['typing.Deque', 'collections.deque'],
  ['typing.AbstractSet', 'collections.abc.Set'],
  ['typing.ContextManager', 'contextlib.AbstractContextManager'],
  ['typing.AsyncContextManager', 'contextlib.AbstractAsyncContextManager'],
  ['typing.NamedTuple', 'builtins.tuple'],
  // The class that its call makes is written with the function as its base.
  ['collections.namedtuple', 'builtins.tuple'],
]);

/** The helpers of `six` for naming a metaclass. Many projects carry their own copy, so the package does not count. */
export const METACLASS_HELPERS = { base: 'with_metaclass', decorator: 'add_metaclass' };

/** The roots of Qt's stubs, which have no members. Some stubs misspell them, or lack their module. */
export const HOLLOW_BASES = listed({
  'PyQt sip': 'wrapper simplewrapper sipsimplewrapper sipwrapper',
  'shiboken2 shiboken6': 'Object',
});

/** What the names in `six.moves` stand for. Those that it keeps, such as `queue`, are not listed. */
export const SIX_MOVES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    BaseHTTPServer: 'http.server',
    CGIHTTPServer: 'http.server',
    SimpleHTTPServer: 'http.server',
    UserDict: 'collections.UserDict',
    UserList: 'collections.UserList',
    UserString: 'collections.UserString',
    StringIO: 'io.StringIO',
    cStringIO: 'io.StringIO',
    cPickle: 'pickle',
    collections_abc: 'collections.abc',
    ...Object.fromEntries(
      (
        'email.mime.base email.mime.multipart email.mime.text html.parser http.client http.cookiejar http.cookies ' +
        'tkinter.ttk urllib.error urllib.parse xmlrpc.client xmlrpc.server'
      )
        .split(' ')
        .map((name) => [name.replaceAll('.', '_'), name]),
    ),
  }),
);

export function topOf(dotted: string): string {
  const dot = dotted.indexOf('.');
  return dot < 0 ? dotted : dotted.slice(0, dot);
}
