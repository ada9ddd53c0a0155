import { MAX_BRACKET_DEPTH } from './limits';
import { type LineForm, LineRewriter } from './line-form';
import { isString, isWord, type Token, tokensOf } from './line-tokens';
import { fieldsOf } from './strings';

const HELP_REQUEST = /^(?!\d)(?:[\w\x80-\uffff.*]|\[-?\d+\])+\?\??$/;
const OPENS_BLOCK = /^(?:if|elif|else|while|for|with|try|except|finally|def|class|async)$/;
const SOFT_KEYWORD = /^(?:match|case|type|print|exec|__future__)$/;
const BEFORE_STAR = /^(?:[,:]|.*=|return|yield|for|in)$/;
const AFTER_STARRED = /^(?:[,:=]|for|async)$/;
const CONSTANT = /^(?:None|True|False)$/;
const NUMBER = /^\.?\d/;

/**
 * Rewrites the digest of a line that Python or a notebook accepts, but the grammar does not, into one that
 * means the same to us. Lowering tells an added node by the source text at its place.
 */
export function closeGrammarGaps(line: string, isCase: boolean): LineForm {
  const gaps = new Gaps(line);
  const whole = { start: 0, end: line.length };
  if (HELP_REQUEST.test(line)) gaps.rewriter.replace(whole, '0');
  else gaps.inLine(tokensOf(line, whole), isCase);
  return gaps.rewriter.finish();
}

class Gaps {
  readonly rewriter: LineRewriter;
  private depth = 0;

  constructor(private readonly line: string) {
    this.rewriter = new LineRewriter(line);
  }

  inLine(tokens: readonly Token[], isCase: boolean): void {
    const keyword = tokens[0]?.text ?? '';
    const opensBlock =
      isCase || OPENS_BLOCK.test(keyword) || (keyword === 'match' && tokens.at(-1)?.text === ':');
    const colon = opensBlock ? tokens.findIndex(({ text }) => text === ':') : -1;
    if (colon > 0) this.inHeader(tokens.slice(0, colon));
    let statement: Token[] = [];
    for (const token of tokens.slice(colon + 1)) {
      if (token.text !== ';') statement.push(token);
      else {
        this.inStatement(statement);
        statement = [];
      }
    }
    this.inStatement(statement);
  }

  private inHeader(tokens: readonly Token[]): void {
    const [keyword, ...rest] = tokens[0]?.text === 'async' ? tokens.slice(1) : tokens;
    const last = rest.at(-1);
    if (keyword?.text === 'except') {
      if (last?.text === ',') this.rewriter.replace(last, '');
      return this.inTokens(rest.slice(rest[0]?.text === '*' ? 1 : 0));
    }
    if (keyword?.text === 'def' || keyword?.text === 'class') this.inTypeParameters(rest[1]);
    if (keyword?.text === 'case') {
      const guard = rest.findIndex(({ text }) => text === 'if');
      const pattern = rest.splice(0, guard < 0 ? rest.length : guard);
      this.inPattern(pattern);
      this.inTokens(pattern);
    }
    this.inTokens(keyword?.text === 'for' ? tokens : rest);
  }

  private inStatement(tokens: readonly Token[]): void {
    const [first, second, third] = tokens;
    if (first?.text === 'lazy' && second && /^(import|from)$/.test(second.text)) {
      this.rewriter.replace({ start: first.start, end: second.end }, second.text);
    }
    const equals = tokens.findIndex(({ text }) => text === '=');
    if (first?.text === 'type' && isWord(second) && equals === (third?.text === '[' ? 3 : 2)) {
      this.inTypeParameters(third);
      this.asExpression(tokens, equals + 1);
      return this.inTokens(tokens.slice(1));
    }
    const isPython2 = /^(print|exec)$/.test(first?.text ?? '') && second && startsPrinted(second);
    // The grammar's `exec` takes only a name or a string. Its `print` takes any expression, `code in scope` too.
    if (isPython2 && first?.text === 'exec') this.rewriter.replace(first, 'print ');
    this.inTokens(tokens.slice(isPython2 ? 1 : 0));
  }

  /** A default is read as a second bound. */
  private inTypeParameters(list: Token | undefined): void {
    const tokens = list?.text === '[' ? (list.inside ?? []) : [];
    tokens.forEach((token, index) => {
      if (token.text !== '=') return;
      this.rewriter.replace(token, ':');
      this.asExpression(tokens, index + 1);
    });
  }

  /** The grammar takes the wildcard `_` for a keyword even in `_.name` and `_=1`. */
  private inPattern(tokens: readonly Token[]): void {
    tokens.forEach((token, index) => {
      if (token.text === '_' && /^[.=(]$/.test(tokens[index + 1]?.text ?? '')) {
        this.rewriter.append(token, '_');
      }
      if (token.inside && token.text !== 'lambda') this.inPattern(token.inside);
    });
  }

  private inTokens(tokens: readonly Token[]): void {
    if (this.depth > MAX_BRACKET_DEPTH) return;
    this.depth++;
    let isTarget = false;
    let backticks = 0;
    tokens.forEach((token, index) => {
      const { text, inside } = token;
      if (text === 'for' || text === 'in') isTarget = text === 'for';
      else if (text === '*') this.wrapStarred(tokens, index, isTarget);
      else if (text === '`') this.rewriter.replace(token, backticks++ % 2 === 0 ? '(' : ')');
      else if (SOFT_KEYWORD.test(text)) this.rewriter.replace(token, '_', '_');
      else if (NUMBER.test(text)) this.rewriter.append(token, ' ');
      else if (isString(token)) this.inString(token);
      else if (inside) this.inTokens(inside);
      if (text === '{' && inside?.[0]?.text === '**' && inside.some((item) => item.text === 'for')) {
        this.rewriter.replace(inside[0], '0:');
      }
    });
    this.depth--;
  }

  /** What the scanner does for annotations: `name[…]` as a type takes no slice and no operator. */
  private asExpression(tokens: readonly Token[], index: number): void {
    const [name, next] = [tokens[index], tokens[index + 1]];
    if (!name || !isWord(name) || /^(not|lambda)$/.test(name.text) || next?.text !== '[') return;
    this.rewriter.prepend(name, '(');
    this.rewriter.append(name, ')');
  }

  /** The grammar takes `*` before few things, but `*_[anything]` in every place, as a value and as a target. */
  private wrapStarred(tokens: readonly Token[], star: number, isTarget: boolean): void {
    if (!isUnpacking(tokens, star)) return;
    let end = star + 1;
    for (; end < tokens.length && !isUnpacking(tokens, end + 1); end++) {
      const { text } = tokens[end] as Token;
      if (AFTER_STARRED.test(text) || (isTarget && text === 'in')) break;
    }
    const first = tokens[star + 1];
    if (!first || end === star + 1 || (end === star + 2 && isWord(first) && !CONSTANT.test(first.text))) {
      return;
    }
    this.rewriter.append(tokens[star] as Token, '_[');
    this.rewriter.append(tokens[end - 1] as Token, ']');
  }

  /** Of a string only the expressions in its fields are left. */
  private inString(token: Token): void {
    const { line, rewriter } = this;
    const fields = fieldsOf(line, token.start + token.text.search(/["']/));
    // Keeps it apart from a keyword or a string before it.
    const space = token.start > 0 ? ' ' : '';
    let rest = token.start;
    for (const field of fields) {
      // The fields of a string within a field come later, with that string.
      if (field.start < rest) continue;
      const tokens = tokensOf(line, field);
      if (tokens.at(-1)?.text === '=') tokens.pop();
      const [first, last] = [tokens[0], tokens.at(-1)];
      if (!first || !last) return;
      rewriter.replace({ start: rest, end: first.start }, rest === token.start ? `${space}f"{(` : ')}{(');
      this.inTokens(tokens);
      rest = last.end;
    }
    rewriter.replace({ start: rest, end: token.end }, rest === token.start ? `${space}"` : ')}', '"');
  }
}

function startsPrinted(token: Token): boolean {
  const isOperator = /^(?:if|and|or|in|is|not)$/.test(token.text);
  return !isOperator && (/^(?:[\w\x80-\uffff`{]|>>$)/.test(token.text) || isString(token));
}

function isUnpacking(tokens: readonly Token[], index: number): boolean {
  return tokens[index]?.text === '*' && (index === 0 || BEFORE_STAR.test(tokens[index - 1]?.text ?? ''));
}
