/** Connects a port's line when a call needs it. Calls to one number share the link, but not on XOT. */
import type { Cancel } from '../core/clock';
import type { Fault } from '../core/fault';
import { PROFILES } from '../stack/profiles';
import type { Reason } from '../x25/wire/packet';
import { Refusal } from './causes';
import { Connection, sideOf } from './connection';
import type { Outlet } from './leg';
import type { LinePlan } from './plan';
import type { Port } from './port';

/** A call that is looking for a link to leave by. */
export interface Seeker {
  readonly called: string;
  reached(outlet: Outlet): void;
  failed(reason: Reason): void;
}

const BUSY_FAULTS = ['busy', 'line-in-use'];

interface Attempt {
  readonly number: string;
  readonly seekers: Set<Seeker>;
  connection?: Connection;
  cancel?: Cancel;
}

export class Dialler {
  private readonly sharable: boolean;
  private readonly shared = new Map<string, Attempt>();
  private readonly waiting = new Map<Seeker, Attempt>();

  constructor(
    private readonly port: Port,
    private readonly line: LinePlan,
  ) {
    const { link, network } = PROFILES[port.plan.settings.stack];
    this.sharable = network === 'x25' && link !== 'tcp-records';
  }

  reach(seeker: Seeker): void {
    const { number: fixed, settings } = this.port.plan;
    const number = settings.modem === 'none' ? '' : (fixed ?? seeker.called);
    const under = this.shared.get(number);
    const { outlet, closing = false } = under?.connection ?? {};
    if (outlet && !closing) return seeker.reached(outlet);
    const attempt = under ?? { number, seekers: new Set() };
    attempt.seekers.add(seeker);
    this.waiting.set(seeker, attempt);
    if (!under) this.dial(attempt);
  }

  forget(seeker: Seeker): void {
    const attempt = this.waiting.get(seeker);
    this.waiting.delete(seeker);
    if (!attempt?.seekers.delete(seeker) || attempt.seekers.size > 0) return;
    if (attempt.connection) return attempt.connection.close();
    attempt.cancel?.();
    this.shared.delete(attempt.number);
  }

  private dial(attempt: Attempt): void {
    if (this.sharable) this.shared.set(attempt.number, attempt);
    attempt.cancel = this.line.access.dial(attempt.number, {
      connected: (line) => {
        const side = sideOf(this.port, { role: 'caller' });
        attempt.connection = new Connection(this.port, 'dialled', side, {
          started: (outlet) => {
            for (const seeker of this.takeSeekers(attempt)) seeker.reached(outlet);
          },
          closed: (fault) => this.ended(attempt, fault),
        });
        attempt.connection.over(line);
      },
      failed: (fault) => {
        this.port.troubled(fault, !BUSY_FAULTS.includes(fault.code));
        this.ended(attempt, fault);
      },
    });
  }

  /** Calls that came while the link was being released get a new one. */
  private ended(attempt: Attempt, fault: Fault | undefined): void {
    this.shared.delete(attempt.number);
    const reason = BUSY_FAULTS.includes(fault?.code ?? '') ? Refusal.busy : Refusal.outOfOrder;
    for (const seeker of this.takeSeekers(attempt)) {
      if (attempt.connection?.closing) this.reach(seeker);
      else seeker.failed(reason);
    }
  }

  private takeSeekers({ seekers }: Attempt): Seeker[] {
    const taken = [...seekers];
    seekers.clear();
    for (const seeker of taken) this.waiting.delete(seeker);
    return taken;
  }
}
