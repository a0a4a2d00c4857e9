/**
 * The numbering of I frames in both directions, which all classes of procedure share. When to poll,
 * and what an answer or its absence means, is for each class to say.
 */
import type { ResettableUser } from '../../core/services';
import {
  encodeRejection,
  isNumbered,
  type Header,
  type Information,
  type Numbered,
  type ReceivedFrame,
  type Rejection,
} from '../frame/frame';
import type { Transmission } from './line-timing';
import type { FramedLine } from './framed-line';
import { ReceiveWindow } from './receive-window';
import { SendWindow, type SentFrame } from './send-window';
import type { Limits, Numbering } from './settings';

export interface LinkUser extends ResettableUser {
  /** The peer has this many more of the units that `next` gave. */
  acknowledged?(count: number): void;
}

/** T3 gives a frame up only after this many attempts, or noise would often end a slow link. */
const LEAST_ATTEMPTS = 12;

export class Sequencing {
  readonly sending: SendWindow;
  readonly receiving: ReceiveWindow;
  /** The peer's last supervisory frame was RNR. */
  peerBusy = false;
  /** The user had nothing when it was last asked, and has not called `wake` since. */
  userIdle = false;
  /** The peer has acknowledged something since the link was set up or reset. */
  progressed = false;

  constructor(
    readonly numbering: Numbering,
    private readonly limits: Limits,
    private readonly line: FramedLine,
    private readonly user: LinkUser,
  ) {
    this.sending = new SendWindow(numbering);
    this.receiving = new ReceiveWindow(numbering);
  }

  /** Everything that the user gave has been acknowledged. */
  get drained(): boolean {
    return this.userIdle && this.sending.oldest === undefined;
  }

  /**
   * The oldest frame has to be sent again, but has had its N2 attempts, or its time. A frame cannot
   * shrink, so one that was cut for a clean line may stand no chance once noise sets in, and N2
   * attempts at it can take a quarter of an hour. A new call goes on from that page with short ones.
   */
  get exhausted(): boolean {
    const { oldest } = this.sending;
    if (oldest === undefined || oldest.transmission) return false;
    const { n2, t3 } = this.line.sawDamage ? this.limits.inNoise : this.limits;
    const overdue = this.line.clock.now() - oldest.repeatedSince >= t3;
    return oldest.attempts >= n2 || (overdue && oldest.attempts >= LEAST_ATTEMPTS);
  }

  /** `sendInformation` is likely to send a frame. */
  get eager(): boolean {
    const { due, full } = this.sending;
    return this.maySend && (due !== undefined || !(full || this.userIdle));
  }

  /** Gives the frame back if `receive` can take it, and otherwise the reason for FRMR. */
  judge(frame: ReceivedFrame): (Header & Numbered) | Rejection {
    if (!isNumbered(frame)) return frame.type === 'invalid' ? frame.rejection : 'unknown-control';
    if (frame.type === 'SREJ' && !this.numbering.selectiveReject) return 'unknown-control';
    if (frame.type === 'I' && frame.information.length > this.limits.maximumSize) return 'too-long';
    return this.sending.admits(frame.receiveNumber) ? frame : 'invalid-receive-number';
  }

  /** The information field of the FRMR that rejects these octets. */
  report(rejection: Rejection, octets: Uint8Array, response: boolean): Uint8Array {
    const states = { sendState: this.sending.sendState, receiveState: this.receiving.state };
    return encodeRejection({ rejection, octets, response, ...states }, this.numbering.modulo);
  }

  /**
   * Takes a frame's numbers and information. Gives the transmission that it answers, unless a repeat
   * makes that uncertain (X.445 §D.2.1).
   */
  receive(frame: Header & Numbered): Transmission | undefined {
    const acknowledges = frame.type !== 'SREJ' || frame.pollFinal;
    const acknowledged = acknowledges ? this.sending.acknowledge(frame.receiveNumber) : [];
    for (const { information } of acknowledged) this.line.quality.passed(information.length);
    if (acknowledged.length > 0) {
      this.progressed = true;
      this.user.acknowledged?.(acknowledged.length);
    }

    if (frame.type === 'I') {
      // T.70 §3.3.2.3.2 a: an empty I frame is valid, but holds nothing for the user.
      for (const unit of this.receiving.accept(frame))
        if (unit.length > 0) this.user.received(unit);
    } else if (frame.type !== 'SREJ') this.peerBusy = frame.type === 'RNR';
    // A busy peer discards frames by right, so those attempts do not count towards N2.
    if (this.peerBusy && this.sending.oldest) this.sending.oldest.attempts = 0;
    const certain = acknowledged.every(({ transmissions }) => transmissions === 1);
    return certain ? acknowledged.at(-1)?.transmission : undefined;
  }

  /** Sends the oldest frame and all after it again, if it went before this position. */
  goBack(before = Infinity): void {
    if (this.markLost(this.sending.oldest, before)) this.sending.repeatAll();
  }

  /** Sends one frame again, if it went before this position. */
  repeat(number: number, before = Infinity): void {
    this.markLost(this.sending.numbered(number), before);
  }

  /** Gives `send` a repeat, or else a new frame. False if there is neither, or no room. */
  sendInformation(send: (frame: Information, repeated: boolean) => Transmission): boolean {
    const { sending } = this;
    const frame = this.maySend ? (sending.due ?? this.pull()) : undefined;
    if (frame === undefined) return false;
    if (frame === sending.oldest && ++frame.attempts === 2) {
      frame.repeatedSince = this.line.clock.now();
    }
    frame.transmissions += 1;
    frame.transmission = send(
      {
        type: 'I',
        sendNumber: sending.numberOf(frame),
        receiveNumber: this.receiving.takeNumber(),
        information: frame.information,
      },
      frame.transmissions > 1,
    );
    return true;
  }

  private get maySend(): boolean {
    if (this.peerBusy || this.exhausted) return false;
    // With selective reject, what follows a lost frame is not wasted.
    const { selectiveReject } = this.numbering;
    return selectiveReject || this.sending.octetsOnTheirWay < this.line.quality.flightLimit;
  }

  private pull(): SentFrame | undefined {
    if (this.sending.full) return undefined;
    // Set first, as the user may call `wake` from within `next`.
    this.userIdle = true;
    const unit = this.user.next();
    if (unit === undefined) return undefined;
    this.userIdle = false;
    return this.sending.add(unit);
  }

  private markLost(frame: SentFrame | undefined, before: number): boolean {
    if (frame?.transmission === undefined || frame.transmission.position >= before) return false;
    if (!this.peerBusy) this.line.quality.lost(frame.information.length);
    frame.transmission = undefined;
    return true;
  }
}
