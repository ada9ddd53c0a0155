import type { Fix } from '../edits/fix';
import { previewOf } from '../edits/preview';
import type { Module } from '../model/names/module';
import type { Finding } from '../rules/finding';
import type { Markup } from './markup';

/** VS Code's hover is 250 px high, and Quick Fix stands at its end. */
const MAX_CODE_LINES = 3;

/** What follows a finding's message: why Python does it, where to read more, and what its first fix writes. */
export function explainFinding(
  { why, raises }: Finding,
  fix: Fix | undefined,
  module: Module,
  markup: Markup,
  more: string,
): string[] {
  const exception = raises ? ` This leads to ${markup.code(raises.replace(/:.*/s, ''))}.` : '';
  const reason = `${markup.prose(why)}${exception}`;
  const preview = fix && previewOf(module, fix, MAX_CODE_LINES);
  if (!preview) return [`${reason} ${more}.`];
  const advice = preview.needsTitle ? markup.prose(fix.title) : 'Write instead';
  return preview.code
    ? [`${reason} ${more}. ${advice}:`, markup.python(preview.code)]
    : [`${reason} ${advice}. ${more}.`];
}
