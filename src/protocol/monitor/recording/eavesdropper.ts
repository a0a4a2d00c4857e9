/** Listens to a recording with one modem, and keeps what it makes out with either framing. */
import type { Role } from '../../core/services';
import { SIGNAL_CHANNELS } from '../../dsp/channels';
import type { Samples } from '../../dsp/audio';
import type { ChannelName, LineFraming } from '../../dsp/modulations';
import { octetsFromBits } from '../../dsp/octet-bits';
import type { Demodulator, OctetSink } from '../../dsp/signal';
import { Framing } from '../../hdlc/framing';

export interface Overheard {
  /** In milliseconds from the start of the recording. */
  readonly time: number;
  readonly octets: Uint8Array;
}

/** From a flag to the idle state or the end of the carrier. In full duplex that may be the whole call. */
export interface OverheardTurn {
  readonly time: number;
  /** In dBm0. */
  readonly level: number;
  readonly frames: Overheard[];
}

/** The frames of one framing. */
export class FrameCollector implements OctetSink {
  readonly turns: OverheardTurn[] = [];
  frames = 0;
  damaged = 0;
  private readonly framing: Framing;
  private turn: OverheardTurn | undefined;

  constructor(framing: LineFraming, source: { readonly time: number; readonly level: number }) {
    this.framing = new Framing(
      { framing },
      {
        flag: () => (this.turn ??= { time: source.time, level: source.level, frames: [] }),
        frame: (octets) => {
          this.turn ??= { time: source.time, level: source.level, frames: [] };
          if (this.turn.frames.length === 0) this.turns.push(this.turn);
          this.turn.frames.push({ time: source.time, octets: octets.slice() });
          this.frames++;
        },
        damaged: () => this.damaged++,
        idle: () => {
          if (this.turn?.frames.length === 0) this.turns.push(this.turn);
          this.turn = undefined;
        },
      },
    );
    this.framing.useFcs(16, 32);
  }

  octet(octet: number): void {
    this.framing.decode(Uint8Array.of(octet));
  }

  carrierChanged(): void {
    this.turn = undefined;
  }
}

/** In milliseconds: a pause that ends a run of characters. */
const PAUSE = 300;
const LONGEST_RUN = 64;
/** In milliseconds. A vowel can pass for a carrier, but not for so long. */
const SHORTEST_CARRIER = 500;

export class Eavesdropper {
  time = 0;
  readonly collectors: readonly FrameCollector[];
  /** From a channel that has only characters, in runs. */
  readonly characters: { time: number; readonly octets: number[] }[] = [];
  private readonly demodulator: Demodulator;
  private carrier = { since: 0, runs: 0 };

  /** `sender` is left out where both ends share the channel. */
  constructor(
    name: ChannelName,
    readonly title: string,
    readonly sender?: Role,
  ) {
    const channel = SIGNAL_CHANNELS[name];
    const startStop = new FrameCollector('start-stop', this);
    if (channel.finds === 'characters') {
      this.collectors = [startStop];
      this.demodulator = channel.demodulator({
        octet: (octet) => {
          startStop.octet(octet);
          this.keep(octet);
        },
        carrierChanged: (present) => {
          startStop.carrierChanged();
          if (present) this.carrier = { since: this.time, runs: this.characters.length };
          else if (this.time - this.carrier.since < SHORTEST_CARRIER)
            this.characters.length = this.carrier.runs;
        },
      });
      return;
    }
    const synchronous = new FrameCollector('sync', this);
    const sinks = [octetsFromBits('sync', synchronous), octetsFromBits('start-stop', startStop)];
    this.collectors = [synchronous, startStop];
    this.demodulator = channel.demodulator({
      bit: (bit) => sinks.forEach((sink) => sink.bit(bit)),
      carrierChanged: (present) => sinks.forEach((sink) => sink.carrierChanged(present)),
    });
  }

  get level(): number {
    return this.demodulator.level;
  }

  /** `time` is that of the last sample. */
  receive(samples: Samples, time: number): void {
    this.time = time;
    this.demodulator.receive(samples);
  }

  private keep(octet: number): void {
    const { time, characters } = this;
    const run = characters.length > this.carrier.runs ? characters.at(-1) : undefined;
    if (run && time - run.time < PAUSE && run.octets.length < LONGEST_RUN) {
      run.octets.push(octet);
      run.time = time;
    } else characters.push({ time, octets: [octet] });
  }
}
