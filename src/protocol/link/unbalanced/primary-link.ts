import type { Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { ResettableUser } from '../../core/services';
import { Attempts, FEW_ATTEMPTS } from '../elements/answer-timer';
import { linkFault } from '../elements/faults';
import { decodeFrame, type ReceivedFrame } from '../frame/frame';
import type { Transmission } from '../elements/line-timing';
import { PolledLink, SET_MODE, type ResponseMode } from './polled-link';
import type { FramedLine } from '../elements/framed-line';
import type { Sequencing } from '../elements/sequencing';
import type { ProcedureSettings } from '../elements/settings';

interface Poller {
  readonly line: FramedLine;
  readonly settings: ProcedureSettings;
  readonly clock: Clock;
  wake(): void;
  remove(link: PrimaryLink): void;
}

/** Noise may spoil this many polls in a row without the station counting as absent. */
const FORGIVEN_POLLS = 2;

/** The primary's end of the link with one secondary. */
export class PrimaryLink extends PolledLink {
  /** The last exchange carried something, so the next may well do so too. */
  lively = false;
  private phase: 'unused' | 'connecting' | 'connected' | 'disconnecting' | 'ended' = 'unused';
  private readonly unanswered: Attempts;
  private busySince: number | undefined;

  constructor(
    address: number,
    readonly mode: ResponseMode,
    private readonly poller: Poller,
  ) {
    super(address, poller.line, poller.settings);
    this.unanswered = new Attempts(this.limits, poller.clock);
  }

  get attached(): boolean {
    return this.phase !== 'unused';
  }

  get connected(): boolean {
    return this.phase === 'connected';
  }

  /** The station has not been answering, so a poll will probably hold the line until it times out. */
  get absent(): boolean {
    return this.unanswered.count > (this.opened ? FORGIVEN_POLLS : 0);
  }

  get eager(): boolean {
    const { sequencing } = this;
    if (this.unanswered.count > 0 || this.phase === 'disconnecting') return true;
    return (
      sequencing !== undefined &&
      (sequencing.eager || sequencing.receiving.acknowledgementOwed || this.mayRelease)
    );
  }

  attach(user: ResettableUser): void {
    this.user = user;
    if (this.phase === 'unused') this.phase = 'connecting';
    this.poller.wake();
  }

  /** Sends this link's turn, and gives the frame with P. */
  poll(): Transmission {
    const { sequencing } = this;
    // While the last answer is missing, it is not known what has to be repeated.
    this.lively =
      sequencing !== undefined && this.unanswered.count === 0 && this.sendInformation(sequencing);
    if (this.mayRelease && !sequencing?.receiving.acknowledgementOwed) this.enter('disconnecting');
    if (this.sequencing) return this.endTurn(this.sequencing);
    const type = this.phase === 'disconnecting' ? 'DISC' : SET_MODE[this.mode][this.modulo];
    return this.send({ type }, true);
  }

  /** True if the frame has F, which gives the line back. */
  receive(octets: Uint8Array): boolean {
    const frame = decodeFrame(octets, this.modulo);
    const { sequencing, phase } = this;
    if (sequencing) this.receiveConnected(sequencing, frame);
    else if (phase === 'connecting' && frame.type === 'UA') {
      this.enter('connected');
      this.establish();
    } else if (phase === 'disconnecting' && (frame.type === 'UA' || frame.type === 'DM'))
      this.end();
    else if (frame.pollFinal) this.unansweredPoll();
    return frame.pollFinal;
  }

  /** A station that has never answered is waited for: it may be switched on at any time. */
  unansweredPoll(): void {
    const again = this.unanswered.fail();
    if (this.phase === 'disconnecting' && this.unanswered.count >= FEW_ATTEMPTS) this.end();
    else if (!again && this.opened) this.end(linkFault('peer-silent'));
  }

  end(fault?: Fault): void {
    if (this.phase === 'ended') return;
    this.enter('ended');
    this.poller.remove(this);
    this.poller.clock.after(0, () => this.user?.closed(fault));
  }

  protected woken(): void {
    this.poller.wake();
  }

  private receiveConnected(sequencing: Sequencing, frame: ReceivedFrame): void {
    if (frame.pollFinal) this.unanswered.reset();
    if (frame.type === 'I') this.lively = true;
    if (frame.type === 'UA') return;
    // As a response, the code of DISC is RD: the secondary asks to be disconnected.
    if (frame.type === 'DISC') this.enter('disconnecting');
    // DM, FRMR and frames in error are all mended by setting the mode again.
    else if (this.receiveNumbered(sequencing, frame)) this.enter('connecting');
    else if (sequencing.exhausted) this.end(linkFault('too-many-errors'));
    else this.timeBusy(sequencing.peerBusy);
  }

  private timeBusy(busy: boolean): void {
    const now = this.poller.clock.now();
    this.busySince = busy ? (this.busySince ?? now) : undefined;
    if (this.closing && now - (this.busySince ?? now) > this.limits.t3)
      this.end(linkFault('peer-busy'));
  }

  private enter(phase: PrimaryLink['phase']): void {
    this.phase = phase;
    this.lively = true;
    this.sequencing = undefined;
    this.unanswered.reset();
  }
}
