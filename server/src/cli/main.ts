#!/usr/bin/env node
import { causeOf } from '../workspace/files/file-error';
import { runCommandLine } from './commands';
import { ExitStatus } from './exit-status';
import { printError } from './terminal';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) printError(`the output cannot be written: ${causeOf(error)}`);
    process.exit(ExitStatus.Trouble);
  });
}

runCommandLine(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    console.error('classwise: internal error:', error);
    process.exitCode = ExitStatus.Trouble;
  },
);
