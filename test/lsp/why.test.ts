import assert from 'node:assert/strict';
import type { WhyAnswer, WhyParams } from '../../server/src/lsp/protocol';
import { BANK, BANK_ERROR, outputOf, PRINTER, PYTHON } from '../why/programs';
import { Client, stopClientsAfterEach } from './client';

async function failed(files = PRINTER) {
  const client = await Client.start({ files });
  const why = (params: WhyParams) => client.request<WhyAnswer>('classwise/why', params);
  return { client, why, text: outputOf(PYTHON, client.folder.root) };
}

describe('the server: the cause of a traceback', () => {
  stopClientsAfterEach();

  it('shows it with its hover, and no guess of a fix, where the check is silent, until the file is edited', async () => {
    const { client, why, text } = await failed();
    const { cause } = await why({ text });
    assert.equal(cause?.location.uri, client.uri('printer.py'));
    client.open('printer.py');
    await client.shows('printer.py', ['unset-attribute:error']);
    assert.match(String(await client.hover('printer.py', 'self.|port, text')), /leads to `AttributeError`/);
    const [fix] = await client.actions('printer.py', 'self.|port, text');
    assert.equal(fix?.title, 'Ignore unset-attribute on this line');
    client.replace('printer.py', '= 9', '= 10');
    await client.shows('printer.py', []);
  });

  it('takes the place of the same finding of the check, until the next question', async () => {
    const { client, why, text } = await failed({ ...BANK, 'other.py': '1 / 0\n' });
    client.open('bank.py');
    const both = text + outputOf(PYTHON, client.folder.root, ['other.py']);
    await why({ text: both, exception: BANK_ERROR });
    await client.shows('bank.py', ['missing-super-init:error']);
    const { cause, note } = await why({ text: both, exception: 'ZeroDivisionError: division by zero' });
    assert.equal(cause, undefined);
    assert.match(note ?? '', /does not look like a mistake with a class/);
    await client.shows('bank.py', ['missing-super-init']);
  });

  it("answers for the one of pytest's failures that a line stands for", async () => {
    const tests = 'import bank, printer\nbank.Savings(1).balance\nprinter.Printer().send("a")\n';
    const { client, why } = await failed({ ...BANK, ...PRINTER, 'test_all.py': tests });
    const portError = "AttributeError: 'Printer' object has no attribute 'port'";
    const failure = (test: string, source: string, error: string, place: string) =>
      `_____ ${test} _____\n\n>       ${source}\nE       ${error}\n\n${place}: AttributeError\n`;
    const pay = failure('TestBank.test_pay[1]', 'bank.Savings(1).balance', BANK_ERROR, 'test_all.py:2');
    const send = failure('test_send', 'return self.port, text', portError, 'printer.py:6');
    const click = (line: string, text = pay + send) =>
      why({ text, line, exception: line.slice(line.indexOf('AttributeError')) });
    for (const [line, file] of [
      ['test_all.py:2: AttributeError', 'bank.py'],
      ['printer.py:6: AttributeError', 'printer.py'],
      [`E       ${BANK_ERROR}`, 'bank.py'],
      ['FAILED test_all.py::TestBank::test_pay[1] - AttributeError: ...', 'bank.py'],
      ['FAILED test_all.py::test_send - AttributeError: ...', 'printer.py'],
    ]) {
      const { cause, note } = await click(line);
      assert.deepEqual([cause?.location.uri, note], [client.uri(file), undefined], line);
    }
    assert.equal((await click('gone.py:2: AttributeError')).cause, undefined);
    const twice = pay.replace("'Savings'", "'Card'") + pay;
    assert.match((await click('test_all.py:2: AttributeError', twice)).note ?? '', /Several failures/);
  });

  it('says where the text holds no traceback', async () => {
    const { why } = await failed();
    assert.match((await why({ text: 'hello' })).note ?? '', /no whole Python traceback/);
  });
});
