"""Runs each of `programs` on all of its paths, and says what happened on each. flow.test.ts writes them."""

from contextlib import suppress

MAX_RUNS = 400
MAX_TIMES_TRUE = 2


class Run:
    """One path. It follows `script`, and takes the false outcome of each test after that."""

    def __init__(self, script):
        self.script, self.choices, self.outcomes, self.times, self.uses = script, [], {}, {}, []

    def choose(self, key):
        if self.times.get(key, 0) == MAX_TIMES_TRUE:
            return False
        at = len(self.choices)
        self.choices.append(at < len(self.script) and self.script[at])
        self.times[key] = self.times.get(key, 0) + self.choices[-1]
        return self.choices[-1]

    def test(self, key):
        self.outcomes[key] = self.choose(key)
        return self.outcomes[key]

    def items(self, key):
        while self.choose(key):
            yield key

    def risk(self, key):
        if self.choose(key):
            raise KeyError

    def use(self, key, value):
        self.uses.append({"key": key, "value": value, "outcomes": dict(self.outcomes)})


def paths_of(program):
    code, paths, scripts = compile(program, "main.py", "exec"), [], [[]]
    while scripts:
        if len(paths) == MAX_RUNS:
            return None
        run = Run(scripts.pop())
        names = {"test": run.test, "items": run.items, "risk": run.risk, "use": run.use, "suppress": suppress}
        exec(code, names)
        made = object.__new__(names["Made"])
        try:
            end = "return" if made.__init__() else "end"
        except (KeyError, AssertionError):
            end = "raise"
        paths.append({"uses": run.uses, "end": end, "attributes": list(vars(made))})
        scripts += [run.choices[:at] + [True] for at in range(len(run.script), len(run.choices))]
    return paths


answer = [paths_of(program) for program in programs]
