/** One telewriting call, made or taken, from its first ring to its entry in the journal. */
import { type Cancel, Timer } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import type { OctetLine } from '../../../protocol/core/line';
import { padLine } from '../../../protocol/stack/pad';
import type { PenSheet } from '../../../protocol/t150/picture/sheet';
import { TelewritingSession } from '../../../protocol/t150/session';
import { Call, type CallContext } from '../../calls/call';
import { dialFor } from '../../calls/dial';
import { tapFor } from '../../calls/tap';
import { addressOf } from '../../lines/numbers';
import { plural } from '../../words';
import { PenTap } from './pen-tap';
import type { WritingRoute } from './route';
import { TELEWRITING } from './telewriting';

interface WritingCallUser {
  /** Gives the sheet to write on. */
  connected(): PenSheet;
  changed(): void;
  speech(samples: Float32Array): void;
  ended(fault: Fault | undefined): void;
}

/** In milliseconds. */
const RINGING_LIMIT = 60_000;
const NO_CONNECTION = 'It was accepted, but the two ends did not connect.';

export class WritingCall {
  state: 'calling' | 'ringing' | 'connected' | 'hanging-up' = 'calling';
  session: TelewritingSession | undefined;
  readonly call: Call;
  /** Of a call that rings here. */
  private decide: ((take: boolean) => void) | undefined;
  private readonly ringing: Timer;

  constructor(
    private readonly context: CallContext,
    readonly route: WritingRoute,
    direction: 'incoming' | 'outgoing',
    number: string,
    private readonly user: WritingCallUser,
  ) {
    const { line } = route;
    this.call = new Call(context, {
      service: TELEWRITING,
      direction,
      line,
      number,
      step: 'dialling',
    });
    this.ringing = new Timer(context.clock, () =>
      this.giveUp(this.state === 'ringing' ? 'Nobody accepted it.' : NO_CONNECTION),
    );
    this.call.onHangUp = () => this.hangUp();
    this.call.whenEnded((fault) => {
      this.settle(false);
      user.ended(fault);
    });
  }

  /** Over TCP the connection stands before the other end has accepted. */
  get awaited(): boolean {
    const { route, call, session } = this;
    return route.by === 'tcp' && call.view.direction === 'outgoing' && !session?.heardPeer;
  }

  dial(): void {
    const { context, call, route } = this;
    const { number } = call.view;
    dialFor(context, call, { line: route.line, dial: number }, (line) => {
      if (route.by === 'x25') this.callOver(line);
      else this.join(line);
      return undefined;
    });
    call.onHangUp = () => this.hangUp();
  }

  /** Waits for the user. What it returns is for a caller who gives up. */
  ring(decide: (take: boolean) => void): Cancel {
    [this.state, this.decide] = ['ringing', decide];
    this.ringing.start(RINGING_LIMIT);
    return () => {
      if (this.decide === undefined) return;
      this.decide = undefined;
      this.giveUp('The caller gave up before it was accepted.');
    };
  }

  accept(): void {
    if (this.state !== 'ringing') return;
    this.state = 'calling';
    this.call.noteProgress();
    this.settle(true);
    // The line may yet fail to come, as when the two telephones share no codec.
    if (this.session === undefined) this.ringing.start(RINGING_LIMIT / 6);
  }

  hangUp(): void {
    if (this.session === undefined) {
      return this.giveUp(this.state === 'ringing' ? 'It was declined.' : 'It was given up.');
    }
    this.state = 'hanging-up';
    this.session.hangUp();
    this.user.changed();
  }

  join(line: OctetLine): void {
    const { context, call, user } = this;
    const incoming = call.view.direction === 'incoming';
    const tap = new PenTap(
      tapFor(context, this.route.line),
      incoming ? 'called' : 'caller',
      context.clock,
    );
    const session = new TelewritingSession(user.connected(), line, context.clock, {
      changed: () => user.changed(),
      passed: (direction, what) => tap.passed(direction, what),
      speech: (samples) => user.speech(samples),
      closed: (fault) => {
        const { ours, theirs, damaged } = session.counts;
        tap.flush();
        call.summary = this.awaited
          ? 'The other end did not accept it.'
          : `Wrote ${plural(ours, 'stroke')}, and received ${theirs}.`;
        if (session.cutShort) call.summary += ' The last of the writing was not sent.';
        if (damaged > 0) call.noteNotice(`${plural(damaged, 'word')} came damaged.`);
        call.end(this.state === 'hanging-up' || fault?.code === 'carrier-lost' ? undefined : fault);
      },
    });
    [this.state, this.session] = ['connected', session];
    this.ringing.stop();
    call.update({ step: 'session', bitsPerSecond: line.bitsPerSecond });
    if (incoming) session.announce();
    user.changed();
  }

  private callOver(line: OctetLine): void {
    const { context, call, route } = this;
    call.whenEnded(
      padLine(line, route.line.settings, addressOf(call.view.number), context.clock, {
        connected: (virtualCall) => this.join(virtualCall),
        failed: (fault) => call.end(fault),
        traffic: tapFor(context, route.line),
      }),
    );
  }

  private settle(take: boolean): void {
    const { decide } = this;
    this.decide = undefined;
    this.ringing.stop();
    decide?.(take);
  }

  private giveUp(summary: string): void {
    this.call.summary = summary;
    this.call.end(undefined);
  }
}
