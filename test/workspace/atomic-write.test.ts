import assert from 'node:assert/strict';
import fs from 'node:fs';
import { mock } from 'node:test';
import { writeAtomically } from '../../server/src/workspace/files/atomic-write';
import { folderWith } from './support';

const [OLD, NEW] = [Buffer.from('old\n'), Buffer.from('new\n')];

describe('writing a file', () => {
  afterEach(() => mock.restoreAll());

  it('keeps its mode, and writes through a link', () => {
    const folder = folderWith({ 'real/a.py': OLD });
    fs.chmodSync(folder.path('real/a.py'), 0o751);
    fs.symlinkSync('real/a.py', folder.path('link.py'));
    writeAtomically(folder.path('link.py'), OLD, NEW);
    assert.equal(fs.readlinkSync(folder.path('link.py')), 'real/a.py');
    assert.deepEqual(fs.readFileSync(folder.path('real/a.py')), NEW);
    assert.equal(fs.statSync(folder.path('real/a.py')).mode & 0o777, 0o751);
    assert.deepEqual(fs.readdirSync(folder.path('real')), ['a.py']);
  });

  function assertRefused(prepare: (path: string) => void, expected: Buffer, message: RegExp) {
    const folder = folderWith({ 'a.py': OLD });
    prepare(folder.path('a.py'));
    assert.throws(() => writeAtomically(folder.path('a.py'), expected, NEW), message);
    assert.deepEqual(fs.readFileSync(folder.path('a.py')), OLD);
    assert.deepEqual(fs.readdirSync(folder.root), ['a.py']);
  }

  it('leaves one that changed since it was read', () => {
    assertRefused(() => {}, Buffer.from('older\n'), /changed since it was read/);
  });

  it('leaves a read-only one', () => {
    assertRefused((path) => fs.chmodSync(path, 0o444), OLD, /read-only/);
  });

  it('leaves it whole when the disk fills up halfway', () => {
    const fillDisk = () =>
      mock.method(fs, 'writeFileSync', (descriptor: number, bytes: Buffer) => {
        fs.writeSync(descriptor, bytes.subarray(0, 2));
        throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
      });
    assertRefused(fillDisk, OLD, /not written: the disk is full/);
  });
});
