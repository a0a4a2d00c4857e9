/** Takes a line's calls for telewriting. None is connected before the user has accepted it. */
import type { Cancel, Clock } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import type { OctetLine, Screening } from '../../../protocol/core/line';
import { LineInput } from '../../../protocol/core/line-input';
import { printable } from '../../../protocol/core/octets';
import { pipe } from '../../../protocol/core/pipe';
import type { HostService } from '../../../protocol/x29/host-call';
import type { CallContext } from '../../calls/call';
import { kindOf } from '../../lines/kinds';
import type { CallTaker, LineConnection } from '../../lines/line-user';
import type { LineChoice } from '../../mailbox/records';
import { hostOn } from '../pad/host';
import type { WritingRoute } from './route';
import type { WritingCall } from './writing-call';

/** Makes a call that is to ring, or nothing if the user is in another. */
type Offer = (number: string) => WritingCall | undefined;

/** Two people may look at a sheet for longer than a Teletex call is ever silent. */
const IDLE_SECONDS = 3600;
const DECLINED = new Fault('station', 'declined', 'The call was not accepted.');

export function takeWritingCalls(context: CallContext, route: WritingRoute, offer: Offer): Cancel {
  const takers = { sound: bySound, tcp: byTcp, x25: byX25 };
  const taker = takers[route.by](context, ringer(context, route, offer), route);
  return context.switchboard.line(route.line).divert(patient(route.line), taker);
}

function patient(line: LineChoice): LineChoice {
  if (!('idleSeconds' in kindOf(line.settings.url).parameters)) return line;
  const settings = { idleSeconds: IDLE_SECONDS, ...line.settings };
  return { ...line, settings };
}

/** `decided` is given the call if it was accepted, and never comes at once. */
type Ring = (origin: string | undefined, decided: (call?: WritingCall) => void) => Cancel;

function ringer(
  { clock, switchboard }: CallContext,
  { by, line }: WritingRoute,
  offer: Offer,
): Ring {
  return (origin, decided) => {
    const call = offer(printable(origin ?? ''));
    // A telephone that rings has no connection yet, and the outbox would take it for free.
    if (by === 'sound') call?.call.whenEnded(switchboard.line(line).reserve(line));
    return call?.ring((take) => decided(take ? call : undefined)) ?? clock.after(0, decided);
  };
}

function bySound({ clock, calls }: CallContext, ring: Ring): CallTaker {
  let accepted: WritingCall | undefined;
  const screening: Screening = (origin, decide) =>
    ring(origin, (call) => {
      accepted = call;
      decide(call !== undefined);
    });
  return {
    screening,
    take: (line) => {
      const held = new HeldLine(line, clock);
      if (accepted && calls.has(accepted.call)) accepted.join(held);
      else held.close();
      accepted = undefined;
      return held;
    },
  };
}

function byTcp({ clock }: CallContext, ring: Ring): CallTaker {
  return {
    take: (line, { origin }) => {
      const held = new HeldLine(line, clock);
      held.whenClosed(ring(origin, (call) => (call ? call.join(held) : held.close())));
      return held;
    },
  };
}

function byX25(context: CallContext, ring: Ring, route: WritingRoute): CallTaker {
  return {
    take: (line, arrival) => {
      let origin: string | undefined;
      const connect: HostService['connect'] = (user) =>
        ring(origin, (call) => {
          if (call === undefined) return user.failed(DECLINED);
          const [near, far] = pipe(context.clock);
          call.join(near);
          user.connected(far);
        });
      return hostOn(context, line, route.line, arrival, { connect, x3: [] }, ({ calling }) => {
        origin = calling || arrival.origin;
        return () => undefined;
      });
    },
  };
}

/** A line whose end the switchboard hears of, whether or not anyone has taken it yet. */
class HeldLine implements OctetLine, LineConnection {
  readonly idle = false;
  readonly standing = false;
  readonly bitsPerSecond: OctetLine['bitsPerSecond'];
  readonly subchannel: OctetLine['subchannel'];
  readonly attach: OctetLine['attach'];
  private readonly closeWatchers: ((fault: Fault | undefined) => void)[] = [];

  constructor(
    private readonly line: OctetLine,
    clock: Clock,
  ) {
    const input = new LineInput(clock);
    this.bitsPerSecond = line.bitsPerSecond;
    this.subchannel = line.subchannel?.bind(line);
    this.attach = (user) => input.attach(user);
    line.attach({
      received: (octets) => input.deliver(octets),
      subchannel: (news) => input.user?.subchannel?.(news),
      closed: (fault) => {
        input.end(fault);
        for (const watcher of this.closeWatchers) watcher(fault);
      },
    });
  }

  get congested(): boolean {
    return this.line.congested;
  }

  write(octets: Uint8Array): void {
    this.line.write(octets);
  }

  close(): void {
    this.line.close();
  }

  whenReady(watcher: () => void): void {
    watcher();
  }

  whenClosed(watcher: (fault: Fault | undefined) => void): void {
    this.closeWatchers.push(watcher);
  }

  release(): void {
    this.close();
  }

  releaseWhenIdle(): void {
    // It is never idle: it ends with its call.
  }
}
