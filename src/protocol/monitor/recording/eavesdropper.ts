/** Listens to a recording with one modem, and keeps what it makes out with either framing. */
import type { Role } from '../../core/services';
import { SIGNAL_CHANNELS } from '../../dsp/channels';
import { millisecondsOf, samplesIn, type Samples } from '../../dsp/audio';
import type { ChannelName, LineFraming } from '../../dsp/modulations';
import { octetsFromBits } from '../../dsp/octet-bits';
import type { Demodulator, OctetSink } from '../../dsp/signal';
import { isPoorCarrier, SHORTEST_CARRIER } from '../../dsp/tape/false-carrier';
import { TapePlayer } from '../../dsp/tape/tape-player';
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
        // What comes before a turn's first flag was never a frame.
        damaged: () => this.turn && this.damaged++,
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
/** Sound is heard in such pieces, which is how exact the times are. */
const PIECE = samplesIn(10);

export class Eavesdropper {
  time = 0;
  readonly player: TapePlayer;
  readonly collectors: readonly FrameCollector[];
  /** Start/stop characters, in runs. */
  readonly characters: { time: number; readonly octets: number[] }[] = [];
  private readonly demodulator: Demodulator;
  private readonly bitsPerSecond: number;
  private carrier = { since: 0, runs: 0 };

  /** `sender` is left out where both ends share the channel. */
  constructor(
    name: ChannelName,
    readonly title: string,
    readonly sender?: Role,
  ) {
    const channel = SIGNAL_CHANNELS[name];
    this.bitsPerSecond = channel.bitsPerSecond;
    // With no FCS to go by, V.26's two alternatives cannot be told apart.
    const keeps = channel.finds === 'characters' || sender !== undefined;
    const startStop = new FrameCollector('start-stop', this);
    const characters: OctetSink = {
      octet: (octet) => {
        startStop.octet(octet);
        if (keeps) this.keep(octet);
      },
      carrierChanged: (present) => {
        startStop.carrierChanged();
        this.carrierChanged(present);
      },
    };
    this.player = new TapePlayer(channel.band, (samples, time) => this.hear(samples, time));
    if (channel.finds === 'characters') {
      this.collectors = [startStop];
      this.demodulator = channel.demodulator(characters);
      return;
    }
    const synchronous = new FrameCollector('sync', this);
    const sinks = [octetsFromBits('sync', synchronous), octetsFromBits('start-stop', characters)];
    this.collectors = [synchronous, startStop];
    this.demodulator = channel.demodulator({
      bit: (bit) => sinks.forEach((sink) => sink.bit(bit)),
      carrierChanged: (present) => sinks.forEach((sink) => sink.carrierChanged(present)),
    });
  }

  get level(): number {
    return this.demodulator.level;
  }

  private get poor(): boolean {
    return isPoorCarrier(this.demodulator.signalToNoise, this.bitsPerSecond);
  }

  private hear(samples: Samples, until: number): void {
    for (let at = 0; at < samples.length; at += PIECE) {
      this.time = until - millisecondsOf(Math.max(0, samples.length - at - PIECE));
      this.demodulator.receive(samples.subarray(at, at + PIECE));
    }
  }

  private carrierChanged(present: boolean): void {
    const { time, characters, carrier } = this;
    if (present) this.carrier = { since: time, runs: characters.length };
    else if (time - carrier.since < SHORTEST_CARRIER || this.poor) characters.length = carrier.runs;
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
