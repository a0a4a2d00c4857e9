/** A sound card through two programs, one that records and one that plays, with raw samples in pipes. */
import { type ChildProcessWithoutNullStreams as Child, spawn } from 'node:child_process';
import { type Clock, Timer } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import {
  type AudioStream,
  type AudioUser,
  SAMPLE_RATE,
  samplesIn,
} from '../../../protocol/dsp/audio';
import { Resampler } from '../../../protocol/dsp/resampler';
import { errorCode } from '../../system-error';

export interface CardChoice {
  /** Empty for the system's default. */
  readonly input: string;
  /** That of the same card as the input, unless given. */
  readonly output?: string | undefined;
  readonly player?: 'sox' | 'alsa' | undefined;
}

export interface PipeSetup extends CardChoice {
  readonly kind: 'pipes';
}

/** Every card has this rate, and ALSA's own conversion from 8000 Hz is crude. */
const CARD_RATE = 48_000;
const OCTETS_A_SECOND = 2 * CARD_RATE;
const FULL_SCALE = 32_767;

// Milliseconds.
/** How far the output is kept ahead of the input, whose pace it takes. */
const LEAD = 300;
const INPUT_LIMIT = 5000;
const PLAY_OUT_LIMIT = 2000;
/** Octets that may wait for a player that takes none. */
const MOST_UNPLAYED = 5 * OCTETS_A_SECOND;
const LONGEST_COMPLAINT = 400;

interface Program {
  readonly words: readonly [string, ...string[]];
  readonly environment?: Record<string, string>;
}

function programFor(player: 'sox' | 'alsa', device: string, records: boolean): Program {
  const rate = String(CARD_RATE);
  if (player === 'alsa') {
    const format = ['-t', 'raw', '-f', 'S16_LE', '-r', rate, '-c', '1'];
    const buffers = ['--period-time=20000', '--buffer-time=200000'];
    const named = device === '' ? [] : [`--device=${device}`];
    return { words: [records ? 'arecord' : 'aplay', '-q', ...format, ...buffers, ...named] };
  }
  const pipe = ['-t', 'raw', '-r', rate, '-e', 'signed', '-b', '16', '-L', '-c', '1', '-'];
  const ends = records ? ['-d', ...pipe] : [...pipe, '-d'];
  return {
    words: ['sox', '-q', '-V1', '-D', '--buffer', '4096', ...ends],
    environment: device === '' ? {} : { AUDIODEV: device },
  };
}

export class SoundPipes implements AudioStream {
  private user: AudioUser | undefined;
  private player: Child | undefined;
  private recorder: Child | undefined;
  private running = 0;
  private readonly down = new Resampler(CARD_RATE, SAMPLE_RATE);
  private readonly up = new Resampler(SAMPLE_RATE, CARD_RATE);
  /** Half a sample, where a read ended inside one. */
  private odd: Buffer = Buffer.alloc(0);
  private owed = samplesIn(LEAD);
  private ending: { readonly fault: Fault | undefined } | undefined;
  private readonly limit: Timer;

  constructor(
    private readonly choice: CardChoice,
    clock: Clock,
  ) {
    this.limit = new Timer(clock, () => {
      if (this.ending) this.player?.kill('SIGKILL');
      else
        this.end(
          cardFault('The sound card gives no samples: check that its input exists and is free.'),
        );
    });
  }

  attach(user: AudioUser): void {
    const { input, output = input, player = 'sox' } = this.choice;
    this.user = user;
    this.player = this.start(programFor(player, output, false), 'play');
    this.recorder = this.start(programFor(player, input, true), 'record');
    this.player.stdout.resume();
    this.recorder.stdout.on('data', (octets: Buffer) => this.recorded(octets));
    this.limit.start(INPUT_LIMIT);
  }

  close(): void {
    this.end(undefined);
  }

  private start({ words: [name, ...words], environment }: Program, task: string): Child {
    // The other program has no business with our passwords.
    const inherited = Object.entries(process.env).filter(
      ([key]) => !/^TELETEX_\w+_PASSWORD/.test(key),
    );
    const env = { ...Object.fromEntries(inherited), ...environment };
    const child = spawn(name, words, { env, windowsHide: true });
    let complaint = '';
    this.running += 1;
    child.stdin.on('error', () => undefined);
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      complaint = (complaint + text).slice(-LONGEST_COMPLAINT);
    });
    child.on('error', (error) => this.end(notStarted(name, errorCode(error))));
    child.on('close', () => {
      const words = printable(complaint.trim().split('\n').at(-1) ?? '') || 'it gave no reason';
      this.end(
        cardFault(
          `${name} cannot ${task} (${words}): check the name of the sound card, and that it is plugged in and free.`,
        ),
      );
      if (--this.running > 0) return;
      this.limit.stop();
      this.user?.closed(this.ending?.fault);
    });
    return child;
  }

  private recorded(piece: Buffer): void {
    if (this.ending) return;
    const octets = Buffer.concat([this.odd, piece]);
    const wide = new Float32Array(octets.length >> 1);
    for (let at = 0; at < wide.length; at++) wide[at] = octets.readInt16LE(2 * at) / FULL_SCALE;
    this.odd = octets.subarray(2 * wide.length);
    const samples = this.down.convert(wide);
    this.limit.start(INPUT_LIMIT);
    this.play(this.owed + samples.length);
    this.owed = 0;
    this.user?.received(samples);
  }

  private play(count: number): void {
    const samples = new Float32Array(count);
    this.user?.transmit(samples);
    const wide = this.up.convert(samples);
    const octets = Buffer.alloc(2 * wide.length);
    for (const [at, sample] of wide.entries()) {
      octets.writeInt16LE(Math.round(FULL_SCALE * Math.max(-1, Math.min(1, sample))), 2 * at);
    }
    const pipe = this.player?.stdin;
    if (pipe?.writable) pipe.write(octets);
    if ((pipe?.writableLength ?? 0) < MOST_UNPLAYED) return;
    this.end(
      cardFault('The sound card takes no samples: check that its output exists and is free.'),
    );
  }

  /** The player ends by itself when it has played what it was given. */
  private end(fault: Fault | undefined): void {
    if (this.ending) return;
    this.ending = { fault };
    this.recorder?.kill('SIGKILL');
    this.player?.stdin.end();
    this.limit.start(fault ? 0 : PLAY_OUT_LIMIT);
  }
}

function cardFault(message: string): Fault {
  return new Fault('line', 'sound-card', message, { retry: 'later' });
}

function notStarted(name: string, code: string | undefined): Fault {
  const advice =
    name === 'sox' ? 'install SoX, or set player=alsa' : 'install alsa-utils, or set player=sox';
  const why =
    code === 'ENOENT' ? 'is not installed' : `cannot be started (${code ?? 'no reason given'})`;
  return cardFault(`The sound card is reached through ${name}, which ${why}: ${advice}.`);
}
