/** Reading a user's file within the limit. Every refusal is an InputError. */
import { createReadStream } from 'node:fs';
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { whyFileFailed } from '../system-error';
import { MAXIMUM_FILE_OCTETS } from './formats';

const STANDARD_INPUT = '-';
/** It can be read only once, and a letter is set anew for each service that it goes by. */
let piped: Promise<Uint8Array> | undefined;

/** Stops soon after the limit, whether the path is a file, a pipe or a device. */
export function readLimited(path: string): Promise<Uint8Array> {
  return path === STANDARD_INPUT ? (piped ??= readUpToLimit(path)) : readUpToLimit(path);
}

/** What messages call a file. */
export function fileTitle(path: string): string {
  return path === STANDARD_INPUT ? 'Standard input' : path;
}

function streamOf(path: string, highWaterMark?: number): AsyncIterable<Uint8Array> {
  return path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark });
}

async function readUpToLimit(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of streamOf(path, 1 << 20)) {
      chunks.push(chunk);
      if ((size += chunk.length) > MAXIMUM_FILE_OCTETS) break;
    }
  } catch (error) {
    throw new InputError(`It cannot be read: ${whyFileFailed(error)}.`);
  }
  return Buffer.concat(chunks);
}

export function checkSize(octets: Uint8Array): Uint8Array {
  if (octets.length === 0) throw new InputError('The file is empty.');
  if (octets.length <= MAXIMUM_FILE_OCTETS) return octets;
  throw new InputError(`It is larger than ${MAXIMUM_FILE_OCTETS >> 20} MiB, the limit: split it.`);
}

/** Puts the file's name before whatever `work` refuses. */
export async function naming<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(printable(`${fileTitle(name)}: ${error.message}`));
  }
}

/** For a file that may be of any size. */
export async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* streamOf(path);
  } catch (error) {
    throw new InputError(`${fileTitle(path)} cannot be read: ${whyFileFailed(error)}.`);
  }
}
