"""Answers the tests' questions about CPython: one line of JSON in, one line out."""

import contextlib
import importlib
import io
import json
import os
import sys
import tempfile
import traceback
import types
import warnings


def describe(error):
    return f"{type(error).__name__}: {error}"


def run(files, entry, roots):
    """Runs the entry as a script. Answers with its exception, and with its variable `answer`."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            path = os.path.join(folder, name)
            os.makedirs(os.path.dirname(path), exist_ok=True)
            with open(path, "w", encoding="utf-8", newline="") as file:
                file.write(text)
        script = os.path.join(folder, entry)
        main = types.ModuleType("__main__")
        path_before, main_before = sys.path[:], sys.modules["__main__"]
        sys.path[:0] = [os.path.dirname(script), *(os.path.join(folder, root) for root in roots)]
        sys.modules["__main__"] = main
        importlib.invalidate_caches()
        try:
            with contextlib.redirect_stdout(io.StringIO()):
                exec(compile(files[entry], script, "exec"), vars(main))
            return {"answer": vars(main).get("answer")}
        except BaseException as error:
            lines = [line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_globals is vars(main)]
            return {"error": describe(error), "lines": lines[:20]}
        finally:
            forget_modules_in(folder)
            sys.path[:], sys.modules["__main__"] = path_before, main_before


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
