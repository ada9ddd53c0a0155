import { testsOf } from '../../support/rule-tests';

const { reports, fixes, accepts } = testsOf('unsupported-operation');

describe('unsupported-operation', () => {
  it('reports each operation that the class lacks', () =>
    reports(`
      class Deck:
          def __init__(self): self.cards = []
          def top(self): return «self»[0]  # error: cannot be indexed
      deck = Deck()
      for card in «deck»: pass  # error: has no __iter__
      len(«deck»), 1 in «deck»  # error: has no length  # error: cannot be searched
      «deck»[0] = 1  # error: has no __setitem__
      with «deck»: pass  # error: has no __enter__
      "cards: " + «deck» + "."  # error: is not text
      «deck» < Deck()  # error: has no __lt__
    `));

  it('reports objects without an order that are sorted, also those of a dataclass', () =>
    reports(`
      from dataclasses import dataclass
      @dataclass
      class Card:
          rank: int
      hand = [Card(2), Card(1)]
      sorted(hand, key=id)
      «hand».sort()  # warning: cannot be put in order
    `));

  it('accepts fallbacks, reflected operators, generated methods and subclasses', () =>
    accepts(`
      import dataclasses, functools
      class Deck:
          def __getitem__(self, index): return [1][index]
          def __rmul__(self, other): return self
      class Joker:
          def __gt__(self, other): return True
      @functools.total_ordering
      class Rank:
          def __lt__(self, other): return True
      @dataclasses.dataclass(order=True)
      class Card:
          rank: int
      class Pile:
          def size(self): return len(self)
      class Stock(Pile):
          def __len__(self): return 0
      list(Deck()), 1 in Deck(), Joker() * Deck(), Deck() < Joker(), Rank() >= Rank(), "%s" % Joker()
      sorted([Card(1), Card(2)]), Stock().size()
    `));

  it('offers the method to be filled in', () =>
    fixes(
      `
      class Deck:
          size = 1
      len(«Deck()»)  # error
    `,
      { safety: 'manual' },
    ));
});
