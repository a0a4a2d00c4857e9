/** WAV files, to and from the modems' 8000 samples a second. */
import { WaveFile } from 'wavefile';
import { InputError } from '../../protocol/core/fault';
import { SAMPLE_RATE, type Samples } from '../../protocol/dsp/audio';
import { decodeG711 } from '../../protocol/dsp/g711';
import { Resampler } from '../../protocol/dsp/resampler';
import { isWav, WAV_RATES } from './formats';

/** What we use of the `fmt` and `data` chunks, which wavefile gives no types. */
interface Format {
  readonly audioFormat: number;
  readonly subformat: readonly number[];
  readonly numChannels: number;
  readonly sampleRate: number;
  readonly bitsPerSample: number;
}
interface Data {
  readonly chunkSize: number;
  readonly samples: Uint8Array;
}

/** The sound must begin within so many octets of the start. */
const HEADER_OCTETS = 1 << 18;
const MOST_CHANNELS = 8;
const EXTENSIBLE = 0xfffe;

type Decode = (octets: Buffer) => Samples;

const each =
  (size: number, read: (octets: Buffer, at: number) => number): Decode =>
  (octets) => {
    const samples = new Float32Array(octets.length / size);
    for (let at = 0; at < samples.length; at++) samples[at] = read(octets, at * size);
    return samples;
  };
/** A float file may hold anything, and one NaN would stay in a filter for good. */
const clipped = (value: number): number => Math.max(-4, Math.min(4, value)) || 0;

/** By the format's tag and the bits of a sample. */
const DECODERS: Partial<Record<string, Decode>> = {
  '1/8': each(1, (octets, at) => (octets.readUInt8(at) - 128) / 2 ** 7),
  '1/16': each(2, (octets, at) => octets.readInt16LE(at) / 2 ** 15),
  '1/24': each(3, (octets, at) => octets.readIntLE(at, 3) / 2 ** 23),
  '1/32': each(4, (octets, at) => octets.readInt32LE(at) / 2 ** 31),
  '3/32': each(4, (octets, at) => clipped(octets.readFloatLE(at))),
  '3/64': each(8, (octets, at) => clipped(octets.readDoubleLE(at))),
  '6/8': (octets) => decodeG711('a-law', octets),
  '7/8': (octets) => decodeG711('mu-law', octets),
};

/** The sound of a file of any length, piece by piece, with its channels mixed. Throws InputError. */
export async function* soundOf(
  file: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Samples> {
  let pending = Buffer.alloc(0);
  let reader: SoundReader | undefined;
  for await (const chunk of file) {
    if (reader) yield reader.read(chunk);
    else if ((pending = Buffer.concat([pending, chunk])).length >= HEADER_OCTETS) {
      reader = new SoundReader(pending);
      yield reader.read(pending);
    }
  }
  if (!reader) yield new SoundReader(pending).read(pending);
  // Silence ends the last tone, and brings out what the resampler still holds.
  yield new Float32Array(SAMPLE_RATE / 5);
}

class SoundReader {
  private readonly decode: Decode;
  private readonly channels: number;
  private readonly frameSize: number;
  private readonly resampler: Resampler;
  private skip: number;
  private left: number;
  private held: Uint8Array = new Uint8Array(0);

  constructor(start: Buffer) {
    const { format, data } = readHeader(start.subarray(0, HEADER_OCTETS));
    const { numChannels, sampleRate, bitsPerSample } = format;
    const tag = format.audioFormat === EXTENSIBLE ? format.subformat[0] : format.audioFormat;
    const decode = DECODERS[`${tag ?? 0}/${bitsPerSample}`];
    if (!decode)
      throw new InputError('The WAV file is compressed: save it as PCM, A-law or µ-law.');
    const { lowest, highest } = WAV_RATES;
    if (sampleRate < lowest || sampleRate > highest) {
      throw new InputError(
        `The WAV file has ${sampleRate} samples a second, not ${lowest} to ${highest}.`,
      );
    }
    if (numChannels < 1 || numChannels > MOST_CHANNELS) {
      throw new InputError(`The WAV file has ${numChannels} channels, not 1 to ${MOST_CHANNELS}.`);
    }
    this.decode = decode;
    this.channels = numChannels;
    this.frameSize = (numChannels * bitsPerSample) / 8;
    this.resampler = new Resampler(sampleRate, SAMPLE_RATE);
    this.skip = data.samples.byteOffset - start.byteOffset;
    // A recorder that was stopped, or wrote to a pipe, has left the size at 0.
    this.left = data.chunkSize || Infinity;
  }

  /** Takes the file from its first octet. */
  read(chunk: Uint8Array): Samples {
    const { channels, frameSize } = this;
    const fresh = chunk.subarray(this.skip).subarray(0, this.left);
    this.skip = 0;
    this.left -= fresh.length;
    const octets = Buffer.concat([this.held, fresh]);
    const whole = octets.length - (octets.length % frameSize);
    this.held = octets.subarray(whole);
    const all = this.decode(octets.subarray(0, whole));
    const mixed = new Float32Array(all.length / channels);
    for (let at = 0; at < all.length; at++) {
      const frame = Math.floor(at / channels);
      mixed[frame] = (mixed[frame] ?? 0) + (all[at] ?? 0) / channels;
    }
    return this.resampler.convert(mixed);
  }
}

function readHeader(start: Buffer): { format: Format; data: Data } {
  if (start.length === 0) throw new InputError('The file is empty.');
  if (!isWav(start))
    throw new InputError('This is not a WAV file: convert it to one, as with sox.');
  try {
    const file = new WaveFile(start);
    return { format: file.fmt as Format, data: file.data as Data };
  } catch {
    throw new InputError(
      "The WAV file's header is damaged or cut short, or its sound is compressed.",
    );
  }
}

/** One channel of 16 bits, at this many samples a second. */
export function encodeWav(samples: Samples, rate: number): Uint8Array {
  const padded = new Float32Array(samples.length + SAMPLE_RATE / 200);
  padded.set(samples);
  const sound = new Resampler(SAMPLE_RATE, rate).convert(padded);
  const whole = new Int16Array(sound.length);
  for (let at = 0; at < whole.length; at++) {
    whole[at] = Math.round(Math.max(-1, Math.min(1, sound[at] ?? 0)) * 32767);
  }
  const file = new WaveFile();
  file.fromScratch(1, rate, '16', whole);
  return file.toBuffer();
}
