/**
 * LAPB's information transfer phase (ISO 7776 §5.4).
 *
 * REJ reports a gap only once, and only if a later frame gets through. So losses are mostly found by
 * checkpoints (§4.4.2.1): the answer to a poll must acknowledge every frame that went before the
 * poll. One is sent when an acknowledgement is late, after every repeat, and on a noisy line after
 * every frame. Sending goes on meanwhile. It stops, in timer recovery (§5.4.9), only once a poll
 * itself has gone unanswered. Where the stations take turns, each turn is a checkpoint (T.71 Annex A).
 */
import { AnswerTimer, Attempts } from '../elements/answer-timer';
import type { Channel } from '../elements/channel';
import type { LinkFaultCode } from '../elements/faults';
import type { FrameBody, Header, Numbered, Supervisory } from '../frame/frame';
import { IdlePollTimer } from './idle-poll-timer';
import type { Transmission } from '../elements/line-timing';
import type { FramedLine } from '../elements/framed-line';
import type { Sequencing } from '../elements/sequencing';
import type { Limits } from '../elements/settings';

export type Kind = 'command' | 'response';

interface TransferContext {
  readonly channel: Channel;
  readonly line: FramedLine;
  readonly limits: Limits;
  send(kind: Kind, body: FrameBody, pollFinal: boolean, repeated?: boolean): Transmission;
  failed(cause: LinkFaultCode): void;
  /** N2 polls have gone unanswered within T3. */
  pollsExhausted(): void;
}

const EMPTY_TURNS_BEFORE_POLL = 2;

export class Transfer {
  /** No numbered frame has come since the link was set up. */
  fresh = true;
  private finalOwed = false;
  private pollOwed = false;
  /** The unanswered poll. With several, an answer vouches only for what went before the first. */
  private poll: { readonly first: Transmission; readonly latest: Transmission } | undefined;
  /** The timer recovery condition: §5.4.9. */
  private recovering = false;
  /** Positions on the line. Until a checkpoint has passed the last repeat, a REJ may be stale. */
  private lastRepeat = 0;
  private lastCheckpoint = 0;
  /** How often the turn has come back since the peer's last frame, with ours unacknowledged. */
  private emptyTurns = 0;
  private heardInTurn = true;
  private closing = false;
  private readonly unanswered: Attempts;
  private readonly t1: AnswerTimer;
  private readonly t4: IdlePollTimer;

  constructor(
    readonly sequencing: Sequencing,
    private readonly context: TransferContext,
  ) {
    const { channel, line, limits } = context;
    this.unanswered = new Attempts(limits, line.clock);
    this.t1 = new AnswerTimer(channel, line.clock, () => this.timedOut());
    this.t4 = new IdlePollTimer(sequencing, line, (busyFor) => this.idled(busyFor));
  }

  get eager(): boolean {
    const { receiving, eager } = this.sequencing;
    const owed = this.finalOwed || receiving.acknowledgementOwed || receiving.requestOwed;
    return owed || this.mayPoll || (eager && !this.recovering);
  }

  get polling(): boolean {
    return this.poll !== undefined;
  }

  /** From now on the peer may not stay busy for ever. */
  close(): void {
    this.closing = true;
    this.sequencing.userIdle = false;
  }

  stop(): void {
    this.t1.waitFor(undefined);
    this.t4.stop();
  }

  /** The frame has passed `Sequencing.judge`. */
  receive(frame: Header & Numbered, kind: Kind): void {
    const { sequencing, context } = this;
    this.fresh = false;
    this.heardInTurn = true;
    const answered = sequencing.receive(frame);
    // An acknowledgement that had to be asked for says nothing of the line's speed.
    if (answered) context.channel.answered(answered, !frame.pollFinal && !this.recovering);
    if (frame.pollFinal && kind === 'command') this.finalOwed = true;

    if (frame.pollFinal && kind === 'response' && this.poll) this.checkpoint(frame, this.poll);
    else if (frame.type === 'SREJ') sequencing.repeat(frame.receiveNumber);
    else if (frame.type === 'REJ' && this.believesReject) sequencing.goBack();

    this.t4.heard();
    this.supervise();
  }

  /** T.71 Annex A, rule 2. If the acknowledgement may have been lost, asking is cheaper than repeating. */
  turnRegained(understood: boolean): void {
    const { sequencing } = this;
    sequencing.receiving.renewRequests();
    this.emptyTurns = this.heardInTurn || !sequencing.sending.oldest ? 0 : this.emptyTurns + 1;
    this.heardInTurn = false;
    // A peer that gives the turn back is there, and need not be asked.
    if (understood) this.t4.heard();
    else this.pollOwed = true;
    if (this.poll || !understood) this.t1.expire();
    else if (!sequencing.peerBusy) {
      sequencing.goBack();
      this.supervise();
    }
  }

  transmit(): boolean {
    const sent = this.sendNext();
    if (sent) this.supervise();
    return sent;
  }

  /** In order of urgency: REJ or RNR, the answer to a poll, a poll, an I frame, a plain RR. */
  private sendNext(): boolean {
    const { sequencing, context } = this;
    const { receiving } = sequencing;
    const request = this.finalOwed ? undefined : receiving.takeRequest();
    if (request) context.send('response', request, false);
    else if (this.finalOwed) {
      this.finalOwed = false;
      context.send('response', this.annexA(receiving.takeStatus(true)), true);
    } else if (this.mayPoll) {
      this.pollOwed = false;
      const latest = context.send('command', receiving.takeStatus(), true);
      this.poll = { first: this.poll?.first ?? latest, latest };
    } else if (this.recovering || !this.sendInformation()) {
      if (!receiving.acknowledgementOwed) return false;
      context.send('response', this.annexA(receiving.takeStatus()), false);
    }
    return true;
  }

  private sendInformation(): boolean {
    const { context } = this;
    return this.sequencing.sendInformation((frame, repeated) => {
      const sent = context.send('command', frame, false, repeated);
      if (repeated) this.lastRepeat = sent.position;
      if (this.needsCheckpoint(repeated)) this.pollOwed = true;
      return sent;
    });
  }

  /** T.71 Annex A is optional. A peer without it answers repeats with one REJ only, so it is polled. */
  private needsCheckpoint(repeated: boolean): boolean {
    const { channel, line } = this.context;
    if (!channel.takesTurns) return repeated || line.quality.noisy;
    return this.emptyTurns >= EMPTY_TURNS_BEFORE_POLL;
  }

  /** T.71 Annex A, rule 3: REJ in place of RR makes the peer repeat its lost frames at once. */
  private annexA(status: Supervisory): Supervisory {
    const applies = this.context.channel.takesTurns && !this.sequencing.numbering.selectiveReject;
    return applies && status.type === 'RR' ? { ...status, type: 'REJ' } : status;
  }

  /** Only one poll is outstanding at a time, until T1 gives it up. */
  private get mayPoll(): boolean {
    return this.pollOwed && (this.poll === undefined || this.recovering);
  }

  /** ISO 13239 §5.6.2.2. A REJ that answers a needless repeat is ignored, or repeats would never end. */
  private get believesReject(): boolean {
    return this.context.channel.takesTurns || this.lastRepeat <= this.lastCheckpoint;
  }

  /** §4.4.2.1: frames that went before the poll, and that its answer leaves out, are sent again. */
  private checkpoint(frame: Numbered, poll: NonNullable<Transfer['poll']>): void {
    const { sequencing } = this;
    this.context.channel.answered(poll.first, poll.first === poll.latest);
    this.poll = undefined;
    this.unanswered.reset();
    this.lastCheckpoint = poll.first.position;
    if (frame.type === 'SREJ') sequencing.repeat(frame.receiveNumber, this.lastCheckpoint);
    else sequencing.goBack(this.lastCheckpoint);
    const unchecked = sequencing.sending.oldest?.transmission !== undefined;
    this.pollOwed = unchecked && !sequencing.peerBusy && (this.pollOwed || this.recovering);
    this.recovering = false;
  }

  /** Points T1 at whatever has waited longest for an answer. */
  private supervise(): void {
    const { sending, peerBusy, exhausted } = this.sequencing;
    if (exhausted) this.context.failed('too-many-errors');
    else if (this.recovering && this.pollOwed) this.t1.waitFor(undefined);
    else
      this.t1.waitFor(this.poll?.latest ?? (peerBusy ? undefined : sending.oldest?.transmission));
  }

  private timedOut(): void {
    const { channel, line } = this.context;
    if (this.poll && !this.unanswered.fail(this.poll.first)) {
      if (this.unanswered.overdue) this.context.failed('peer-silent');
      else this.context.pollsExhausted();
      return;
    }
    if (this.poll && !channel.takesTurns) line.timing.timedOut();
    this.recovering = this.poll !== undefined || channel.takesTurns;
    this.pollOwed = true;
    channel.wake();
  }

  private idled(busyFor: number): void {
    const { sequencing, context } = this;
    // While data flows, the layers above decide how long a busy peer is worth waiting for.
    if ((this.closing || !sequencing.progressed) && busyFor > context.limits.t3) {
      context.failed('peer-busy');
    } else if (!this.poll && (sequencing.peerBusy || !sequencing.sending.oldest)) {
      this.pollOwed = true;
      context.channel.wake();
    }
  }
}
