/** A sound card through two programs, one that records and one that plays, with raw samples in pipes. */
import type { ChildProcessWithoutNullStreams as Child } from 'node:child_process';
import { type Clock, Timer } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import {
  type AudioStream,
  type AudioUser,
  SAMPLE_RATE,
  samplesIn,
} from '../../../protocol/dsp/audio';
import { Resampler } from '../../../protocol/dsp/resampler';
import {
  CARD_FULL_SCALE,
  CARD_RATE,
  cardFault,
  cardOctets,
  killProgram,
  type Program,
  programFor,
  startProgram,
} from './programs';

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

const OCTETS_A_SECOND = 2 * CARD_RATE;

// Milliseconds.
/** How far the output is kept ahead of the input, whose pace it takes. */
const LEAD = 300;
const INPUT_LIMIT = 5000;
const PLAY_OUT_LIMIT = 2000;
/** Octets that may wait for a player that takes none. */
const MOST_UNPLAYED = 5 * OCTETS_A_SECOND;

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
      if (this.ending) killProgram(this.player);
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

  private start(program: Program, task: string): Child {
    const child = startProgram(program, task, (fault) => this.end(fault));
    this.running += 1;
    child.on('close', () => {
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
    for (let at = 0; at < wide.length; at++)
      wide[at] = octets.readInt16LE(2 * at) / CARD_FULL_SCALE;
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
    const octets = cardOctets(this.up.convert(samples));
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
    killProgram(this.recorder);
    this.player?.stdin.end();
    this.limit.start(fault ? 0 : PLAY_OUT_LIMIT);
  }
}
