import { type CompletionItem, CompletionItemKind, type CompletionParams } from 'vscode-languageserver';
import { RULES } from '../rules/catalogue';
import { ruleNameAt } from '../rules/suppression/directives';
import { cursorAt } from './cursor';
import type { Session } from './session';

/** Rule names inside `# classwise: ignore[…]`. Those that the line breaks come first. */
export function completeRuleName(session: Session, params: CompletionParams): CompletionItem[] | null {
  const cursor = cursorAt(session, params);
  const span = cursor && ruleNameAt(cursor.module, cursor.offset);
  const range = span && cursor.source.locate(span)?.range;
  if (!range) return null;
  const onThisLine = (session.checkOf(cursor.source.path)?.findings ?? [])
    .filter(
      ({ uri, diagnostic }) =>
        uri === params.textDocument.uri && diagnostic.range.start.line === range.start.line,
    )
    .filter(({ finding }) => finding.span.start < span.start - 1)
    .map(({ finding }) => finding.rule);
  return RULES.map(({ name, summary }) => ({
    label: name,
    kind: CompletionItemKind.EnumMember,
    documentation: summary,
    sortText: `${onThisLine.includes(name) ? 0 : 1}${name}`,
    textEdit: { range, newText: name },
  }));
}
