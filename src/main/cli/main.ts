#!/usr/bin/env node
import { exitCodeFor } from './exit';
import { createProgram } from './program';

// A reader such as `head` may close the pipe early, which is no failure of ours.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = exitCodeFor(error);
  });
}

process.on('uncaughtException', (error) => process.exit(exitCodeFor(error)));

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = exitCodeFor(error);
  });
