// Code of any size that gives the rules real work: attributes, calls, inheritance and some findings.

const repeat = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');

export function generatedClass(methods) {
  const assignments = repeat(methods, (n) => `        self.value${n} = start + ${n}\n`);
  const definitions = repeat(
    methods,
    (n) => `
    def step${n}(self, amount):
        self.value${n} += amount
        self.history.append(self.value${n})
        return self.step${(n + 1) % methods}(amount - 1) if amount else self.value${n}
`,
  );
  return `class Large:\n    history = []\n\n    def __init__(self, start):\n${assignments}${definitions}`;
}

export function generatedFile(pairs) {
  return repeat(
    pairs,
    (n) => `
class Account${n}:
    entries = []

    def __init__(self, owner):
        self.owner = owner

    def book(self, amount):
        self.entries.append((self.owner, amount))


class Savings${n}(Account${n}):
    def __init__(self, owner, rate):
        super().__init__(owner)
        self.rate = rate

    def book(self, amount):
        super().book(amount * self.rate)


Savings${n}("Ada", 2).book(${n})
`,
  );
}
