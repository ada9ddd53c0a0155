#!/usr/bin/env python3
"""Writes server/src/model/library/standard-classes.json: the facts about commonly subclassed standard classes.

Classwise uses the table for classes written in C, and for all of these where no Python is installed.
Run it with the newest CPython that has tkinter.
"""

import ast
import builtins
import importlib
import inspect
import json
import sys
import textwrap
import types
from pathlib import Path

OUTPUT = Path(__file__).parent.parent / "server/src/model/library/standard-classes.json"

MODULES = """
builtins abc enum typing types collections collections.abc numbers contextlib functools weakref string
threading queue multiprocessing concurrent.futures asyncio subprocess socket socketserver selectors
http.server http.client html.parser xml.sax.handler xml.etree.ElementTree email.message urllib.request
logging logging.handlers unittest argparse cmd configparser csv json pickle ast io datetime decimal fractions
pathlib random array ctypes sqlite3 textwrap pprint tkinter tkinter.ttk tkinter.simpledialog turtle
_collections _io _thread _datetime _decimal _random _socket _functools _ast _csv _sqlite3 _ctypes _weakref
""".split()

# Of typing, only these can be inherited from as plain classes.
ONLY = {"typing": {"Generic", "Protocol"}}

# Built-in names that the running interpreter lacks: other platforms and versions, site, modules, notebooks.
OTHER_BUILTINS = """
WindowsError exit quit help copyright credits license __file__ __path__ __builtins__ __annotations__ __cached__
__class__ __module__ __qualname__ display get_ipython reveal_type _
unicode basestring long xrange raw_input unichr cmp reduce execfile reload StandardError
""".split()

# Made by every class statement, so they say nothing about one class.
IMPLICIT = set(
    "__dict__ __weakref__ __module__ __doc__ __slots__ __abstractmethods__ _abc_impl __annotations__ "
    "__firstlineno__ __static_attributes__ __parameters__ __orig_bases__".split()
)

modules: dict[str, dict] = {}
recorded: dict[type, str] = {}


def is_native(cls: type) -> bool:
    return "__firstlineno__" not in vars(cls) and not any(
        isinstance(member, types.FunctionType) for member in vars(cls).values()
    )


def member_kind(member: object) -> str:
    if getattr(member, "__isabstractmethod__", False) is True:
        return "abstract"
    if isinstance(member, (classmethod, types.ClassMethodDescriptorType)):
        return "classMethods"
    if isinstance(member, (staticmethod, types.BuiltinFunctionType)):
        return "staticMethods"
    if inspect.isroutine(member) and callable(member):
        return "methods"
    return "descriptors" if hasattr(type(member), "__get__") else "data"


def syntax_of(function: object) -> ast.FunctionDef | None:
    try:
        return ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    except (OSError, TypeError, SyntaxError):
        return None


def on_self(node: ast.AST) -> bool:
    return isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id == "self"


def stored(function: ast.AST) -> list[str]:
    return [node.attr for node in ast.walk(function) if on_self(node) and isinstance(node.ctx, ast.Store)]


def stored_with_helpers(cls: type, function: ast.AST, seen: set[str]) -> list[str]:
    names = stored(function)
    for node in ast.walk(function):
        if isinstance(node, ast.Call) and on_self(node.func) and node.func.attr not in seen:
            seen.add(node.func.attr)
            if helper := syntax_of(getattr(cls, node.func.attr, None)):
                names += stored_with_helpers(cls, helper, seen)
    return names


def sets_computed_names(function: ast.AST) -> bool:
    text = ast.unparse(function)
    return "setattr(self," in text or "self.__dict__.update" in text


def parameters(function: ast.FunctionDef) -> str:
    """Names and kinds only: that there is a default matters, its value does not."""
    args = function.args
    for arg in ast.walk(args):
        if isinstance(arg, ast.arg):
            arg.annotation = None
    args.defaults = [ast.Constant(...) for _ in args.defaults]
    args.kw_defaults = [default and ast.Constant(...) for default in args.kw_defaults]
    return ast.unparse(args)


def describe_init(cls: type, function: ast.FunctionDef) -> dict:
    parents = {parent.__name__: parent for parent in cls.__mro__[1:]}
    calls = []
    for node in ast.walk(function):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr == "__init__":
            target = ast.unparse(node.func.value)
            parent = parents.get(target.split(".")[-1])
            calls.append(reference(parent, cls) if parent else "super()")
    work = [
        statement
        for statement in function.body
        if not isinstance(statement, (ast.Pass, ast.Raise))
        and not (isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant))
        and ".__init__(" not in ast.unparse(statement)
    ]
    return compact(
        {
            "parameters": parameters(function),
            "sets": stored_with_helpers(cls, function, {"__init__"}),
            "calls": calls,
            "works": bool(work),
        }
    )


def describe(cls: type) -> dict:
    facts: dict = {"bases": [reference(base, cls) for base in cls.__bases__ if base is not object]}
    if type(cls) is not type and all(type(base) is not type(cls) for base in cls.__bases__):
        facts["metaclass"] = reference(type(cls), cls)
    facts["native"] = is_native(cls)
    facts["slotted"] = cls.__dictoffset__ == 0
    for name, member in vars(cls).items():
        function = syntax_of(member) if isinstance(member, types.FunctionType) else None
        if function:
            facts.setdefault("attributes", []).extend(stored(function))
            facts["setsComputedNames"] = facts.get("setsComputedNames") or sets_computed_names(function)
        if name == "__init__" and function:
            facts["init"] = describe_init(cls, function)
        elif name not in IMPLICIT or cls is object:
            facts.setdefault(member_kind(member), []).append(name)
    return compact(facts)


def compact(facts: dict) -> dict:
    return {
        key: " ".join(dict.fromkeys(value)) if isinstance(value, list) else value
        for key, value in facts.items()
        if value
    }


def home_of(cls: type) -> str:
    """Types such as `function` claim to be built in, but are offered by `types`."""
    is_misplaced = cls.__module__ == "builtins" and getattr(builtins, cls.__name__, None) is not cls
    return "types" if is_misplaced else cls.__module__


def record(cls: type) -> str:
    """Adds the class after its bases, and returns its qualified name."""
    if cls not in recorded:
        recorded[cls] = f"{home_of(cls)}.{cls.__name__}"
        facts = describe(cls)
        modules.setdefault(home_of(cls), {}).setdefault("classes", {})[cls.__name__] = facts
    return recorded[cls]


def reference(cls: type, user: type) -> str:
    qualified = record(cls)
    return cls.__name__ if home_of(cls) == home_of(user) else qualified


def can_be_subclassed(value: object) -> bool:
    base_type_flag = 1 << 10
    return isinstance(value, type) and bool(value.__flags__ & base_type_flag) and value.__name__.isidentifier()


def main() -> None:
    for module_name in MODULES:
        module = importlib.import_module(module_name)
        is_private = module_name.startswith("_")
        for name in getattr(module, "__all__", None) or list(vars(module)):
            value = getattr(module, name, None)
            is_wanted = name in ONLY.get(module_name, {name}) and (is_private or not name.startswith("_"))
            is_node = module_name in ("ast", "_ast") and name not in ("AST", "NodeVisitor", "NodeTransformer")
            if is_wanted and not is_node and can_be_subclassed(value) and record(value) != f"{module_name}.{name}":
                modules.setdefault(module_name, {}).setdefault("imports", {})[name] = record(value)
    for name in list(modules):
        modules.setdefault(name.partition(".")[0], {})
    lines = ",\n".join(f"{json.dumps(name)}:{json.dumps(facts, separators=(',', ':'))}" for name, facts in modules.items())
    header = {"python": "%d.%d" % sys.version_info[:2], "builtinNames": " ".join(sorted({*dir(builtins), *OTHER_BUILTINS}))}
    OUTPUT.write_text(f'{json.dumps(header)[:-1]}, "modules": {{\n{lines}\n}}}}\n')
    print(f"{len(recorded)} classes of {len(modules)} modules")


if __name__ == "__main__":
    main()
