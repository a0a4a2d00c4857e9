import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { concat } from '../../src/protocol/core/octets';

const pack = (frames) =>
  concat(frames.flatMap((frame) => [[frame.length >> 8, frame.length & 0xff], frame]));

function unpack(octets) {
  const frames = [];
  for (let at = 0; at < octets.length; at += 2 + frames.at(-1).length) {
    frames.push(Uint8Array.from(octets.subarray(at + 2, at + 2 + octets.readUInt16BE(at))));
  }
  return frames;
}

/** libspandsp's HDLC framer, for frames of up to 400 octets. `undefined` without gcc and libspandsp-dev. */
export function buildSpandsp() {
  const folder = mkdtempSync(join(tmpdir(), 'teletex-spandsp-'));
  const program = join(folder, 'framer');
  const remove = () => rmSync(folder, { recursive: true });
  const source = join('test', 'support', 'spandsp.c');
  if (spawnSync('gcc', ['-O2', source, '-o', program, '-lspandsp']).status !== 0) return remove();
  const run = (input, ...words) =>
    execFileSync(program, words.map(String), { input, maxBuffer: 1 << 24 });
  return {
    encode: (frames, fcs) => Uint8Array.from(run(pack(frames), 'encode', fcs)),
    decode: (stream, fcs) => unpack(run(stream, 'decode', fcs)),
    /** Milliseconds of processor time to encode, and to decode. */
    time: (frames, rounds) =>
      String(run(pack(frames), 'time', 16, rounds))
        .split(' ')
        .map(Number),
    remove,
  };
}
