import { testsOf } from '../../support/rule-tests';

const { reports, accepts } = testsOf('mutable-default-argument');

describe('mutable-default-argument, by order and emptiness', () => {
  for (const body of [
    'if "a" in options: options["b"] = 1',
    'if options: options["b"] = 1',
    'if len(options) > 0: options["b"] = 1',
    'if options.get("a"): options["b"] = 1',
    'for key in options.keys(): options[key] = 1',
    'for key in keys: options[key].append(1)',
    'for key in keys: options[key] += 1',
  ]) {
    it(`accepts \`${body}\``, () =>
      accepts(`
        def tag(keys, options={}):
            ${body}
        tag([])
        assert tag.__defaults__ == ({},)
      `));
  }

  for (const body of ['if "a" not in options: options["a"] = 1', 'if len(options) < 3: options["a"] = 1']) {
    it(`reports \`${body}\``, () =>
      reports(`
        def tag(options=«{}»):  # warning
            ${body}
        tag()
        assert tag.__defaults__ == ({},)
      `));
  }

  it('reports an item that a defaultdict makes', () =>
    reports(`
      from collections import defaultdict
      def tag(groups=«defaultdict(list)»):  # warning
          groups["a"].append(1)
      tag()
      assert not tag.__defaults__[0]
    `));

  it('counts a change before the attribute is replaced, and none after', () =>
    reports(`
      class Tariff: pass
      class Booth:
          def __init__(self, day=Tariff(), night=«Tariff()»):  # warning
              self.day, self.night = day, night
      booth = Booth()
      booth.day = Tariff()
      booth.day.price = 1
      booth.night.price = 2
      booth.night = Tariff()
      assert not vars(Booth().night)
    `));

  it("gives an info on a function's own memory", () =>
    reports(`
      def set_up(done=«[]»):  # info
          if done:
              return
          done.append(1)
      set_up()
    `));
});
