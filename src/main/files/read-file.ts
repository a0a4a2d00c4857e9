/** Reading a user's file within the limit. Every refusal is an InputError. */
import { createReadStream } from 'node:fs';
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { whyFileFailed } from '../system-error';
import { MAXIMUM_FILE_OCTETS } from './formats';

/** Reads one octet past the limit and no more, whether the path is a file, a pipe or a device. */
export async function readLimited(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  try {
    const stream = createReadStream(path, { end: MAXIMUM_FILE_OCTETS, highWaterMark: 1 << 20 });
    for await (const chunk of stream) chunks.push(chunk as Buffer);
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
    throw new InputError(printable(`${name}: ${error.message}`));
  }
}

/** For a file that may be of any size. */
export async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path) as AsyncIterable<Uint8Array>;
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${whyFileFailed(error)}.`);
  }
}
