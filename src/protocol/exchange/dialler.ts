/** Connects a port's line when a call needs it. Calls to one number share the link, but not on XOT. */
import type { Cancel } from '../core/clock';
import type { Fault } from '../core/fault';
import type { LineAccess } from '../core/line';
import { padHostAccess } from '../stack/pad-host';
import { PROFILES } from '../stack/profiles';
import type { Reason } from '../x25/wire/packet';
import { Refusal } from './causes';
import { PortLink, sideOf, type LinkOwner } from './port-link';
import type { Outlet } from './leg';
import type { LinePlan } from './plan';

/** A call that is looking for a link to leave by. */
export interface LinkRequest {
  readonly called: string;
  reached(outlet: Outlet): void;
  failed(reason: Reason): void;
}

const REASONS = new Map([
  ['busy', Refusal.busy],
  ['line-in-use', Refusal.busy],
  ['unknown-number', Refusal.unknownNumber],
]);

function reasonFor(fault: Fault | undefined): Reason {
  return REASONS.get(fault?.code ?? '') ?? Refusal.outOfOrder;
}

interface Attempt {
  readonly number: string;
  readonly requests: Set<LinkRequest>;
  link?: PortLink;
  cancel?: Cancel;
}

export class Dialler {
  private readonly access: LineAccess;
  private readonly sharable: boolean;
  private readonly shared = new Map<string, Attempt>();
  private readonly waiting = new Map<LinkRequest, Attempt>();

  constructor(
    private readonly port: LinkOwner,
    private readonly line: LinePlan,
  ) {
    const { access } = line;
    const { host } = port.plan;
    this.access = host ? padHostAccess(access, host.x3, port.host.clock) : access;
    const profile = PROFILES[port.plan.settings.stack];
    this.sharable = profile.network === 'x25' && profile.link !== 'tcp-records';
  }

  reach(request: LinkRequest): void {
    const { number: fixed, settings } = this.port.plan;
    const number =
      settings.modem === 'none' && !this.line.byNumber ? '' : (fixed ?? request.called);
    const under = this.shared.get(number);
    const { outlet, closing = false } = under?.link ?? {};
    if (outlet && !closing) return request.reached(outlet);
    const attempt = under ?? { number, requests: new Set() };
    attempt.requests.add(request);
    this.waiting.set(request, attempt);
    if (!under) this.dial(attempt);
  }

  forget(request: LinkRequest): void {
    const attempt = this.waiting.get(request);
    this.waiting.delete(request);
    if (!attempt?.requests.delete(request) || attempt.requests.size > 0) return;
    if (attempt.link) return attempt.link.close();
    attempt.cancel?.();
    this.shared.delete(attempt.number);
  }

  private dial(attempt: Attempt): void {
    if (this.sharable) this.shared.set(attempt.number, attempt);
    attempt.cancel = this.access.dial(attempt.number, {
      connected: (line) => {
        const side = sideOf(this.port, { role: 'caller' });
        attempt.link = new PortLink(this.port, 'dialled', side, {
          started: (outlet) => {
            for (const request of this.takeRequests(attempt)) request.reached(outlet);
          },
          closed: (fault) => this.ended(attempt, fault),
        });
        attempt.link.over(line);
      },
      failed: (fault) => {
        this.port.troubled(fault, !this.line.byNumber && reasonFor(fault) !== Refusal.busy);
        this.ended(attempt, fault);
      },
    });
  }

  /** Calls that came while the link was being released get a new one. */
  private ended(attempt: Attempt, fault: Fault | undefined): void {
    this.shared.delete(attempt.number);
    const reason = reasonFor(fault);
    for (const request of this.takeRequests(attempt)) {
      if (attempt.link?.closing) this.reach(request);
      else request.failed(reason);
    }
  }

  private takeRequests({ requests }: Attempt): LinkRequest[] {
    const taken = [...requests];
    requests.clear();
    for (const request of taken) this.waiting.delete(request);
    return taken;
  }
}
