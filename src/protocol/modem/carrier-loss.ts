/**
 * Notices that a call has ended. DCD says so where it can be read and believed. Elsewhere the only
 * sign is NO CARRIER among the data, and a document may hold the same words. So the words only
 * put the call in doubt. If more data follows, the call stands. After a silence we send AT, which
 * only a modem in command state answers.
 */
import { Timer, type Clock } from '../core/clock';
import { latin1Octets } from '../core/octets';
import type { Port } from './port';
import { callerIdField, LineReader, resultOf } from './responses';

const NO_CARRIER = latin1Octets('\nNO CARRIER\r');
const PROBE = latin1Octets('AT\r');
/** Milliseconds. */
const SILENCE = 300;
const PROBE_LIMIT = 1000;
const DCD_OFF_LIMIT = 1500;
const PROBES = 2;
/** More than the rings and caller ID of a next call. */
const MOST_MODEM_TALK = 200;
const MODEM_TALK = /^[\r\n -}]$/;

interface CarrierLossUser {
  lost(): void;
  /** There is no doubt, or none any more. */
  reassured(): void;
}

interface Doubt {
  readonly reader: LineReader;
  octets: number;
  probes: number;
}

export class CarrierLossDetector {
  private matched = 0;
  private doubt: Doubt | undefined;
  private dcdWasOn = false;
  private readonly silence: Timer;
  private readonly dcdOff: Timer;

  constructor(
    private readonly port: Port,
    /** DCD was off before the call and is not switched at turn-rounds. */
    private readonly dcdFollowsCall: boolean,
    clock: Clock,
    private readonly user: CarrierLossUser,
  ) {
    this.silence = new Timer(clock, () => this.probe());
    this.dcdOff = new Timer(clock, () => user.lost());
    this.circuitsChanged();
  }

  /** While this holds nothing may be written: the modem might take it for commands. */
  get inDoubt(): boolean {
    return this.doubt !== undefined || this.dcdOff.running;
  }

  received(octets: Uint8Array): void {
    for (const octet of octets) {
      if (this.doubt && this.answersProbe(this.doubt, octet)) {
        this.user.lost();
        return;
      }
      if (octet === NO_CARRIER[this.matched]) this.matched += 1;
      else this.matched = octet === NO_CARRIER[0] ? 1 : 0;
      if (this.matched === NO_CARRIER.length) {
        this.doubt = { reader: new LineReader(), octets: 0, probes: 0 };
      }
    }
    if (!this.doubt) this.silence.stop();
    else if (this.dcdOff.running) this.dcdOff.start(0);
    else if (this.doubt.probes === 0) this.silence.start(SILENCE);
    this.reassure();
  }

  circuitsChanged(): void {
    if (!this.dcdFollowsCall) return;
    if (this.port.circuits?.state.dcd) {
      this.dcdWasOn = true;
      this.dcdOff.stop();
      this.reassure();
    } else if (this.dcdWasOn) this.dcdOff.ensure(this.doubt ? 0 : DCD_OFF_LIMIT);
  }

  stop(): void {
    this.silence.stop();
    this.dcdOff.stop();
  }

  /** Also ends the doubt, if the octet is nothing that an idle modem would say. */
  private answersProbe(doubt: Doubt, octet: number): boolean {
    const line = doubt.reader.take(octet);
    const result = line === undefined ? undefined : resultOf(line);
    if (doubt.probes > 0 && (result === 'OK' || result === 'ERROR')) return true;
    const expected = line === undefined || line === 'AT' || result || callerIdField(line);
    doubt.octets += 1;
    if (
      !expected ||
      doubt.octets > MOST_MODEM_TALK ||
      !MODEM_TALK.test(String.fromCharCode(octet))
    ) {
      this.doubt = undefined;
    }
    return false;
  }

  private probe(): void {
    const carrierStands = this.dcdWasOn && this.port.circuits?.state.dcd;
    if (this.doubt && this.doubt.probes < PROBES && !carrierStands) {
      this.doubt.probes += 1;
      this.port.write(PROBE);
      this.silence.start(PROBE_LIMIT);
    } else {
      this.doubt = undefined;
      this.reassure();
    }
  }

  private reassure(): void {
    if (!this.inDoubt) this.user.reassured();
  }
}
