import { SUB } from '../../../protocol/core/characters';
import { Fault, InputError } from '../../../protocol/core/fault';
import { concat, hexOctets, latin1Text } from '../../../protocol/core/octets';
import { SAMPLE_RATE, type Samples } from '../../../protocol/dsp/audio';
import { SIGNAL_CHANNELS } from '../../../protocol/dsp/channels';
import type { ChannelName, LineFraming } from '../../../protocol/dsp/modulations';
import { modulateBurst, type OneWay, wholeSignal } from '../../../protocol/dsp/one-way';
import { USUAL_LEVEL } from '../../../protocol/dsp/signal';
import { type CarrierVerdict, TapeReader } from '../../../protocol/dsp/tape/tape-reader';
import { dtmfTones } from '../../../protocol/dsp/tones/dtmf';
import { ToneLog } from '../../../protocol/dsp/tones/tone-log';
import { silence, ToneSequence } from '../../../protocol/dsp/tones/tone-sequence';
import { Framing } from '../../../protocol/hdlc/framing';
import { hasEvenParity, withEvenParity } from '../../../protocol/videotex/decode/parity';
import { checkSize, chunksOf, naming, readLimited } from '../../files/read-file';
import { encodeWav, soundOf } from '../../files/wav';
import { DONE } from '../exit';
import { say } from '../output';
import { refuseOtherEnding, refuseOverwriting, writeOutput } from '../write-export';

interface ModemOptions {
  readonly mode: ChannelName | 'tones';
  readonly framing: LineFraming;
  readonly format?: '8N1' | '7E1';
  readonly nrzi?: boolean;
  readonly output?: string;
  readonly rate?: number;
  readonly level?: number;
  readonly lead?: number;
}

/** The sound is made in memory. This is an hour at 8000 Hz. */
const MOST_SAMPLES = 3600 * SAMPLE_RATE;
const FRAME_OCTETS = { least: 2, most: 4096 };
const MOST_DIGITS = 100;
/** Characters have no FCS, so only the carrier tells whether they are to be believed. */
const DOUBTS: Readonly<Partial<Record<CarrierVerdict, string>>> = {
  partial: 'Most of the sound is something else',
  poor: 'The signal is poor',
};

export async function modulate(file: string, options: ModemOptions): Promise<number> {
  const { output = '-', rate = SAMPLE_RATE } = options;
  const way = wayOf(options);
  refuseOverwriting(file, output);
  refuseOtherEnding(output, ['wav']);
  await writeOutput(output, 'WAV', true, () =>
    naming(file, async () => {
      const content = checkSize(await readLimited(file));
      return encodeWav(
        way ? soundOfData(content, way, options) : soundOfDigits(content, options),
        rate,
      );
    }),
  );
  return DONE;
}

export async function demodulate(file: string, options: ModemOptions): Promise<number> {
  const { output = '-' } = options;
  const way = wayOf(options);
  refuseOverwriting(file, output);
  const sound = soundOf(chunksOf(file));
  const result = await (way ? readData(sound, way, options) : readTones(sound));
  // A recording is a stranger's text, and must not drive the user's terminal.
  const raw = way?.framing === 'start-stop' && output === '-' && process.stdout.isTTY;
  await writeOutput(output, 'text', false, () => Promise.resolve(raw ? harmless(result) : result));
  return DONE;
}

function wayOf({ mode, framing, format, nrzi }: ModemOptions): OneWay | undefined {
  const synchronous = mode !== 'tones' && SIGNAL_CHANNELS[mode].finds === 'bits';
  if (!synchronous && (framing === 'sync' || nrzi)) {
    throw new InputError(`--framing sync and --nrzi need a mode of V.26 or V.22, not ${mode}.`);
  }
  if (format !== undefined && (framing === 'sync' || mode === 'tones')) {
    throw new InputError('--format belongs to start-stop characters: leave it out.');
  }
  return mode === 'tones' ? undefined : { channel: mode, framing, nrzi };
}

function soundOfDigits(content: Uint8Array, options: ModemOptions): Samples {
  const { level = USUAL_LEVEL, lead = 100 } = options;
  const digits = latin1Text(content).trim();
  if (!/^[\d*#A-D,\s()/-]+$/i.test(digits) || digits.length > MOST_DIGITS) {
    throw new InputError(
      `Give up to ${MOST_DIGITS} of the keys 0 to 9, *, # and A to D, with commas for pauses.`,
    );
  }
  return wholeSignal(new ToneSequence([silence(lead), ...dtmfTones(digits)], level));
}

function soundOfData(content: Uint8Array, way: OneWay, options: ModemOptions): Samples {
  const { format, lead, rate = SAMPLE_RATE, level = USUAL_LEVEL } = options;
  const octets = way.framing === 'sync' ? framesToSend(latin1Text(content)) : content;
  const seconds = (10 * octets.length) / SIGNAL_CHANNELS[way.channel].bitsPerSecond;
  if (seconds * rate > MOST_SAMPLES) {
    const most = Math.floor(MOST_SAMPLES / rate / 60);
    throw new InputError(
      `Its sound would last over ${most} minutes, the limit at this rate: split it.`,
    );
  }
  if (format !== '7E1') return modulateBurst(way, level, octets, lead);
  const wide = octets.findIndex((octet) => octet > 0x7f && !hasEvenParity(octet));
  if (wide >= 0)
    throw new InputError(`Octet ${wide + 1} needs eight bits: leave out --format 7E1.`);
  return modulateBurst(way, level, octets.map(withEvenParity), lead);
}

function framesToSend(text: string): Uint8Array {
  const framing = new Framing(
    { framing: 'sync' },
    { frame: () => undefined, damaged: () => undefined },
  );
  const { least, most } = FRAME_OCTETS;
  const frames = text.split('\n').flatMap((line, at) => {
    const digits = line.replace(/\s/g, '');
    if (digits === '') return [];
    const length = digits.length / 2;
    if (/[^\da-f]/i.test(digits) || length % 1 !== 0 || length < least || length > most) {
      throw new InputError(
        `Line ${at + 1} is not a frame of ${least} to ${most} octets in hex, such as 013f.`,
      );
    }
    return [framing.encode(hexOctets(digits))];
  });
  return concat([...frames, framing.encodeIdle(frames.length > 0)]);
}

async function readData(
  sound: AsyncIterable<Samples>,
  way: OneWay,
  { format }: ModemOptions,
): Promise<Uint8Array> {
  const [reader, tones] = [new TapeReader(way), new ToneLog()];
  for await (const samples of sound) {
    reader.receive(samples);
    tones.receive(samples);
  }
  const verdict = reader.end();
  const octets = Uint8Array.from(reader.octets);
  if (octets.length === 0 || (verdict === 'glimpsed' && way.framing !== 'sync')) {
    throw new Fault('modem', 'no-carrier', `No ${way.channel} data was found: ${tones.summary}.`);
  }
  if (way.framing === 'sync') return framesHeard(octets);
  const doubt = DOUBTS[verdict];
  if (doubt) say(`${doubt}: if the result is junk, "teletex decode" tells which modem it is.`);
  if (format !== '7E1') return octets;
  const errors = octets.filter((octet) => !hasEvenParity(octet)).length;
  if (errors > 0) say(`Characters with the wrong parity, written as SUB (1A): ${errors}.`);
  return octets.map((octet) => (hasEvenParity(octet) ? octet & 0x7f : SUB));
}

function framesHeard(octets: Uint8Array): Uint8Array {
  let [text, damaged] = ['', 0];
  const framing = new Framing(
    { framing: 'sync' },
    {
      frame: (frame) => (text += `${Buffer.from(frame).toString('hex')}\n`),
      damaged: () => damaged++,
    },
  );
  framing.useFcs(16, 32);
  framing.decode(octets);
  if (text === '') {
    const advice = 'check --mode, --framing and --nrzi';
    throw new Fault(
      'modem',
      'no-frames',
      `There is a carrier, but no frame with a good FCS: ${advice}.`,
    );
  }
  if (damaged > 0) say(`Damaged frames left out: ${damaged}.`);
  return Buffer.from(text);
}

async function readTones(sound: AsyncIterable<Samples>): Promise<Uint8Array> {
  const log = new ToneLog();
  for await (const samples of sound) log.receive(samples);
  if (log.entries.length === 0) say(`No tones were found: ${log.summary}.`);
  const lines = log.entries.map(
    ({ time, words }) => `${(time / 1000).toFixed(1).padStart(7)} s  ${words}\n`,
  );
  return Buffer.from(lines.join(''));
}

function harmless(octets: Uint8Array): Uint8Array {
  return Buffer.from(
    `${latin1Text(octets)
      .replace(/\r\n?/g, '\n')
      .replace(/[^\n -~]/g, '·')}\n`,
  );
}
