import fc from 'fast-check';

/** The same on every run. To hunt further: SEED=7 SCALE=20 npx mocha … */
const seed = Number(process.env.SEED ?? 1);
const scale = Number(process.env.SCALE ?? 1);

/** Checks the property on `runs` generated values, and shrinks the first one that fails. */
export function forAll<Value>(
  runs: number,
  values: fc.Arbitrary<Value>,
  property: (value: Value) => unknown,
) {
  return fc.assert(
    fc.asyncProperty(values, async (value) => void (await property(value))),
    { seed, numRuns: runs * scale, includeErrorInReport: true },
  );
}

export function samples<Value>(count: number, values: fc.Arbitrary<Value>) {
  return fc.sample(values, { seed, numRuns: count * scale });
}
