"""For each of `programs`: None where CPython refuses it, else its outline as grammar.test.ts makes one."""

import ast

KINDS = {"NamedExpr": "Walrus", "IfExp": "Conditional"} | {
    kind: kind for kind in ("Attribute", "Call", "Subscript", "Starred", "Lambda", "Assign", "Return")
}
KINDS["AnnAssign"] = "Assign"


def names_in(node, outline):
    kind = type(node).__name__
    if kind == "TypeAlias" or kind in ("TypeVar", "TypeVarTuple", "ParamSpec"):
        return []
    names = [name for child in ast.iter_child_nodes(node) for name in names_in(child, outline)]
    if kind == "Name":
        names.append(node.id)
    elif kind in ("ExceptHandler", "MatchAs", "MatchStar", "MatchMapping"):
        names.extend(filter(None, [node.rest if kind == "MatchMapping" else node.name]))
    if kind in KINDS:
        outline.append(" ".join([KINDS[kind], *sorted(names)]))
    if kind == "With" or kind == "AsyncWith":
        targets = [name for item in node.items if item.optional_vars for name in names_in(item.optional_vars, [])]
        outline.append(" ".join(["With", *sorted(targets)]))
    return names


def outline_of(program):
    try:
        compile(program, "main.py", "exec")
    except (SyntaxError, ValueError):
        return None
    outline = []
    outline.append(" ".join(["Module", *sorted(names_in(ast.parse(program), outline))]))
    return sorted(outline)


answer = [outline_of(program) for program in programs]
