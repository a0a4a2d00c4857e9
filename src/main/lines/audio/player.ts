/** The computer's loudspeaker, through SoX. */
import type { ChildProcessWithoutNullStreams as Child } from 'node:child_process';
import { type Clock, Timer } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import { millisecondsOf, SAMPLE_RATE, type Samples, samplesIn } from '../../../protocol/dsp/audio';
import { Resampler } from '../../../protocol/dsp/resampler';
import { MOST_WAITING, PLAYOUT_LEAD } from '../../../protocol/dsp/playout';
import { CARD_RATE, cardOctets, killProgram, programFor, startProgram } from './programs';

const MOST_UNPLAYED = (2 * MOST_WAITING * CARD_RATE) / SAMPLE_RATE;
/** In milliseconds. */
const CLOSING_LIMIT = 3000;

export class Player {
  private readonly child: Child;
  private readonly up = new Resampler(SAMPLE_RATE, CARD_RATE);
  /** When all that was written will have been played. */
  private playedOut = -Infinity;
  private closing = false;

  /** `failed` comes at most once, and nothing is played after it. */
  constructor(
    private readonly clock: Clock,
    failed: (fault: Fault) => void,
  ) {
    this.child = startProgram(programFor('sox', '', false), 'play', (fault) => {
      if (!this.closing) failed(fault);
      this.closing = true;
    });
    this.child.stdout.resume();
  }

  play(samples: Samples): void {
    if (this.playedOut < this.clock.now()) {
      this.playedOut = this.clock.now();
      this.write(new Float32Array(samplesIn(PLAYOUT_LEAD)));
    }
    this.write(samples);
  }

  /** Lets what is waiting be heard. */
  close(): void {
    if (this.closing) return;
    this.closing = true;
    const limit = new Timer(this.clock, () => killProgram(this.child));
    limit.start(CLOSING_LIMIT);
    this.child.on('close', () => limit.stop());
    this.child.stdin.end();
  }

  private write(samples: Samples): void {
    const pipe = this.child.stdin;
    if (this.closing || !pipe.writable || pipe.writableLength > MOST_UNPLAYED) return;
    this.playedOut += millisecondsOf(samples.length);
    pipe.write(cardOctets(this.up.convert(samples)));
  }
}
