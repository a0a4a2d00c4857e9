/** Other people's modems: libspandsp, minimodem and direwolf. Sound goes in and out at 8000 Hz. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../../src/protocol/core/random';
import { V22Pump } from '../../src/protocol/dsp/line/v22-pump';
import { TelephonePath } from '../../src/protocol/simulation/telephone-path';

/** The rate, the mark and the space from the standards, and libspandsp's number for the channel. */
export const FSK = {
  v23: { baud: 1200, mark: 1300, space: 2100, preset: 2 },
  'v23-back': { baud: 75, mark: 390, space: 450, preset: 3 },
  'v21-call': { baud: 300, mark: 980, space: 1180, preset: 0 },
  'v21-answer': { baud: 300, mark: 1650, space: 1850, preset: 1 },
};

const BLOCK = 160;
const RAW = ['-t', 's16', '-r', '8000', '-c', '1', '-'];

export const toPcm = (samples) =>
  Buffer.from(Int16Array.from(samples, (x) => Math.max(-1, Math.min(1, x)) * 32767).buffer);
export const fromPcm = (octets) =>
  Float32Array.from(new Int16Array(Uint8Array.from(octets).buffer), (x) => x / 32768);

const run = (program, words, input) =>
  execFileSync(program, words.map(String), { input, maxBuffer: 1 << 28, stdio: 'pipe' });

export class OtherModems {
  folder = mkdtempSync(join(tmpdir(), 'teletex-modems-'));
  wav = join(this.folder, 'sound.wav');
  /** The processor time of the last demodulator that ran, in milliseconds. */
  milliseconds = 0;

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** False without gcc and libspandsp-dev. */
  buildSpandsp() {
    const source = join('test', 'support', 'spandsp-modems.c');
    this.driver ??= spawnSync('gcc', ['-O1', source, '-o', this.program, '-lspandsp']).status === 0;
    return this.driver;
  }

  get program() {
    return join(this.folder, 'spandsp');
  }

  spandsp(words, input) {
    const { stdout, stderr } = spawnSync(this.program, words.map(String), {
      input,
      maxBuffer: 1 << 26,
    });
    this.milliseconds = Number(stderr);
    return stdout;
  }

  /** Both programs do best at 48000 Hz, and minimodem keeps the rate only there. */
  write(samples, rate = 48000) {
    run('sox', ['-D', ...RAW, '-r', rate, this.wav, 'pad', 0, 0.1], toPcm(samples));
    return this.wav;
  }

  read() {
    return fromPcm(run('sox', ['-D', this.wav, ...RAW]));
  }

  timed(...words) {
    const script = 'TIMEFORMAT="%U %S"; time "$@" 2>/dev/null';
    const { stdout, stderr } = spawnSync('bash', ['-c', script, '-', ...words.map(String)], {
      maxBuffer: 1 << 26,
    });
    this.milliseconds = String(stderr)
      .split(' ')
      .reduce((sum, time) => sum + 1000 * time, 0);
    return stdout;
  }

  minimodemSends(channel, octets, baud = FSK[channel].baud) {
    const { mark, space } = FSK[channel];
    run(
      'minimodem',
      ['--tx', '-R', 48000, '-v', 0.15, '-f', this.wav, '-M', mark, '-S', space, baud],
      octets,
    );
    return this.read();
  }

  minimodemReads(channel, samples) {
    const { baud, mark, space } = FSK[channel];
    return this.timed(
      'minimodem',
      '--rx',
      '-f',
      this.write(samples),
      '-M',
      mark,
      '-S',
      space,
      baud,
    );
  }

  /** A burst for each line of text, as an AX.25 frame of 16 octets more. `-J` is alternative B. */
  direwolfSends(texts, alternative = '-J') {
    const lines = join(this.folder, 'lines');
    writeFileSync(lines, texts.map((text) => `A>B:${text}\n`).join(''));
    run('gen_packets', ['-B', 2400, alternative, '-r', 48000, '-a', 30, '-o', this.wav, lines]);
    return this.read();
  }

  direwolfReads(samples, alternative = '-J', rate = 48000) {
    const shown = this.timed('atest', '-B', 2400, alternative, '-h', this.write(samples, rate));
    const dumps = shown.toString('latin1').split('DECODED[').slice(1);
    return dumps.map((dump) => {
      const rows = [...dump.matchAll(/^ {2}[\da-f]{3}: {2}(.{48})/gm)].map((row) => row[1]);
      return Uint8Array.from(Buffer.from(rows.join('').replaceAll(' ', ''), 'hex'));
    });
  }

  /**
   * A call between our V.22 bis and libspandsp's, in which each sends these octets. Theirs takes
   * noise for a carrier, so `noise` begins only when the handshake is over.
   */
  async callV22({ role, ours = 2400, theirs = 2400, guard = 0, octets, noise, line = {} }) {
    const peer = spawn(this.program, ['v22', theirs, role === 'called' ? 1 : 0, guard].map(String));
    const outcome = { how: undefined, weHeard: [], theyHeard: [], sound: [] };
    const pump = new V22Pump(role, ours, 'start-stop', -14, {
      connected: (how) => (outcome.how = how),
      octet: (octet) => outcome.weHeard.push(octet),
      notice() {},
    });
    const conditions = { ...line };
    const [out, back] = [1, 2].map((seed) => new TelephonePath(conditions, seededRandom(seed)));
    const replies = peer.stdout[Symbol.asyncIterator]();
    const start = 200;
    const end = start + 25 + (octets.length * 10 * 50) / Math.min(ours, theirs);
    for (let block = 0; block < end; block++) {
      if (block === start) [conditions.noise] = [noise, pump.write(octets)];
      const given = block < start ? [] : octets.subarray(8 * (block - start)).subarray(0, 8);
      const samples = new Float32Array(BLOCK);
      pump.transmit(samples);
      peer.stdin.write(
        Buffer.concat([toPcm(out.carry(samples)), Buffer.from([given.length, ...given])]),
      );
      const { value: reply } = await replies.next();
      outcome.theyHeard.push(...reply.subarray(2 * BLOCK + 1));
      outcome.sound.push(back.carry(fromPcm(reply.subarray(0, 2 * BLOCK))));
      pump.demodulator.receive(outcome.sound.at(-1));
    }
    peer.stdin.end();
    this.milliseconds = Number((await once(peer.stderr, 'data'))[0]);
    return outcome;
  }
}
