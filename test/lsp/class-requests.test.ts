import assert from 'node:assert/strict';
import type { TypeHierarchyItem } from 'vscode-languageserver-protocol';
import type { Diagram } from '../../server/src/lsp/protocol';
import { Client, stopClientsAfterEach } from './client';
import { ACCOUNT, DIAMOND, environment, SAVINGS } from './programs';

const names = (items: readonly { name: string }[]) => items.map(({ name }) => name);

describe('the server: type hierarchy', () => {
  stopClientsAfterEach();
  const prepare = (client: Client, name: string, marked: string) =>
    client.request<TypeHierarchyItem[]>('textDocument/prepareTypeHierarchy', client.at(name, marked));
  const walk = (client: Client, direction: string, item: TypeHierarchyItem) =>
    client.request<TypeHierarchyItem[]>(`typeHierarchy/${direction}`, { item });

  it('walks up and down a diamond, one level at a time', async () => {
    const client = await Client.start();
    client.open('duck.py', DIAMOND);
    const [duck] = await prepare(client, 'duck.py', 'class |Duck');
    assert.equal(client.document('duck.py').getText(duck.selectionRange), 'Duck');
    const parents = await walk(client, 'supertypes', duck);
    assert.deepEqual(names(parents), ['Boat', 'Car']);
    const [vehicle] = await walk(client, 'supertypes', parents[1]);
    assert.deepEqual(names(await walk(client, 'subtypes', vehicle)), ['Boat', 'Car']);
    assert.deepEqual(await walk(client, 'supertypes', vehicle), []);
  });

  it('finds the subtypes of a library class in closed files of every folder', async () => {
    const loan = SAVINGS.replace('Savings', 'Loan');
    const files = { 'a/savings.py': SAVINGS, 'b/loan.py': loan, ...environment('env', ACCOUNT) };
    const client = await Client.start({ files, folders: ['a', 'b'], settings: { python: '../env' } });
    client.open('a/savings.py');
    const [account] = await prepare(client, 'a/savings.py', 'Savings(|Account)');
    assert.equal(account.uri, client.uri('env/lib/python3.12/site-packages/bank.py'));
    assert.deepEqual(names(await walk(client, 'subtypes', account)), ['Savings', 'Loan']);
  });

  it('has no item outside a class', async () => {
    const client = await Client.start();
    client.open('x.py', 'total = 1\n');
    assert.equal(await prepare(client, 'x.py', '|total'), null);
  });
});

describe('the server: diagram', () => {
  stopClientsAfterEach();

  it('gives the class at the cursor, and finds it again after edits until it is gone', async () => {
    const client = await Client.start();
    client.open('duck.py', DIAMOND);
    const { address, hierarchy } = await client.request<Diagram>(
      'classwise/diagram',
      client.at('duck.py', 'self.name |= name'),
    );
    assert.deepEqual(names(hierarchy.classes), ['Duck', 'Boat', 'Car', 'Vehicle', 'object']);

    client.replace('duck.py', 'class Duck(Boat, Car)', 'class Pond: pass\nclass Duck(Car)');
    const again = await client.request<Diagram>('classwise/diagram', address);
    assert.deepEqual(names(again.hierarchy.classes), ['Duck', 'Car', 'Vehicle', 'object']);
    assert.equal(client.document('duck.py').getText(again.hierarchy.classes[0].place!.range), 'Duck');

    client.replace('duck.py', 'class Duck', 'class Goose');
    assert.equal(await client.request('classwise/diagram', address), null);
  });

  it('follows a rename, but takes no neighbour for a class that is deleted', async () => {
    const client = await Client.start();
    client.open('a.py', 'class A: pass\nclass B(A): pass\nclass C: pass\n');
    const ask = (params: object) => client.request<Diagram>('classwise/diagram', params);
    const { address } = await ask(client.at('a.py', 'class |B'));
    client.replace('a.py', 'class B', '\nclass Bee');
    const renamed = await ask(address);
    assert.deepEqual(names(renamed.hierarchy.classes), ['Bee', 'A', 'object']);
    client.replace('a.py', 'class Bee(A): pass\n', '');
    assert.equal(await ask(renamed.address), null);
  });
});
