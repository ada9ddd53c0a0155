import { testsOf } from '../../support/rule-tests';

const { fixes, accepts, reports } = testsOf('shifted-argument');

describe('shifted-argument', () => {
  it('passes by keyword what lands one place too early', () =>
    fixes(`
      class Parcel:
          def send(self, weight, courier=None, fragile=False): return fragile
      def post(weight, fragile):
    -     return Parcel().send(weight, «fragile»)  # warning: lands in the parameter courier
    +     return Parcel().send(weight, fragile=fragile)
      assert post(1, True)
    `));

  it('swaps what an override hands on the wrong way round', () =>
    fixes(`
      class Box:
          def __init__(self, width, height): self.width = width
      class Crate(Box):
          def __init__(self, width, height):
    -         super().__init__(«height», width)  # warning: height gets width
    +         super().__init__(width, height)
      assert Crate(1, 2).width == 1
    `));

  it('accepts swaps in a reflected operator, in recursion and under a test', () =>
    accepts(`
      class Span:
          def between(self, low, high):
              return self.between(high, low) if low > high else high - low
          def __rsub__(self, low, high=0): return self.between(high, low)
          def sort(self, low, high):
              if low > high: return self.between(high, low)
    `));

  it('reports an argument that is left out before the rest is handed on', () =>
    reports(`
      class Fit:
          def __init__(self, smooth=True, lines=True, *args): self.lines = lines
      class QuickFit(Fit):
          def __init__(self, smooth=True, lines=True, *args):
              super().__init__(«lines», *args)  # warning shifted-argument
      assert not QuickFit(lines=False).lines
    `));

  it('reports an argument that an extra one pushes out of its place, but not one beside its own result', () =>
    reports(`
      class Creature:
          def __init__(self, place, stamina, visible=True): self.stamina = stamina
      class Ghost(Creature):
          def __init__(self, place, stamina): super().__init__(place, stamina * 2, stamina)
      class Goblin(Creature):
          def __init__(self, place, stamina):
              super().__init__(place, (0, 128, 0), «stamina»)  # warning: stamina gets (0, 128, 0)
      assert Goblin(1, 30).stamina == 30
    `));
});
