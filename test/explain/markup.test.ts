import assert from 'node:assert/strict';
import { markdown } from '../../server/src/explain/markup';

describe("Markdown made of the user's text", () => {
  const markup = markdown(() => 'target');

  it('keeps code spans, and escapes everything between them', () => {
    assert.equal(
      markup.prose('`__x__` and __x__ *y* <b> [a](b)'),
      '`__x__` and \\_\\_x\\_\\_ \\*y\\* \\<b\\> \\[a\\](b)',
    );
  });

  it('makes no link where a backtick in the text ends a span early', () => {
    assert.equal(markup.prose('`"`[a](https://x.invalid)"`'), '`"`\\[a\\](https\\://x.invalid)"\\`');
  });

  it('keeps a name with backticks or line breaks inside its span', () => {
    assert.equal(markup.code('bases["`"]\n\n# x'), '`` bases["`"] # x ``');
  });

  it('fences code with more backticks than it holds', () => {
    assert.equal(markup.python('x = """\n```\n"""\n'), '````python\nx = """\n```\n"""\n````');
  });
});
