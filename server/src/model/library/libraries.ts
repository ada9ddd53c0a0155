// Classes and functions that do more than their code shows.
import { listed } from './listing';

/** Calls whose result is plain data: not callable, no descriptor, and never None. */
export const DATA_FACTORIES = listed({
  builtins:
    'int float str bool bytes tuple frozenset complex range len sum abs round repr input format object',
  random: 'random randint randrange uniform gauss normalvariate triangular getrandbits',
  time: 'time time_ns monotonic perf_counter process_time strftime ctime',
  math: 'sqrt floor ceil hypot dist sin cos tan atan atan2 radians degrees log exp pow fabs gcd factorial',
  os: 'getcwd getpid basename dirname abspath',
  json: 'dumps',
});

/** Calls that return None. */
export const PROCEDURES = listed({ builtins: 'print setattr delattr exec' });

/** Each instance gets a copy of the class-level defaults. */
export const COPYING_BASES = listed({
  pydantic: 'BaseModel BaseSettings GenericModel RootModel',
  pydantic_settings: 'BaseSettings',
  msgspec: 'Struct',
  sqlmodel: 'SQLModel',
});

/** The class body describes something else than attributes and methods of instances. */
export const DECLARATIVE_BASES = listed({
  enum: 'Enum',
  ctypes: 'Structure Union Array',
  typing: 'TypedDict',
  zope: 'Interface',
});

/** They describe other classes: a call adapts an object, and an annotation means any that provides them. */
export const INTERFACES = listed({ zope: 'Interface' });

/** Their instances take any attribute, or get them in ways that the code does not show. */
export const OPEN_CLASSES = listed({
  builtins: 'type super',
  types: 'SimpleNamespace ModuleType module GenericAlias',
  argparse: 'Namespace',
  optparse: 'Values',
  // Middleware and the test client add to these.
  django: 'HttpRequest HttpResponseBase',
  threading: 'local _local',
  ast: 'AST',
  ctypes: 'Structure Union Array',
});

export const HARMLESS_METACLASSES = listed({ builtins: 'type', abc: 'ABCMeta', typing: '_ProtocolMeta' });

/** Standard functions that give the object passed to them attributes of any name. */
export const ATTRIBUTE_WRITERS = listed({ functools: 'update_wrapper wraps', builtins: 'exec' });

/** Their subclasses cannot have slots of their own. */
export const FIXED_LAYOUTS = listed({ builtins: 'tuple int bytes' });

/** Methods that a library calls under a name close to a special method's. */
export const LIBRARY_HOOKS: ReadonlySet<string> = new Set(['_missing_']);
