/** What only Python 2 looked for, with the names of which Python 3 needs one instead. */
export const LEGACY_HOOKS: ReadonlyMap<string, readonly string[]> = new Map([
  ['__nonzero__', ['__bool__']],
  ['__unicode__', ['__str__']],
  ['__cmp__', ['__lt__', '__gt__', '__le__', '__ge__', '__eq__']],
  ['__div__', ['__truediv__']],
  ['__rdiv__', ['__rtruediv__']],
  ['__idiv__', ['__itruediv__']],
  ['next', ['__next__']],
]);

/** The class of what each special method must return. */
export const RESULT_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    str: 'str repr format',
    bytes: 'bytes',
    int: 'len hash index int',
    float: 'float',
    bool: 'bool',
    iterator: 'iter',
  }).flatMap(([type, stems]) => stems.split(' ').map((stem) => [`__${stem}__`, type] as const)),
);

/** Python uses their result, and takes None for one. */
export const RESULT_IS_USED =
  /^__(?:i(?:add|sub|mul|truediv|floordiv|mod|or|and|xor)|eq|ne|lt|le|gt|ge|contains)__$/;

/** How many arguments besides the object Python passes, for the special methods that `operandCount` leaves out. */
export const ARGUMENT_COUNTS: ReadonlyMap<string, number> = new Map(
  [
    'repr str bytes hash bool len iter next reversed neg pos abs invert int float complex index enter aenter aiter anext await del dir copy getstate reduce',
    'format getattribute delete missing deepcopy setstate reduce_ex radd rsub rmul rtruediv iadd isub imul itruediv',
    'get set set_name',
    'exit aexit',
  ].flatMap((stems, count) => stems.split(' ').map((stem) => [`__${stem}__`, count] as const)),
);

/** Calls that give another value each time. */
export const CHANGING_CALLS =
  /^(?:time\.(?:time|time_ns|monotonic|perf_counter)|datetime\.(?:datetime|date)\.(?:now|utcnow|today)|django\.utils\.timezone\.(?:now|localdate)|uuid\.uuid[147]|random\.(?:random|randint|randrange|choice|choices|uniform|sample|getrandbits)|secrets\.\w+|os\.urandom)$/;

/** Calls that rebuild an object through `__reduce__`. */
export const PICKLING_CALLS = /^(?:pickle\.dumps?|copy\.(?:copy|deepcopy))$/;

/** Built-in classes that cannot be subclassed. */
export const FINAL_BUILTINS = /^builtins\.(?:bool|range|slice|memoryview)$/;

/** Built-in classes whose instances are laid out in their own way, so that no class can inherit from two. */
export const SOLID_BUILTINS =
  /^(?:builtins\.(?:list|dict|set|frozenset|tuple|str|bytes|bytearray|int|float|complex|BaseException|type)|collections\.deque)$/;

/** With one positional pattern, these match the whole object. */
export const SELF_MATCHING =
  /^builtins\.(?:bool|bytearray|bytes|dict|float|frozenset|int|list|set|str|tuple)$/;

export function dunders(words: string): string[] {
  return words.split(' ').map((word) => `__${word}__`);
}

const ARITHMETIC = 'add sub mul matmul truediv floordiv mod divmod pow lshift rshift and xor or'.split(' ');

/** Python looks these up on the class, never on the instance. */
export const OPERATOR_METHODS: ReadonlySet<string> = new Set([
  ...dunders(
    'repr str bytes format lt le eq ne gt ge hash bool call len getitem setitem delitem iter next reversed contains',
  ),
  ...dunders(
    'neg pos abs invert complex int float index round trunc floor ceil enter exit aenter aexit aiter anext await',
  ),
  ...dunders('getattr getattribute setattr delattr del get set delete missing'),
  ...ARITHMETIC.flatMap((word) => dunders(`${word} r${word} i${word}`)),
]);

export const SPECIAL_METHODS: ReadonlySet<string> = new Set([
  ...dunders(
    'init new post_init init_subclass class_getitem set_name dir length_hint instancecheck subclasscheck subclasshook',
  ),
  ...dunders(
    'getstate setstate reduce reduce_ex getnewargs getnewargs_ex copy deepcopy replace sizeof fspath prepare mro_entries buffer release_buffer',
  ),
  ...OPERATOR_METHODS,
]);

/** Python 3 never calls these. */
export const PYTHON_2_METHODS: ReadonlySet<string> = new Set(
  dunders('div rdiv idiv cmp rcmp hex oct long nonzero unicode coerce getslice setslice delslice'),
);

/** How many arguments besides the object Python passes to an operator method, where that is one or two. */
export function operandCount(name: string): number | undefined {
  if (/^__set(?:item|attr)__$/.test(name)) return 2;
  const takesOne = /^__(?:getitem|delitem|contains|getattr|delattr|lt|le|eq|ne|gt|ge)__$/.test(name);
  return takesOne || ARITHMETIC.some((word) => name === `__${word}__`) ? 1 : undefined;
}
