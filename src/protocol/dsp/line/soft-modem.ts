/**
 * A modem in software: a line of octets over a stream of samples. It knows nothing of what carries
 * the sound. `SetUp` dials and plays V.25's tones, and then a data pump takes over.
 *
 * The times within a signal are counted in samples, so they hold however late or early the samples
 * are asked for. Only the limits on waiting come from the clock.
 */
import type { Cancel, Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { DiallingUser } from '../../core/line';
import { LineInput } from '../../core/line-input';
import type { Emit } from '../../modem/events';
import { carrierLost } from '../../modem/faults';
import {
  type AudioStream,
  type AudioUser,
  millisecondsOf,
  samplesIn,
  type Samples,
} from '../audio';
import type { SoftModemCall } from '../modulations';
import { Meter } from './meter';
import type { Pump } from './pump';
import { createPump } from './pumps';
import { SetUp } from './set-up';
import { SoftLine } from './soft-line';

/** Sound is handled in pieces no longer than this, so that times hold whatever the size of a packet. */
const PIECE = samplesIn(20);
/** A longer loss is taken for silence. */
const LONGEST_BRIDGE = samplesIn(500);
/** No more silence than this is made up for one loss, so that its cost has a bound. */
const LONGEST_LOSS = samplesIn(6000);
/** In milliseconds. A busy tone can pass for a carrier, but it never stays for so long. */
const CARRIER_BACK = 1000;

/**
 * Takes over the audio, and closes it when the line closes, the attempt fails or it is cancelled.
 * `failed` comes once the audio has closed.
 */
export function connectSoftModem(
  audio: AudioStream,
  call: SoftModemCall,
  clock: Clock,
  emit: Emit,
  user: DiallingUser,
): Cancel {
  const modem = new SoftModem(audio, call, clock, emit, user);
  return () => modem.cancel();
}

class SoftModem implements AudioUser {
  private readonly setUp: SetUp;
  private readonly input: LineInput;
  private readonly meter: Meter;
  private pump: Pump | undefined;
  private line: SoftLine | undefined;
  private arrived: number[] = [];
  private carrier = { awayFor: 0, backFor: 0 };
  private ending: { readonly fault: Fault | undefined } | undefined;

  constructor(
    private readonly audio: AudioStream,
    private readonly call: SoftModemCall,
    private readonly clock: Clock,
    private readonly emit: Emit,
    private user: DiallingUser | undefined,
  ) {
    this.input = new LineInput(clock);
    this.meter = new Meter((reading) => emit({ kind: 'signal', reading }));
    this.setUp = new SetUp(call, clock, emit, {
      startPump: () => this.startPump(),
      hasCarrier: () => this.pump?.demodulator.carrier ?? false,
      failed: (fault) => this.hangUp(fault),
    });
    this.setUp.start();
    audio.attach(this);
  }

  cancel(): void {
    this.user = undefined;
    if (this.line) this.line.close();
    else this.hangUp();
  }

  transmit(samples: Samples): void {
    samples.fill(0);
    for (let at = 0; at < samples.length && !this.ending; at += PIECE) {
      const piece = samples.subarray(at, at + PIECE);
      if (this.pump?.engaged) this.setUp.stopCallingTone();
      const tones = this.line ? 0 : this.setUp.transmit(piece);
      if (tones < piece.length) this.pump?.transmit(piece.subarray(tones));
      this.line?.transmitted(millisecondsOf(piece.length));
    }
  }

  received(samples: Samples): void {
    for (let at = 0; at < samples.length && !this.ending; at += PIECE) {
      const piece = samples.subarray(at, at + PIECE);
      if (this.line && this.pump?.hearsPeer) this.setUp.stop();
      this.setUp.receive(piece);
      this.pump?.demodulator.receive(piece);
      this.meter.receive(piece, this.pump?.hearsPeer ? this.pump.demodulator : undefined);
      this.listened(millisecondsOf(piece.length));
    }
  }

  lost(count: number): void {
    if (this.ending) return;
    const bridged = Math.min(count, LONGEST_BRIDGE);
    this.setUp.lost(bridged);
    this.pump?.demodulator.lost(bridged);
    this.received(new Float32Array(Math.min(count, LONGEST_LOSS) - bridged));
  }

  closed(fault?: Fault): void {
    const reason = this.ending ? this.ending.fault : fault;
    const unconnected = this.line ? undefined : (reason ?? this.setUp.fault);
    this.stop(reason);
    if (unconnected) this.user?.failed(unconnected);
    else this.input.end(this.line?.closing ? undefined : reason);
  }

  private startPump(): void {
    const { setUp } = this;
    this.pump = createPump(this.call, this.call.role, {
      get answerToneLevel() {
        return setUp.answerToneLevel;
      },
      connected: (how) => this.connected(how),
      octet: (octet) => this.arrived.push(octet),
      turnBrokeOff: () => this.input.user?.carrierChanged?.(false),
      notice: (text) => this.emit({ kind: 'notice', text }),
    });
  }

  private connected(how: string): void {
    if (!this.pump || this.ending) return;
    this.setUp.connected();
    this.line = new SoftLine(this.pump, this.input, this.clock, () => this.hangUp());
    this.emit({ kind: 'step', step: 'connected', text: `Connected by ${how}` });
    this.user?.connected(this.line);
  }

  private listened(milliseconds: number): void {
    const { pump, carrier, arrived } = this;
    if (arrived.length > 0) {
      this.arrived = [];
      if (!this.line?.closing) this.input.deliver(Uint8Array.from(arrived));
    }
    pump?.listened(milliseconds);
    if (!pump || !this.line) return;
    carrier.backFor = pump.hearsPeer ? carrier.backFor + milliseconds : 0;
    if (!pump.hearsPeer) carrier.awayFor += milliseconds;
    else if (carrier.backFor > CARRIER_BACK) carrier.awayFor = 0;
    if (carrier.awayFor > pump.longestGap) this.hangUp(carrierLost());
  }

  private hangUp(fault?: Fault): void {
    if (this.ending) return;
    this.stop(fault);
    this.audio.close();
  }

  private stop(fault: Fault | undefined): void {
    this.ending ??= { fault };
    this.setUp.stop();
    this.line?.stop();
  }
}
