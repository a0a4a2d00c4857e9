/**
 * Plays three steady tones, and judges what comes back on the input. They are V.23's forward pair
 * and one by its back channel. Each fills a block with whole cycles, so whatever else is in a
 * block is noise or distortion, and a gap or a slipped sample spoils the block that it falls in.
 */
import { Fault } from '../core/fault';
import {
  amplitudeAt,
  levelOf,
  meanSquare,
  SAMPLE_RATE,
  type Samples,
  samplesIn,
} from '../dsp/audio';
import { decibels, USUAL_LEVEL } from '../dsp/signal';
import { CLIPPING, WEAKEST_LEVEL } from './level-meter';

const TONES = [400, 1300, 2100];
const BLOCK = samplesIn(20);
const SENT = samplesIn(3000);
/** The rest is for the delay of the output and the input. */
const HEARD = samplesIn(4500);
/** Blocks at each end, in which the tones are still coming or going. */
const EDGE = 3;
const FEWEST_BLOCKS = (0.8 * SENT) / BLOCK;

// In dB.
/** What V.22 bis needs, with a little to spare. */
const LEAST_RATIO = 16;
const MOST_TILT = 15;
const MOST_WANDER = 3;
/** A block that is so much worse than the usual one, and too bad for a modem, has a break in it. */
const BREAK = 10;

interface Block {
  readonly tones: readonly number[];
  /** Mean squares. */
  readonly signal: number;
  readonly noise: number;
  readonly clipped: boolean;
}

const phaseOf = (frequency: number, at: number): number =>
  (2 * Math.PI * frequency * at) / SAMPLE_RATE;
const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
const ratioIn = ({ signal, noise }: Block): number => decibels(signal / noise);
const failed = (code: string, message: string): Fault =>
  new Fault('line', code, message, { retry: 'never' });

export class LoopbackTest {
  private sent = 0;
  private heard = 0;
  private readonly recording = new Float32Array(HEARD);

  get done(): boolean {
    return this.heard === HEARD;
  }

  transmit(samples: Samples): void {
    const peak = amplitudeAt(USUAL_LEVEL) / Math.sqrt(TONES.length);
    for (let at = 0; at < samples.length; at++, this.sent++) {
      const sum = TONES.reduce((total, tone) => total + Math.sin(phaseOf(tone, this.sent)), 0);
      samples[at] = this.sent < SENT ? peak * sum : 0;
    }
  }

  received(samples: Samples): void {
    const part = samples.subarray(0, HEARD - this.heard);
    this.recording.set(part, this.heard);
    this.heard += part.length;
  }

  verdict(): string | Fault {
    const all = Array.from({ length: HEARD / BLOCK }, (_, at) =>
      analyse(this.recording.subarray(at * BLOCK, (at + 1) * BLOCK)),
    );
    const sounding = all.map(({ signal, noise }) => signal > noise && levelOf(signal) > -70);
    const blocks = all.slice(sounding.indexOf(true), sounding.lastIndexOf(true) + 1);
    if (blocks.length <= 2 * EDGE) {
      return failed(
        'no-loop',
        'The test tones did not come back: join the output to the input, and check that neither is muted.',
      );
    }
    return judge(blocks.slice(EDGE, -EDGE));
  }
}

function analyse(samples: Samples): Block {
  const tones = TONES.map((tone) => {
    const part = (wave: (phase: number) => number): number =>
      samples.reduce((sum, sample, at) => sum + sample * wave(phaseOf(tone, at)), 0) / BLOCK;
    return 2 * (part(Math.cos) ** 2 + part(Math.sin) ** 2);
  });
  const signal = tones.reduce((sum, power) => sum + power);
  const noise = Math.max(meanSquare(samples) - signal, signal * 1e-6, 1e-12);
  return { tones, signal, noise, clipped: samples.some((sample) => Math.abs(sample) >= CLIPPING) };
}

function judge(blocks: readonly Block[]): string | Fault {
  const levelIn = (part: readonly Block[]): number =>
    levelOf(median(part.map((one) => one.signal)));
  const level = levelIn(blocks);
  const ratio = median(blocks.map(ratioIn));
  const tones = TONES.map((_, at) => median(blocks.map((block) => block.tones[at] ?? 0)));
  const tilt = decibels(Math.max(...tones) / Math.min(...tones));
  const wander = Math.abs(levelIn(blocks.slice(0, 10)) - levelIn(blocks.slice(-10)));
  const back = `The test tones came back at ${Math.round(level)} dBm0`;
  const above = `${Math.round(ratio)} dB above the noise`;
  const problems: [found: boolean, code: string, rest: string][] = [
    [blocks.some(({ clipped }) => clipped), 'too-loud', ', and were clipped: turn the input down'],
    [
      level < WEAKEST_LEVEL,
      'too-quiet',
      ', too quiet for a modem: turn the output or the input up',
    ],
    [
      blocks.length < FEWEST_BLOCKS || wander > MOST_WANDER,
      'voice-processing',
      ", but did not stay so: turn off the system's echo cancelling, noise suppression and automatic gain",
    ],
    [
      ratio < LEAST_RATIO,
      'noisy',
      `, only ${above}: check the cable, and turn the output up and the input down`,
    ],
    [
      blocks.some((block) => ratioIn(block) < Math.min(ratio - BREAK, LEAST_RATIO)),
      'broken-sound',
      ', but with breaks: close other programs that use the sound card, and check the plugs',
    ],
    [
      tilt > MOST_TILT,
      'uneven',
      `, but ${Math.round(tilt)} dB apart: turn off any equalizer, and use a cable rather than a loudspeaker`,
    ],
  ];
  const [, code, rest] = problems.find(([found]) => found) ?? [];
  return code ? failed(code, `${back}${rest ?? ''}.`) : `${back}, ${above}: good for a modem.`;
}
