import type { Information, Supervisory } from '../frame/frame';
import type { Numbering } from './settings';

/** Puts I frames in sequence, and knows what the sender has to be told about them. */
export class ReceiveWindow {
  /** V(R) */
  state = 0;
  /** The sender has not heard the present V(R). */
  acknowledgementOwed = false;
  /** Only one REJ is sent for each gap: ISO 7776 §4.3.4. */
  private reject: 'none' | 'owed' | 'sent' = 'none';
  /** With selective reject, the frames beyond a gap, and the numbers that are missing. */
  private readonly held = new Map<number, Uint8Array>();
  private readonly missing = new Map<number, 'owed' | 'sent'>();

  /** In the busy condition, how many more I frames are taken: those that were already on their way. */
  private room = Infinity;
  /** The sender has to be told that we are busy, or no longer are. */
  private conditionOwed = false;

  constructor(private readonly numbering: Numbering) {}

  get requestOwed(): boolean {
    if (this.conditionOwed) return true;
    return !this.busy && (this.reject === 'owed' || this.owedSelectively !== undefined);
  }

  /** Enters or leaves the busy condition: ISO 7776 §5.4.8. */
  pause(paused: boolean): void {
    if (paused === this.busy) return;
    this.room = paused ? this.numbering.window : Infinity;
    this.conditionOwed = true;
  }

  /** Gives the information fields that are now in sequence. */
  accept({ sendNumber, information }: Information): Uint8Array[] {
    if (this.room <= 0) {
      this.conditionOwed = true;
      this.reject = 'owed';
      return [];
    }
    if (sendNumber !== this.state) {
      if (this.numbering.selectiveReject) this.hold(sendNumber, information);
      else if (this.reject === 'none') this.reject = 'owed';
      return [];
    }
    this.reject = 'none';
    this.acknowledgementOwed = true;
    const units: Uint8Array[] = [];
    for (let unit: Uint8Array | undefined = information; unit; unit = this.held.get(this.state)) {
      units.push(unit);
      this.held.delete(this.state);
      this.missing.delete(this.state);
      this.state = (this.state + 1) % this.numbering.modulo;
    }
    this.room -= units.length;
    return units;
  }

  /** V(R), for a frame that is being sent. */
  takeNumber(): number {
    this.acknowledgementOwed = false;
    return this.state;
  }

  /** The REJ, SREJ, RNR or RR that is owed, and that an I frame's N(R) cannot stand in for. Without the P/F bit, SREJ acknowledges nothing. */
  takeRequest(): Supervisory | undefined {
    if (!this.requestOwed) return undefined;
    if (this.conditionOwed || this.reject === 'owed') return this.takeStatus();
    const receiveNumber = this.owedSelectively;
    if (receiveNumber === undefined) return undefined;
    this.missing.set(receiveNumber, 'sent');
    return { type: 'SREJ', receiveNumber };
  }

  /** An acknowledgement. The answer to a poll names the oldest gap: ISO 13239 §5.6.2.3.1. */
  takeStatus(answersPoll = false): Supervisory {
    const receiveNumber = this.takeNumber();
    this.conditionOwed = false;
    if (this.busy) return { type: 'RNR', receiveNumber };
    if (this.reject === 'owed') {
      this.reject = 'sent';
      return { type: 'REJ', receiveNumber };
    }
    if (!answersPoll || this.held.size === 0) return { type: 'RR', receiveNumber };
    this.missing.set(receiveNumber, 'sent');
    return { type: 'SREJ', receiveNumber };
  }

  /** The sender has had its turn, so what is still missing has to be asked for again. */
  renewRequests(): void {
    for (const number of this.missing.keys()) this.missing.set(number, 'owed');
  }

  private get busy(): boolean {
    return this.room !== Infinity;
  }

  private get owedSelectively(): number | undefined {
    for (const [number, request] of this.missing) if (request === 'owed') return number;
    return undefined;
  }

  private hold(sendNumber: number, information: Uint8Array): void {
    const { modulo } = this.numbering;
    if ((sendNumber - this.state + modulo) % modulo >= modulo / 2) {
      // A repeat of a frame that was delivered: its acknowledgement was lost.
      this.acknowledgementOwed = true;
      return;
    }
    this.held.set(sendNumber, information);
    this.missing.delete(sendNumber);
    for (let number = this.state; number !== sendNumber; number = (number + 1) % modulo) {
      if (!this.held.has(number) && !this.missing.has(number)) this.missing.set(number, 'owed');
    }
  }
}
