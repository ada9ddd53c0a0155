import { endOfString, isQuote } from './strings';

const HELP_REQUEST = /^[\w.]+\?\??$/;
const ASSIGNED_MAGIC = /^([\w\s,.]+=\s*)[%!]/;
const LAZY_IMPORT = /^lazy(\s+)(import|from)\b/;
const TYPE_PARAMETERS = /^(?:class|def|async\s+def|type)\s+[^\s([]+\s*\[/;
const PYTHON_2_RAW_UNICODE = /\bur(?=["'])/gi;
/** The grammar takes `*` before a name only, outside calls and displays; `+` evaluates the same things. */
const STAR_BEFORE_DISPLAY = /(?<=(?:[,=[]|\b(?:return|yield|in))\s*)\*(?=\s*[[("'{])/g;

/**
 * Rewrites the digest of a line that Python or a notebook accepts, but the grammar does not, into one that
 * means the same to us. Every name keeps its offset.
 */
export function closeGrammarGaps(line: string): string {
  if (HELP_REQUEST.test(line)) return '0'.padEnd(line.length);
  const assigned = ASSIGNED_MAGIC.exec(line);
  if (assigned) return `${assigned[1]}_`.padEnd(line.length);
  return withoutTypeDefaults(line)
    .replace(LAZY_IMPORT, '$2    $1')
    .replace(PYTHON_2_RAW_UNICODE, ' r')
    .replace(/`([^`\n]+)`/g, '($1)')
    .replace(STAR_BEFORE_DISPLAY, '+');
}

function withoutTypeDefaults(line: string): string {
  const opening = TYPE_PARAMETERS.exec(line)?.[0];
  if (!opening) return line;
  let result = opening;
  let inDefault = false;
  for (let depth = 1; depth > 0 && result.length < line.length;) {
    const at = result.length;
    const end = isQuote(line.charCodeAt(at)) ? Math.max(endOfString(line, at), at + 1) : at + 1;
    const token = line.slice(at, end);
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    if (depth === 0 || (depth === 1 && token === ',')) inDefault = false;
    else if (depth === 1 && token === '=') inDefault = true;
    result += inDefault ? ' '.repeat(token.length) : token;
  }
  return result + line.slice(result.length);
}
