#!/usr/bin/env node
import { whyFileFailed } from '../system-error';
import { DONE, exitCodeFor, FAILED } from './exit';
import { say } from './output';
import { createProgram } from './program';

let outputFailed = false;

// A reader such as `head` may close the pipe early, which is no failure of ours.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || outputFailed) return;
    outputFailed = true;
    say(`The output cannot be written: ${whyFileFailed(error)}.`);
  });
}

// The command has not seen the failure, and may report success after it.
process.on('exit', (code) => {
  if (outputFailed && code === DONE) process.exitCode = FAILED;
});
process.on('uncaughtException', (error) => process.exit(exitCodeFor(error)));

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = exitCodeFor(error);
  });
