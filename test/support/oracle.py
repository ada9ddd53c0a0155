"""Answers the tests' questions about CPython: one line of JSON in, one line out."""

import contextlib
import importlib
import io
import json
import os
import sys
import tempfile
import types
import warnings


def describe(error):
    return f"{type(error).__name__}: {error}"


def run(files, entry, roots):
    """Runs the entry as a script. Answers with its exception, or with its variable `answer`."""
    if len(files) == 1:
        return run_text(files[entry])
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            path = os.path.join(folder, name)
            os.makedirs(os.path.dirname(path), exist_ok=True)
            with open(path, "w", encoding="utf-8", newline="") as file:
                file.write(text)
        path_before = sys.path[:]
        sys.path[:0] = [os.path.join(folder, root) for root in (os.path.dirname(entry), *roots)]
        importlib.invalidate_caches()
        try:
            return run_text(files[entry])
        finally:
            forget_modules_in(folder)
            sys.path[:] = path_before


def run_text(text):
    main_before = sys.modules["__main__"]
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            exec(compile(text, "main.py", "exec"), vars(main))
        return {"answer": vars(main).get("answer")}
    except BaseException as error:
        return {"error": describe(error)}
    finally:
        sys.modules["__main__"] = main_before


def forget_modules_in(folder):
    def places(module):
        return [vars(module).get("__file__") or "", *vars(module).get("__path__", ())]

    modules = [(name, module) for name, module in sys.modules.items() if isinstance(module, types.ModuleType)]
    for name in [name for name, module in modules if any(place.startswith(folder) for place in places(module))]:
        del sys.modules[name]


def syntax_error(text):
    try:
        compile(text, "main.py", "exec")
    except (SyntaxError, ValueError) as error:
        return describe(error)
    return None


def about():
    return {"minor": sys.version_info.minor, "library": os.path.dirname(os.__file__)}


warnings.simplefilter("ignore")
QUESTIONS = {question.__name__: question for question in (run, syntax_error, about)}
for request in sys.stdin:
    question, *arguments = json.loads(request)
    print(json.dumps(QUESTIONS[question](*arguments)), flush=True)
