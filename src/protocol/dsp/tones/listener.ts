/** Listens to a line as a person would, and says what it hears: tones by pitch and rhythm, or a voice. */
import { millisecondsOf, type Samples } from '../audio';
import { Spectrum } from '../filters/spectrum';
import { type Moment, momentOf, type Sound } from './moment';

export const SIGNS = {
  'dial-tone': 'a dial tone',
  ringing: 'the ringing tone',
  busy: 'the busy tone',
  congestion: 'the congestion tone',
  'dead-number': 'the three tones of a number that is not in use',
  'answer-tone': "a modem's answer tone",
  'answer-tone-ended': 'the end of the answer tone',
  'calling-tone': "a modem's calling tone",
  fax: "a fax machine's calling tone",
  v21: 'a V.21 modem',
  v22: 'a V.22 or V.22 bis modem',
  v23: 'a V.23 modem',
  voice: 'a voice',
  noise: 'noise or an unknown signal',
} as const;

export type Sign = keyof typeof SIGNS;

interface ListenerUser {
  heard(sign: Sign): void;
  key?(key: string): void;
}

const HOP = 128;
/** In milliseconds, like all the times here. */
const TICK = millisecondsOf(HOP);
/** A tone outlasts so many moments of something else, such as a reversal of its phase. */
const MOST_STRAYS = 3;
const MOST_WANDER = 30;

/** What a sound means once it has lasted so long. The longest ringing tone has 2 s. */
const ON_LASTING: Partial<Record<Sound, readonly [time: number, sign: Sign]>> = {
  answer: [288, 'answer-tone'],
  progress: [2400, 'dial-tone'],
  calling: [992, 'v23'],
  'v21-answer': [400, 'v21'],
  'v22-answer': [400, 'v22'],
  other: [2000, 'noise'],
};

/** What a sound means if it ends after between so long and so long. */
const ON_ENDING: Partial<Record<Sound, readonly [least: number, most: number, sign: Sign]>> = {
  answer: [288, Infinity, 'answer-tone-ended'],
  progress: [800, 2300, 'ringing'],
  calling: [400, 800, 'calling-tone'],
  fax: [400, 700, 'fax'],
};

const SHORTEST_TONE = 160;
/** A voice is low sound that keeps changing its level by so many dB within four moments. */
const VOICE = { change: 3, moments: 25, momentsInWord: 8 };

interface Run {
  readonly sound: Sound;
  readonly frequency: number;
  readonly from: number;
  until: number;
}

export class Listener {
  /** A tone that we are sending, or have only just sent. */
  own: number | undefined;
  /** Of the last tone, in dBm0. */
  toneLevel = 0;
  private readonly spectrum = new Spectrum();
  private due = HOP;
  private now = 0;
  private run: Run = { sound: 'silence', frequency: 0, from: 0, until: 0 };
  /** The last three tones. */
  private tones: Run[] = [];
  private readonly levels: number[] = [];
  private voiceMoments = 0;

  constructor(private readonly user: ListenerUser) {}

  /** For how long a dial, ringing or busy tone has been sounding. */
  get progressTime(): number {
    return this.run.sound === 'progress' ? this.run.until - this.run.from : 0;
  }

  /** Since the last tone there has been something like a "Hello?", too short to be sure of. */
  get heardWord(): boolean {
    return this.voiceMoments >= VOICE.momentsInWord;
  }

  receive(samples: Samples): void {
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + this.due);
      this.spectrum.add(piece);
      at += piece.length;
      this.due -= piece.length;
      if (this.due > 0) return;
      this.due = HOP;
      this.take(momentOf(this.spectrum.measure(), this.own));
    }
  }

  /** Whatever was sounding is taken to have gone on. */
  lost(count: number): void {
    this.now += millisecondsOf(count);
    this.run.until += millisecondsOf(count);
  }

  private take(moment: Moment): void {
    const { run } = this;
    const { sound, frequency } = moment;
    this.now += TICK;
    const established = run.frequency > 0 && run.until - run.from >= SHORTEST_TONE;
    // Two tones together beat, and so change their level as a voice does.
    if (!established) this.listenForVoice(moment);
    if (sound === run.sound && Math.abs(frequency - run.frequency) < MOST_WANDER) {
      this.extend(run, moment);
      return;
    }
    if (established && this.now - run.until <= MOST_STRAYS * TICK) return;
    if (established) this.ended(run);
    this.run = { sound, frequency, from: this.now - TICK, until: this.now };
  }

  private extend(run: Run, { level }: Moment): void {
    const [before, length] = [run.until - run.from, this.now - run.from];
    run.until = this.now;
    const reached = (time: number): boolean => before < time && length >= time;
    if (run.sound.startsWith('key ') && reached(2 * TICK)) {
      this.voiceMoments = 0;
      this.user.key?.(run.sound.slice(-1));
    }
    if (run.frequency > 0 && reached(SHORTEST_TONE))
      [this.voiceMoments, this.toneLevel] = [0, level];
    const lasting = ON_LASTING[run.sound];
    if (lasting && reached(lasting[0])) this.user.heard(lasting[1]);
  }

  private ended(run: Run): void {
    const length = run.until - run.from;
    const ending = ON_ENDING[run.sound];
    this.tones = [...this.tones.slice(-2), run];
    const inRhythm = signOfRhythm(this.tones);
    if (inRhythm) this.tones = [];
    const sign = inRhythm ?? (ending && length >= ending[0] && length <= ending[1] && ending[2]);
    if (sign) this.user.heard(sign);
  }

  private listenForVoice({ sound, level, low }: Moment): void {
    const earlier = this.levels.push(level) > 4 ? this.levels.shift() : undefined;
    if (sound === 'silence' || !low || Math.abs(level - (earlier ?? level)) < VOICE.change) return;
    if (++this.voiceMoments < VOICE.moments) return;
    this.voiceMoments = 0;
    this.user.heard('voice');
  }
}

/** Busy tones are on and off for 375 to 500 ms, and congestion tones for about 250. */
function signOfRhythm(tones: readonly Run[]): Sign | undefined {
  const [first, second, third] = tones;
  if (!first || !second || !third) return undefined;
  const rising = 'first-of-three second-of-three third-of-three';
  if (tones.map(({ sound }) => sound).join(' ') === rising) return 'dead-number';
  const lengths = tones.map(({ from, until }) => until - from);
  const alike = ({ frequency }: Run): boolean =>
    Math.abs(frequency - first.frequency) < MOST_WANDER;
  if (first.sound !== 'progress' || !tones.every(alike) || Math.max(...lengths) > 650) {
    return undefined;
  }
  const periods = [second.from - first.from, third.from - second.from];
  const [shorter, longer] = [Math.min(...periods), Math.max(...periods)];
  // The British ringing tone comes in pairs.
  if (shorter < 700 && longer > 2000 && longer < 3000) return 'ringing';
  if (longer > 1200 || longer - shorter > 80) return undefined;
  return Math.min(...lengths) > 310 ? 'busy' : 'congestion';
}
