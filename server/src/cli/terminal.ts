import { createColors } from 'picocolors';

export type Colors = ReturnType<typeof createColors>;

/** Follows no-color.org and force-color.org. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return createColors(false);
  return createColors(FORCE_COLOR ? FORCE_COLOR !== '0' : isTerminal(stream));
}

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== 'dumb';
}

/** Text from the user's files must not move the cursor, start a new line or reverse the direction of writing. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code.padStart(4, '0')}` : `\\x${code.padStart(2, '0')}`;
  });
}

export function printError(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).red('error:')} ${printable(message)}\n`);
}

export function printNote(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).cyan('note:')} ${printable(message)}\n`);
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}
