/**
 * The unbalanced classes (ECMA-60, ISO 13239 §6.11) on one shared half-duplex line.
 *
 * Every frame carries the address of a secondary. The primary sends it some frames and ends with P;
 * the secondary answers with some and ends with F. Each P and each F is a checkpoint: what it does
 * not acknowledge is sent again. In asynchronous response mode a secondary may also speak unasked,
 * when the line is idle. This file holds what the two ends of one such link have in common.
 */
import type { DataLink, ResettableUser } from '../../core/services';
import {
  encodeFrame,
  type FrameBody,
  type FrameModulo,
  type ReceivedFrame,
  type Rejection,
  type UnnumberedType,
} from '../frame/frame';
import type { Transmission } from '../elements/line-timing';
import type { FramedLine } from '../elements/framed-line';
import { Sequencing } from '../elements/sequencing';
import { limitsOf, numberingOf, type Limits, type ProcedureSettings } from '../elements/settings';

/** NRM and ARM. */
export type ResponseMode = 'normal' | 'asynchronous';

export const SET_MODE: Readonly<Record<ResponseMode, Record<FrameModulo, UnnumberedType>>> = {
  normal: { 8: 'SNRM', 128: 'SNRME' },
  // SARM has the code of DM.
  asynchronous: { 8: 'DM', 128: 'SARME' },
};

/** No frame is begun after this many milliseconds of a turn, so that other stations get theirs. */
const LONGEST_TURN = 2000;

export abstract class PolledLink implements DataLink {
  protected user: ResettableUser | undefined;
  protected opened = false;
  protected closing = false;
  protected modulo: FrameModulo;
  /** Present in the information transfer phase. */
  protected sequencing: Sequencing | undefined;
  protected readonly limits: Limits;

  constructor(
    readonly address: number,
    protected readonly line: FramedLine,
    protected readonly settings: ProcedureSettings,
  ) {
    this.modulo = settings.modulo ?? 8;
    this.limits = limitsOf(settings);
  }

  get maximumSize(): number {
    return this.limits.maximumSize;
  }

  get preferredSize(): number {
    return Math.min(this.line.quality.preferredSize(), this.maximumSize);
  }

  abstract attach(user: ResettableUser): void;

  wake(): void {
    if (this.sequencing) this.sequencing.userIdle = false;
    this.woken();
  }

  close(): void {
    this.closing = true;
    if (this.opened) this.wake();
    else this.end();
  }

  protected abstract woken(): void;
  protected abstract end(): void;

  protected get mayRelease(): boolean {
    return this.closing && (this.sequencing?.drained ?? false);
  }

  protected establish(): void {
    const { user, opened } = this;
    const { window } = this.settings;
    if (user === undefined) return;
    this.sequencing = new Sequencing(
      numberingOf({ window }, this.modulo),
      this.limits,
      this.line,
      user,
    );
    this.opened = true;
    if (opened) user.reset();
    else user.opened();
  }

  /** Gives the reason if the frame has to be rejected. */
  protected receiveNumbered(sequencing: Sequencing, frame: ReceivedFrame): Rejection | undefined {
    const verdict = sequencing.judge(frame);
    if (typeof verdict === 'string') return verdict;
    sequencing.receive(verdict);
    if (verdict.pollFinal || verdict.type === 'REJ') sequencing.goBack();
    return undefined;
  }

  /** True if there were any. */
  protected sendInformation(sequencing: Sequencing): boolean {
    let sent = false;
    while (
      this.line.timing.backlog < LONGEST_TURN &&
      sequencing.sendInformation((frame, repeated) => this.send(frame, false, repeated))
    ) {
      sent = true;
    }
    return sent;
  }

  /** P and F go in a short frame of their own, which noise is less likely to hit. */
  protected endTurn(sequencing: Sequencing): Transmission {
    return this.send({ type: 'RR', receiveNumber: sequencing.receiving.takeNumber() }, true);
  }

  protected send(body: FrameBody, pollFinal: boolean, repeated = false): Transmission {
    const frame = { ...body, address: this.address, pollFinal };
    return this.line.send(encodeFrame(frame, this.modulo), repeated);
  }
}
