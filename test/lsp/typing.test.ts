import assert from 'node:assert/strict';
import { Client, stopClientsAfterEach } from './client';
import { eventually } from './eventually';
import { ACCOUNT, BASKET, SAVINGS } from './programs';

const MAIN = 'main.py';
const SHOWING = `${ACCOUNT}\n    def show(self):\n        print()\n        pass\n`;
const UNDEFINED = ['undefined-attribute'];
const PADDING = `${'#'.repeat(99)}\n`.repeat(510);
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '"': '"' };

/** Types as VS Code sends it, where brackets and quotes close themselves. */
class Typist {
  private caret = 0;
  private closers: string[] = [];

  constructor(
    readonly client: Client,
    private readonly name = MAIN,
  ) {}

  static async on(text: string, others: Record<string, string> = {}) {
    const files = { [MAIN]: text, ...others };
    const client = await Client.start({ files });
    for (const name of Object.keys(files)) client.open(name);
    await eventually(async () => assert.ok(await client.isSettled(Object.keys(files))));
    return new Typist(client);
  }

  at(marked: string) {
    this.caret = this.client.document(this.name).offsetAt(this.client.at(this.name, marked).position);
    this.closers = [];
    return this;
  }

  /** The rules of the first report after the edit. */
  insert(text: string, removing = 0) {
    this.client.splice(this.name, this.caret - removing, this.caret, text);
    this.caret += text.length - removing;
    const { version } = this.client.document(this.name);
    return eventually(() => {
      const first = this.client.published(this.name).find((one) => one.version === version);
      return first!.diagnostics.map(({ code }) => code);
    });
  }

  /** The rules that show after each key. A line break comes with its indentation. */
  async type(text: string) {
    const shown = [];
    for (const key of text.match(/\n *|./g)!) {
      if (key === this.closers.at(-1)) {
        this.closers.pop();
        this.caret++;
        continue;
      }
      const closer = CLOSERS[key] ?? '';
      shown.push(await this.insert(key + closer));
      this.caret -= closer.length;
      if (closer) this.closers.push(closer);
    }
    return shown;
  }

  /** The rules that a quick fix is offered for. The server answers at once, so no pause can have passed. */
  async fixable(marked: string, name = this.name) {
    const actions = await this.client.actions(name, marked);
    return [...new Set(actions.map(({ diagnostics }) => diagnostics![0].code))];
  }
}

describe('the server: a line that is being typed', () => {
  stopClientsAfterEach();

  async function misspelling(text = SHOWING) {
    const typist = await Typist.on(text);
    assert.deepEqual((await typist.at('print(|)').type('self.balanse')).flat(), []);
    return typist;
  }

  for (const [size, text] of Object.entries({ small: SHOWING, large: SHOWING + PADDING })) {
    it(`shows its mistake after a pause, and drops it with the key that mends it, in a ${size} file`, async () => {
      const typist = await misspelling(text);
      await typist.client.shows(MAIN, ['undefined-attribute:error']);
      await typist.at('balans|e').insert('', 1);
      assert.deepEqual(await typist.insert('c'), []);
    });

    it(`shows its mistake with Enter, outside brackets, in a ${size} file`, async () => {
      const typist = await misspelling(text);
      assert.deepEqual(await typist.type('\n'), [[]]);
      assert.deepEqual(await typist.fixable('bal|anse'), []);
      await typist.at('balanse\n)|').type('\n        ');
      assert.deepEqual(await typist.fixable('bal|anse'), UNDEFINED);
      await typist.client.shows(MAIN, ['undefined-attribute:error']);
    });
  }

  it('has no hover or quick fix for a finding that waits', async () => {
    const typist = await misspelling();
    assert.deepEqual(await typist.fixable('bal|anse'), []);
    assert.equal(await typist.client.hover(MAIN, 'bal|anse'), undefined);
  });

  it('ends when the cursor leaves it', async () => {
    const typist = await misspelling();
    const uri = typist.client.uri(MAIN);
    typist.client.notify('classwise/cursor', { uri, line: 5 });
    assert.deepEqual(await typist.fixable('bal|anse'), []);
    typist.client.notify('classwise/cursor', { uri, line: 6 });
    assert.deepEqual(await typist.fixable('bal|anse'), UNDEFINED);
    await typist.client.shows(MAIN, ['undefined-attribute:error']);
  });

  it('ends with a save, unless a timer made that', async () => {
    const typist = await misspelling();
    const textDocument = { uri: typist.client.uri(MAIN) };
    for (const [reason, expected] of [
      [2, []],
      [1, UNDEFINED],
    ]) {
      typist.client.notify('textDocument/willSave', { textDocument, reason });
      typist.client.notify('textDocument/didSave', { textDocument });
      assert.deepEqual(await typist.fixable('bal|anse'), expected);
    }
  });

  it('ends with a key on another line, whose own mistakes wait', async () => {
    const typist = await misspelling();
    for (const shown of await typist.at('pass|').type('; print(self.x)')) assert.deepEqual(shown, UNDEFINED);
  });

  it('goes on through a completion, but not through a paste', async () => {
    const typist = await Typist.on(SHOWING);
    await typist.at('print(|)').type('self.b');
    assert.deepEqual(await typist.insert('balanse', 1), []);
    assert.deepEqual(await typist.insert(', 1 + 2'), UNDEFINED);
  });

  it('holds back what it does to another open file', async () => {
    const typist = await Typist.on(ACCOUNT, {
      'use.py': 'from main import Account\nprint(Account().balance)\n',
    });
    await typist.at('balance|').type('_due');
    assert.deepEqual(await typist.fixable('.bal|ance', 'use.py'), []);
    assert.deepEqual(
      typist.client.published('use.py').flatMap(({ diagnostics }) => diagnostics),
      [],
    );
    await typist.client.shows('use.py', ['undefined-attribute:error']);
  });
});

describe('the server: a finding that stays true', () => {
  stopClientsAfterEach();

  const PROGRAM = `${ACCOUNT}
class Savings(Account):
    items = []
    count = 0

    def __init__(self):
        self.draw()
        self.text = ""
        self.count += 1

    def draw(self):
        self.items.append(self.text)
        return self.txet
`;
  const TYPED = {
    'self.text = ""|':
      '\n        self.size = len(self.text) + 1\n        if self.size:\n            print("a", self.size)',
    'count = 0|': '\n    limit = 10\n\n    def grow(self, by=1):\n        return by',
    'append(self.text)|': ' or print(1 + 2)  # note',
    'self.txet|': ' + "!"\n\nclass Other(Savings):\n    pass',
  };

  for (const [size, padding] of Object.entries({ small: '', large: PADDING })) {
    for (const [place, text] of Object.entries(TYPED)) {
      it(`never blinks while code is typed at ${place} in a ${size} file`, async () => {
        const typist = await Typist.on(PROGRAM + padding);
        const rules = () =>
          typist.client.published(MAIN).map(({ diagnostics }) => diagnostics.map(({ code }) => code).sort());
        const [before, start] = [rules().at(-1)!, rules().length];
        assert.ok(before.length >= 4, before.join());
        await typist.at(place).type(text);
        for (const shown of rules().slice(start)) assert.deepEqual(shown, before);
      });
    }
  }

  it('stays while `self` is on its way to `self.size`', async () => {
    const typist = await Typist.on(
      'class Job:\n    def __init__(self):\n        self.size = 0\n    def start(self):\n        self.log = []\nprint(Job().log)\n',
    );
    for (const shown of await typist.at('size = 0|').type('\n        self.most = max(self.size, 1)')) {
      assert.deepEqual(shown, ['unset-attribute']);
    }
  });

  it('stays, with a hover, where the typing stops at a broken line of another file', async () => {
    const typist = await Typist.on(SAVINGS.replace('bank', 'base'), { 'base.py': ACCOUNT });
    const { client } = typist;
    await client.shows(MAIN, ['missing-super-init']);
    const start = client.published(MAIN).length;
    await new Typist(client, 'base.py').at('Account:|').type('\n    size = ');
    client.notify('classwise/cursor', {});
    assert.match((await client.hover(MAIN, 'def |__init__'))!, /classwise rule missing-super-init/);
    for (const { diagnostics } of client.published(MAIN).slice(start)) assert.equal(diagnostics.length, 1);
  });

  it('goes with the key that mends it from another line, beside a syntax error elsewhere', async () => {
    const typist = await Typist.on(`x = = 1\n\n${BASKET}\n    def __init__(self):\n        pass\n`);
    const shown = await typist.at('pass|').type('\n        self.items = []');
    assert.deepEqual(shown.at(-2), ['mutable-class-attribute']);
    assert.deepEqual(shown.at(-1), []);
  });
});
