import assert from 'node:assert/strict';
import { JoinedCells } from '../../server/src/workspace/notebooks/joined-cells';
import { NotebookFile } from '../../server/src/workspace/notebooks/notebook-file';
import { notebookOf } from './support';

function replacing(text: string, old: string, replacement: string) {
  const start = text.indexOf(old);
  return [{ start, end: start + old.length, text: replacement }];
}

const insertion = (offset: number, text: string) => [{ start: offset, end: offset, text }];

describe('joined cells', () => {
  const cells = new JoinedCells(['%%bash\nls (', '%%time\nclass A:\n    a = 1', 'b = 2']);

  it('keep the body of %%time and leave out %%bash', () => {
    assert.equal(cells.text, 'class A:\n    a = 1\nb = 2\n');
    assert.equal(cells.offsetOf(0, 8), undefined);
  });

  it('map places both ways', () => {
    assert.deepEqual(cells.locate({ start: 6, end: 7 }), { cell: 1, span: { start: 13, end: 14 } });
    assert.equal(cells.offsetOf(1, 13), 6);
    assert.deepEqual(cells.locate({ start: 19, end: 20 }), { cell: 2, span: { start: 0, end: 1 } });
  });

  it('put a first import below the magic of the first Python cell', () => {
    assert.equal(
      cells.withEdits(insertion(0, 'import x\n'))?.cells[1],
      '%%time\nimport x\nclass A:\n    a = 1',
    );
  });

  it('add indented lines to the cell whose block they continue', () => {
    const edited = cells.withEdits(insertion(19, '    c = 3\n'));
    assert.deepEqual(edited?.cells.slice(1), ['%%time\nclass A:\n    a = 1\n    c = 3', 'b = 2']);
  });

  it('replace the last line of a cell', () => {
    const edited = cells.withEdits(replacing(cells.text, '    a = 1\n', '    pass\n'));
    assert.deepEqual(edited?.cells.slice(1), ['%%time\nclass A:\n    pass', 'b = 2']);
  });

  it('refuse an edit that reaches into the next cell', () => {
    assert.equal(cells.withEdits(replacing(cells.text, '1\nb', '')), undefined);
  });
});

describe('a notebook file', () => {
  it('counts every cell, and reads only those of Python code', () => {
    const sql = { cell_type: 'code', metadata: { vscode: { languageId: 'sql' } }, source: 'SELECT 1' };
    const notebook = NotebookFile.parse(
      notebookOf({ cell_type: 'markdown', source: '# Title' }, sql, 'a = 1'),
    );
    assert.deepEqual([notebook.text, notebook.cellNumber(0)], ['a = 1\n', 3]);
  });

  it('has no code where the kernel is of another language', () => {
    assert.equal(NotebookFile.parse(notebookOf('a <- 1').replace('"python"', '"R"')).text, '');
  });

  for (const [title, before, after] of [
    ["Jupyter's layout", notebookOf('a = 1\nb = 2'), notebookOf('a = 1\nb = 3\nc = 4')],
    [
      'CRLF around one line',
      notebookOf('b = 2').replaceAll('\n', '\r\n'),
      notebookOf('b = 3\nc = 4').replaceAll('\n', '\r\n'),
    ],
    [
      'escapes and number forms',
      '{"n":1.0,"cells":[{"cell_type":"code","source":["a = \\"\\u00e9\\"\\n","b = 2"]}]}',
      '{"n":1.0,"cells":[{"cell_type":"code","source":["a = \\"\\u00e9\\"\\n","b = 3\\n","c = 4"]}]}',
    ],
    [
      'a source that is one string',
      '{"cells":[{"cell_type":"code","source":"b = 2"}]}',
      '{"cells":[{"cell_type":"code","source":"b = 3\\nc = 4"}]}',
    ],
  ]) {
    it(`changes nothing but the source, and keeps ${title}`, () => {
      const notebook = NotebookFile.parse(before);
      assert.equal(notebook.withEdits(replacing(notebook.text, '2', '3\nc = 4'))?.fileText, after);
    });
  }

  for (const [json, message] of [
    ['', /the file is empty/],
    ['{\n "cells": [\n', /its JSON breaks on line 3 \(close bracket expected\)/],
    ['{\n<<<<<<< HEAD\n}', /merge conflict/],
    ['[]', /no list of cells/],
    ['{"worksheets": []}', /older than version 4/],
    ['{"cells": [3]}', /cell 1 has no type/],
    ['{"cells": [{"cell_type": "code", "source": [1]}]}', /source of cell 1 is not text/],
  ] as const) {
    it(`says what is wrong with ${JSON.stringify(json)}`, () =>
      assert.throws(() => NotebookFile.parse(json), message));
  }
});
