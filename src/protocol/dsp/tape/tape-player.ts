/** Makes a recording fit for a demodulator, which expects a line's level and a crystal's speed. */
import { millisecondsOf, type Samples } from '../audio';
import type { Passband } from '../passband/pulse';
import { Resampler } from '../resampler';
import { GAUGE_PIECE, GAUGE_REACH, SpeedGauge } from './speed-gauge';

/** 20 dB. A recording's level says nothing of the line's, and samples here cannot clip. */
const GAIN = 10;
/** Stands for the right speed. It is prime, so that the resampler has its finest steps. */
const UNITY = 100_003;
/** A speed that is nearer to the right one than this is the gauge's own error. */
const LEAST_ERROR = 0.0005;

export class TapePlayer {
  private readonly gauge: SpeedGauge | undefined;
  private readonly resampler = new Resampler(UNITY + 1, UNITY);
  /** They wait until the gauge has heard what follows them. */
  private readonly pieces: Samples[] = [];
  private piece = new Float32Array(GAUGE_PIECE);
  private filled = 0;
  private played = 0;

  /**
   * With no `band` the speed is left as it is: V.21 and V.23 bear an error of 2%. `time` is where
   * the samples end in the recording, in milliseconds.
   */
  constructor(
    band: Passband | undefined,
    private readonly play: (samples: Samples, time: number) => void,
  ) {
    this.gauge = band && new SpeedGauge(band);
  }

  receive(samples: Samples): void {
    for (let at = 0; at < samples.length; at++) {
      this.piece[this.filled++] = GAIN * (samples[at] ?? 0);
      if (this.filled === GAUGE_PIECE) this.pieceFilled();
    }
  }

  /** Plays what is still held, and enough silence to bring it through a demodulator's filters. */
  end(): void {
    this.receive(new Float32Array((GAUGE_REACH + 3) * GAUGE_PIECE));
  }

  private pieceFilled(): void {
    const { gauge, pieces, piece, resampler } = this;
    [this.piece, this.filled] = [new Float32Array(GAUGE_PIECE), 0];
    if (!gauge) return this.playPiece(piece);
    gauge.add(piece);
    const due = pieces.push(piece) > GAUGE_REACH ? pieces.shift() : undefined;
    if (!due) return;
    const { speed } = gauge;
    resampler.retune(Math.abs(speed - 1) < LEAST_ERROR ? UNITY : Math.round(UNITY / speed));
    this.playPiece(resampler.convert(due));
  }

  private playPiece(samples: Samples): void {
    this.played += GAUGE_PIECE;
    this.play(samples, millisecondsOf(this.played));
  }
}
