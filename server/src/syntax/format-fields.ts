import type { Attribute, Call } from './ast';
import { argumentOf, stringValue } from './walk';

const FIELD = /\{\{|\{(\w*)((?:\.[A-Za-z]\w*|\._[^\W_]\w*)*)/g;
const NO_FIELDS: readonly Attribute[] = [];

/** The attributes that `"{0.name}".format(x)` reads, as nodes that lie inside the string. `source` is the file's text. */
export function formatFieldsOf(call: Call, source: string): readonly Attribute[] {
  const { callee, args } = call;
  if (callee.kind !== 'Attribute' || callee.name !== 'format' || stringValue(callee.object) === undefined) {
    return NO_FIELDS;
  }
  const text = callee.object;
  const fields: Attribute[] = [];
  let unnumbered = 0;
  for (const { 0: whole, 1: key, 2: path = '', index } of source
    .slice(text.start, text.end)
    .matchAll(FIELD)) {
    if (key === undefined) continue;
    const position = key === '' ? unnumbered++ : Number(key);
    let object = argumentOf(call, position, key);
    if (args.slice(0, position + 1).some(({ kind }) => kind === 'Starred')) continue;
    const start = text.start + index + 1;
    let end = start + whole.length - path.length - 1;
    for (const name of path.split('.').slice(1)) {
      end += name.length + 1;
      object &&= { kind: 'Attribute', start, end, parent: text, object, name };
      if (object) fields.push(object);
    }
  }
  return fields;
}
