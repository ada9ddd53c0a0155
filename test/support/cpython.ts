import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type Files, LIBRARIES, MAIN } from './memory';

export interface Run<Answer = unknown> {
  /** As `TypeError: message`. */
  readonly error?: string;
  /** The script's variable `answer`. */
  readonly answer: Answer;
}

let oracle: { child: ChildProcess; replies: AsyncIterator<string> } | undefined;

after(() => oracle?.child.kill());

/** One interpreter serves all tests: python3 (3.11 or later), or $PYTHON. It sees no installed package. */
function start() {
  const command = process.env.PYTHON ?? 'python3';
  const child = spawn(command, ['-I', '-S', '-B', '-X', 'utf8', join(__dirname, 'oracle.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  child.on('error', (error) => console.error(`These tests need ${command}: ${error.message}`));
  return { child, replies: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
}

async function ask(...request: unknown[]) {
  oracle ??= start();
  oracle.child.stdin!.write(`${JSON.stringify(request)}\n`);
  const reply = await oracle.replies.next();
  if (!reply.done) return JSON.parse(reply.value);
  oracle = undefined;
  throw new Error('Python ended without an answer');
}

export function runPython<Answer>(program: string | Files, entry = MAIN): Promise<Run<Answer>> {
  return ask('run', typeof program === 'string' ? { [entry]: program } : program, entry, [
    '',
    'src',
    LIBRARIES,
  ]);
}

export function syntaxErrorIn(text: string): Promise<string | null> {
  return ask('syntax_error', text);
}

/** Its minor version and the folder of its standard library. */
export function aboutPython(): Promise<{ minor: number; library: string }> {
  return ask('about');
}
