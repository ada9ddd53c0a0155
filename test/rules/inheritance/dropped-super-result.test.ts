import { testsOf } from '../../support/rule-tests';

const { reports, accepts, fixes } = testsOf('dropped-super-result');

describe('dropped-super-result', () => {
  it('returns the last call', () =>
    fixes(
      `
      class A:
          def save(self): return 7
      class B(A):
          def save(self):
              print("saving")
    -         «super().save()»  # info
    +         return super().save()
      B().save()
    `,
      { title: /Return/ },
    ));

  it('reports an awaited call, with the parent in another file', () =>
    reports(`
      from base import A
      class B(A):
          async def load(self):
              await «super().load()»  # info
      --- base.py
      class A:
          async def load(self): return 7
    `));

  it('accepts a parent that returns nothing', () =>
    accepts(`
      class A:
          def save(self):
              return None
      class B(A):
          def save(self):
              super().save()
    `));

  it('accepts an override that returns its own value', () =>
    accepts(`
      class A:
          def save(self): return 7
      class B(A):
          def save(self):
              super().save()
              return 8
    `));

  it('accepts a call from another method, and a result that is used', () =>
    accepts(`
      class A:
          def save(self): return 7
      class B(A):
          def save(self):
              self.number = super().save()
          def close(self):
              super().save()
    `));
});
