/** A permanent circuit between two ports. It is bridged whenever both have a link (X.25 §4.2). */
import type { Clock } from '../core/clock';
import { ResetCause } from '../x25/wire/causes';
import { Diagnostic } from '../x25/wire/diagnostics';
import { CallBridge } from './bridge';
import { unjoinedUser, type Leg } from './leg';
import type { ExchangePort } from './port';
import type { SwitchedCallView } from './views';

export interface Termination {
  readonly port: ExchangePort;
  readonly channel: number;
}

export const CIRCUIT_DOWN = { cause: ResetCause.outOfOrder, diagnostic: Diagnostic.none };
const CIRCUIT_UP = { cause: ResetCause.remoteOperational, diagnostic: Diagnostic.none };

export class Circuit {
  private bridge: CallBridge | undefined;

  constructor(
    private readonly id: number,
    readonly ends: readonly [Termination, Termination],
    private readonly clock: Clock,
  ) {}

  /** The link of one end has come up or restarted. The other end is told so with a reset. */
  linkReady(end: Termination): void {
    if (this.bridge || !this.farFrom(end).port.standingOutlet) return;
    const leg = open(end);
    if (leg) this.join(end, leg)?.reset(CIRCUIT_UP);
  }

  /** Returns the far leg. If there is none to be had, `leg` is reset as out of order. */
  join(end: Termination, leg: Leg): Leg | undefined {
    const far = this.farFrom(end);
    const farLeg = this.bridge ? undefined : open(far);
    if (!farLeg) {
      leg.clear(CIRCUIT_DOWN);
      return undefined;
    }
    this.bridge = new CallBridge(
      { leg, port: end.port, billed: false },
      { leg: farLeg, port: far.port, billed: false },
      this.clock,
      () => (this.bridge = undefined),
    );
    return farLeg;
  }

  close(): void {
    this.bridge?.clear({ cause: ResetCause.networkOutOfOrder, diagnostic: Diagnostic.maintenance });
  }

  view(): SwitchedCallView[] {
    if (!this.bridge) return [];
    const { caller, called, seconds } = this.bridge;
    const [from, to] = [caller.end.port.plan, called.end.port.plan];
    return [
      {
        id: this.id,
        state: 'permanent',
        calling: from.address ?? '',
        called: to.address ?? '',
        from: from.name,
        to: to.name,
        seconds: Math.round(seconds),
        octetsFromCaller: caller.octetsFromDte,
        octetsFromCalled: called.octetsFromDte,
      },
    ];
  }

  private farFrom(end: Termination): Termination {
    return end === this.ends[0] ? this.ends[1] : this.ends[0];
  }
}

function open({ port, channel }: Termination): Leg | undefined {
  return port.standingOutlet?.openPermanent(channel, unjoinedUser({}));
}
