import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { decode, encode } from '../../server/src/workspace/files/encoding';
import { bytesWith, sourceFileFrom } from '../../server/src/workspace/files/source-file';

const latin1 = (text: string) => Buffer.from(text, 'latin1');

describe('decoding', () => {
  for (const [title, text, codec, addBOM] of [
    ['UTF-8', 'x = "é😀"\n', 'utf8', false],
    ['UTF-8 with a mark', 'x = "é😀"\n', 'utf8', true],
    ['UTF-8 that holds U+FFFD', 'x = "\uFFFD"\n', 'utf8', false],
    ['UTF-16LE', '# coding: utf-8\r\nx = "é😀"\r\n', 'utf16le', true],
    ['UTF-16BE', 'x = "é😀"\n', 'utf16be', true],
    ['UTF-32LE', 'x = "é😀"\n', 'utf32le', true],
    ['latin-1', '# -*- coding: latin-1 -*-\nx = "é"\n', 'latin1', false],
    ["Emacs's name for it", '# -*- coding: iso-latin-1-unix -*-\nx = "é"\n', 'latin1', false],
    ['ISO 8859-15', '# coding: iso-8859-15\nx = "€"\n', 'iso885915', false],
    [
      'cp1252 named on the second line',
      '#!/usr/bin/python\r# vim: set fileencoding=cp1252 :\rx = "€"\r',
      'cp1252',
      false,
    ],
    ['Shift JIS', '# coding=shift_jis\nx = "表示"\n', 'shiftjis', false],
    ['a coding line after code, which does not count', 'x = "é"\n# coding: latin-1\n', 'utf8', false],
    ['an empty file', '', 'utf8', false],
  ] as const) {
    it(`reads ${title}, and writes the same bytes`, () => {
      const bytes = iconv.encode(text, codec, { addBOM });
      const decoded = decode(bytes, 'python');
      assert.equal(decoded.text, text);
      assert.deepEqual(encode(decoded.text, decoded.encoding), bytes);
    });
  }

  for (const [title, bytes, message] of [
    [
      'an undeclared code page',
      latin1('a = 1\nb = "caf\xe9"\n'),
      /byte 0xe9 on line 2 is not valid UTF-8.*# coding/,
    ],
    [
      'a byte outside the declared one',
      latin1('# coding: ascii\n\nb = "\xe9"\n'),
      /0xe9 on line 3 is not valid ascii/,
    ],
    ['an unknown encoding', latin1('# coding: klingon\n'), /names "klingon"/],
    ['a coding line that cannot be true', latin1('# coding: utf-16\n'), /names "utf-16"/],
    [
      'UTF-16 without a mark',
      Buffer.from('class Basket: pass\n', 'utf16le'),
      /UTF-16 without a byte order mark/,
    ],
    ['UTF-16 that is cut off', Buffer.of(0xff, 0xfe, 0x78, 0, 0x79), /not valid UTF-16LE/],
    ['a binary file', Buffer.of(0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0), /binary file/],
  ] as const) {
    it(`names the cause for ${title}`, () => assert.throws(() => decode(bytes, 'python'), message));
  }
});

describe('encoding', () => {
  it('refuses a character that the code page lacks', () => {
    const { encoding } = decode(latin1('# coding: latin-1\n'), 'python');
    assert.throws(() => encode('名前 = 1\n', encoding), /a character that latin-1 lacks/);
  });

  it('refuses to respell a character that has two codes', () => {
    const file = sourceFileFrom('/a.py', latin1('# coding: cp932\nx = "\x87\x90"\n'));
    assert.throws(() => bytesWith(file, file.content), /would change bytes outside the edits/);
  });
});
