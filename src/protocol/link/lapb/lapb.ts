/** A LAPB station: carries out the actions of lapb-table.ts, and leaves numbered frames to transfer.ts. */
import { Timer, type Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { DataLink } from '../../core/services';
import { LinkAgreement } from './agreement';
import { AnswerTimer, Attempts, FEW_ATTEMPTS } from '../elements/answer-timer';
import type { Channel, LinkStation } from '../elements/channel';
import { linkFault, type LinkFaultCode } from '../elements/faults';
import {
  ADDRESSES,
  decodeFrame,
  encodeFrame,
  informationOf,
  type FrameBody,
  type ReceivedFrame,
  type Unnumbered,
} from '../frame/frame';
import { eventOf, LAPB, type Action, type Phase } from './lapb-table';
import { EchoTest, type TestResult } from './echo-test';
import type { Transmission } from '../elements/line-timing';
import type { FramedLine } from '../elements/framed-line';
import { Sequencing, type LinkUser } from '../elements/sequencing';
import { limitsOf, type Limits, type LinkSettings } from '../elements/settings';
import { Transfer, type Kind } from './transfer';

export interface Link extends DataLink {
  attach(user: LinkUser): void;
  /** Has the peer echo a TEST frame, once the link stands. `done` is called exactly once. */
  test(done: (result: TestResult) => void): void;
  /** Makes the peer wait, with RNR, or lets it go on. A window of units may still come. */
  pause(paused: boolean): void;
}

const MOST_RESPONSES_OWED = 8;

interface Request {
  readonly body: Unnumbered;
  pollFinal: boolean;
  owed: boolean;
  sent?: Transmission;
}

interface Arrival {
  readonly frame: ReceivedFrame;
  readonly kind: Kind;
  readonly octets: Uint8Array;
}

export class Lapb implements Link, LinkStation {
  private user: LinkUser | undefined;
  private phase: Phase = 'disconnected';
  private opened = false;
  private closing = false;
  private paused = false;
  /** The peer has answered our first SABM with DM. */
  private refused = false;
  /** Resets in a row, between which the peer acknowledged nothing. */
  private futileResets = 0;
  private fault: Fault | undefined;
  private transfer: Transfer | undefined;
  /** What this phase says, and waits to have answered. */
  private request: Request | undefined;
  private readonly responses: { readonly body: Unnumbered; readonly final: boolean }[] = [];
  private readonly addresses: Readonly<Record<Kind, number>>;
  private readonly limits: Limits;
  private readonly agreement: LinkAgreement;
  private readonly echoTest: EchoTest;
  private readonly attempts: Attempts;
  private readonly t1: AnswerTimer;
  private readonly t3: Timer;

  constructor(
    private readonly channel: Channel,
    private readonly line: FramedLine,
    private readonly settings: LinkSettings,
    private readonly clock: Clock,
  ) {
    const { caller, called } = ADDRESSES[settings.multilink ? 'multilink' : 'single'];
    this.addresses =
      settings.role === 'caller'
        ? { command: called, response: caller }
        : { command: caller, response: called };
    this.limits = limitsOf(settings);
    this.agreement = new LinkAgreement(settings, line.framing);
    this.echoTest = new EchoTest(clock, () => channel.wake());
    this.attempts = new Attempts(this.limits, clock);
    this.t1 = new AnswerTimer(channel, clock, () => this.timedOut());
    this.t3 = new Timer(clock, () => this.end('no-answer'));
  }

  get maximumSize(): number {
    return this.agreement.maximumSize;
  }

  get preferredSize(): number {
    return Math.min(this.line.quality.preferredSize(), this.maximumSize);
  }

  get eager(): boolean {
    if (this.responses.length > 0 || this.request?.owed) return true;
    const { transfer } = this;
    return transfer !== undefined && (transfer.eager || this.echoTest.eager || this.mayRelease);
  }

  attach(user: LinkUser): void {
    this.user = user;
    const { role, initiate = role === 'caller', negotiate, permanent } = this.settings;
    if (this.phase === 'disconnected') {
      if (initiate && negotiate)
        this.enter('negotiating', { type: 'XID', information: this.agreement.offer });
      else if (initiate) this.connect();
      else if (!permanent) this.t3.start(this.limits.t3);
    }
    this.channel.attach(this);
  }

  wake(): void {
    if (this.transfer) this.transfer.sequencing.userIdle = false;
    this.channel.wake();
  }

  close(): void {
    this.closing = true;
    this.transfer?.close();
    if (this.opened) this.channel.wake();
    else this.end();
  }

  pause(paused: boolean): void {
    this.paused = paused;
    this.transfer?.sequencing.receiving.pause(paused);
    if (this.eager) this.channel.wake();
  }

  test(done: (result: TestResult) => void): void {
    if (this.phase === 'ended') this.clock.after(0, () => done({ outcome: 'unanswered' }));
    else this.echoTest.request(done);
  }

  receive(octets: Uint8Array): void {
    const frame = decodeFrame(octets, this.agreement.modulo);
    const { command, response } = this.addresses;
    if (frame.address !== command && frame.address !== response) return;
    const kind = frame.address === response ? 'command' : 'response';
    const action = LAPB[this.phase][eventOf(frame, kind, this.agreement.allows(128))];
    if (action) this.actions[action]({ frame, kind, octets });
  }

  transmit(): boolean {
    const response = this.responses.shift();
    if (response) {
      this.send('response', response.body, response.final);
      return true;
    }
    if (this.transfer) {
      const test = (information: Uint8Array): Transmission =>
        this.send('command', { type: 'TEST', information }, false);
      if (this.transfer.transmit() || this.echoTest.transmit(test)) return true;
      if (this.mayRelease) this.enter('disconnecting', { type: 'DISC' });
    }
    const { request } = this;
    if (!request?.owed) return false;
    const kind = request.body.type === 'FRMR' ? 'response' : 'command';
    request.sent = this.send(kind, request.body, request.pollFinal, request.sent !== undefined);
    request.pollFinal = kind === 'command';
    request.owed = false;
    this.t1.waitFor(request.sent);
    return true;
  }

  turnRegained(understood: boolean): void {
    this.t1.expire();
    this.transfer?.turnRegained(understood);
  }

  lineClosed(fault?: Fault): void {
    // Once everything is acknowledged and we want to end, the way the line goes no longer matters.
    const finished = this.phase === 'ended' || this.phase === 'disconnecting' || this.mayRelease;
    const cause = fault ?? linkFault(this.opened ? 'line-closed' : 'no-answer');
    this.enter('ended');
    this.echoTest.abandon();
    const outcome = finished ? this.fault : cause;
    this.user?.closed(outcome && this.line.heardOnlyProbes ? linkFault('error-control') : outcome);
  }

  private readonly actions: Readonly<Record<Action, (arrival: Arrival) => void>> = {
    acceptMode: ({ frame }) => this.acceptMode(frame),
    resolveCollision: ({ frame }) => {
      if (frame.type === this.request?.body.type) this.acceptMode(frame);
      else this.respond({ type: 'DM' }, frame);
    },
    establish: ({ frame }) => {
      if (this.answers(frame)) this.establish();
    },
    refuse: ({ frame }) => this.respond({ type: 'DM' }, frame),
    refusePoll: ({ frame }) => {
      if (frame.pollFinal) this.respond({ type: 'DM' }, frame);
    },
    answerRequest: ({ frame }) => {
      const { peer, role } = this.settings;
      if (!frame.pollFinal && (peer === 'network' || role === 'caller')) this.connect();
    },
    resetNetwork: () => {
      if (this.settings.peer === 'network') this.connect();
    },
    connect: () => this.connect(),
    // T1 brings SABM again: a peer that starts with DISC answers the first with DM (§5.3.5).
    denied: ({ frame }) => {
      if (!frame.pollFinal || this.fallBack() || this.waitsForEver) return;
      if (this.opened) this.end('link-refused');
      else this.refused = true;
    },
    fallBack: () => this.fallBack(),
    answerXid: ({ frame }) => {
      const information = this.agreement.answer(informationOf(frame), !this.opened);
      this.respond({ type: 'XID', information }, frame);
    },
    adoptXid: ({ frame }) => {
      if (!this.answers(frame)) return;
      this.agreement.accept(informationOf(frame));
      this.connect();
    },
    echo: ({ frame }) => this.respond({ type: 'TEST', information: informationOf(frame) }, frame),
    takeEcho: ({ frame }) => this.echoTest.echoed(informationOf(frame)),
    transfer: (arrival) => this.receiveNumbered(arrival),
    peerDisconnected: ({ frame }) => {
      if (this.settings.peer === 'network') this.connect();
      else if (frame.pollFinal && this.transfer?.polling) this.end('peer-disconnected');
    },
    peerRejected: () => {
      this.connect();
      this.echoTest.rejected();
    },
    repeatRejection: ({ frame }) => {
      if (this.request) this.respond(this.request.body, frame);
    },
    release: ({ frame }) => {
      this.respond({ type: 'UA' }, frame);
      this.end();
    },
    refuseAndEnd: ({ frame }) => {
      this.respond({ type: 'DM' }, frame);
      this.end();
    },
    confirmRelease: ({ frame }) => {
      if (frame.pollFinal) this.end();
    },
  };

  private get mayRelease(): boolean {
    return this.closing && (this.transfer?.sequencing.drained ?? false);
  }

  /** On a leased line, the other end may be switched on at any time. */
  private get waitsForEver(): boolean {
    return this.phase === 'connecting' && !this.opened && this.settings.permanent === true;
  }

  private enter(phase: Phase, request?: Unnumbered, pollFinal = true): void {
    this.phase = phase;
    this.request = request && { body: request, pollFinal, owed: true };
    if (this.transfer?.sequencing.progressed) this.futileResets = 0;
    this.transfer?.stop();
    this.transfer = undefined;
    this.attempts.reset();
    this.t1.waitFor(undefined);
    this.t3.stop();
  }

  private connect(): void {
    this.enter('connecting', { type: this.agreement.modulo === 8 ? 'SABM' : 'SABME' });
    this.channel.wake();
  }

  /** A peer that refuses SABME is asked for modulo 8. */
  private fallBack(): boolean {
    if (this.agreement.modulo === 8 || this.opened) return false;
    this.agreement.modulo = 8;
    this.connect();
    return true;
  }

  private acceptMode(frame: ReceivedFrame): void {
    const modulo = frame.type === 'SABME' ? 128 : 8;
    this.respond({ type: 'UA' }, frame);
    if (this.transfer?.fresh && modulo === this.agreement.modulo) {
      // Our UA was lost. Nothing has been exchanged yet, so nothing need be lost with it.
      this.transfer.sequencing.sending.repeatAll();
      return;
    }
    this.agreement.modulo = modulo;
    this.establish();
  }

  private establish(): void {
    const { channel, line, limits, user, opened } = this;
    if (user === undefined) return;
    this.enter('connected');
    if (opened && ++this.futileResets >= limits.n2) {
      this.end('keeps-resetting');
      return;
    }
    this.opened = true;
    this.transfer = new Transfer(new Sequencing(this.agreement.settle(), limits, line, user), {
      channel,
      line,
      limits,
      send: (...frame) => this.send(...frame),
      failed: (cause) => this.end(cause),
      pollsExhausted: () => this.resetOrEnd('peer-silent'),
    });
    this.transfer.sequencing.receiving.pause(this.paused);
    if (this.closing) this.transfer.close();
    if (opened) user.reset();
    else user.opened();
  }

  private receiveNumbered({ frame, kind, octets }: Arrival): void {
    if (this.transfer === undefined) return;
    const { sequencing } = this.transfer;
    // In LAPB an I frame is always a command.
    const verdict =
      frame.type === 'I' && kind === 'response' ? 'unknown-control' : sequencing.judge(frame);
    if (typeof verdict !== 'string') {
      this.transfer.receive(verdict, kind);
      return;
    }
    const information = sequencing.report(verdict, octets, kind === 'response');
    this.enter(
      'frame-rejected',
      { type: 'FRMR', information },
      kind === 'command' && frame.pollFinal,
    );
  }

  /** Whether this is the answer to our command. If it was sent only once, that measures the line. */
  private answers(frame: ReceivedFrame): boolean {
    const sent = this.request?.sent;
    if (sent === undefined || !frame.pollFinal) return false;
    this.channel.answered(sent, this.attempts.count === 0);
    return true;
  }

  private timedOut(): void {
    const { phase, request } = this;
    const refused = this.refused && !this.opened;
    const brief = phase === 'negotiating' || phase === 'disconnecting' || refused;
    const again =
      this.attempts.fail(request?.sent) && !(brief && this.attempts.count >= FEW_ATTEMPTS);
    if (request && (again || this.waitsForEver)) {
      request.owed = true;
      this.channel.wake();
    } else if (phase === 'negotiating') this.connect();
    else if (phase === 'disconnecting') this.end();
    else if (phase === 'frame-rejected') this.resetOrEnd('frame-rejected');
    else if (refused) this.end('link-refused');
    else this.end(this.opened ? 'peer-silent' : 'no-answer');
  }

  /** ISO 7776 §5.4.9 and §5.6.2 reset the link; T.70 §3.3.2.3.2 k and n end it. */
  private resetOrEnd(cause: LinkFaultCode): void {
    if (this.settings.peer === 'network') this.connect();
    else this.end(cause);
  }

  private end(cause?: LinkFaultCode): void {
    if (this.phase === 'ended') return;
    this.enter('ended');
    this.fault = cause && linkFault(cause);
    if (cause) this.responses.length = 0;
    this.channel.close();
  }

  private respond(body: Unnumbered, command: ReceivedFrame): void {
    if (this.responses.length === MOST_RESPONSES_OWED) this.responses.shift();
    this.responses.push({ body, final: command.pollFinal });
  }

  private send(kind: Kind, body: FrameBody, pollFinal: boolean, repeated = false): Transmission {
    const frame = { ...body, address: this.addresses[kind], pollFinal };
    return this.line.send(encodeFrame(frame, this.agreement.modulo), repeated);
  }
}
