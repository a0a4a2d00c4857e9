/** What an exchange is made of. It has been checked: every name in it is that of a port. */
import type { LineAccess } from '../core/line';
import type { ResponseMode } from '../link/unbalanced/polled-link';
import type { StackSettings } from '../stack/settings';
import type { HostService } from '../x29/host-call';
import type { RouteView } from './views';

export interface ExchangePlan {
  /** The DNIC, by which other exchanges know this one in X.75. */
  readonly network: string | undefined;
  /** 24 bits that no other exchange is likely to have, for the guard against loops. */
  readonly identity: number;
  readonly ports: readonly PortPlan[];
  readonly routes: readonly RouteView[];
  readonly circuits: readonly CircuitPlan[];
}

/** Ports that share a line share the one object. */
export interface LinePlan {
  readonly url: string;
  /** A cable or a leased line, which is there whether or not anyone is at its other end. */
  readonly permanent: boolean;
  /** The called address chooses the host, so one that fails says nothing of the others. */
  readonly byNumber: boolean;
  readonly access: LineAccess;
}

export const REDIRECTIONS = ['always', 'busy', 'out-of-order'] as const;

export interface PortPlan {
  readonly name: string;
  readonly settings: StackSettings;
  /** Lines on which the other end calls. More than one only in a multilink. */
  readonly listen: readonly LinePlan[];
  /** Lines that the exchange connects and keeps connected. */
  readonly connect: readonly LinePlan[];
  /** A line that is connected for a call, and released after it. */
  readonly dial: LinePlan | undefined;
  /** The port is a PAD host, and `dial` is its service. It sets `x3` in each caller's PAD. */
  readonly host: Pick<HostService, 'x3'> | undefined;
  /** Its lines lead to a gateway in the same program. */
  readonly gateway?: boolean;
  /** What a modem dials; otherwise the called address. */
  readonly number: string | undefined;
  /** How the exchange polls a station on a multipoint line, whose address is in `settings`. */
  readonly responseMode: ResponseMode;
  /** Leads to another exchange, by X.75. */
  readonly trunk: boolean;

  /** Makes the port a subscriber's, as opposed to a way to other networks. */
  readonly address: string | undefined;
  /** Where calls go that name no address. */
  readonly directCall: string | undefined;
  readonly maximumCalls: number;
  readonly maximumQueuedOctets: number;
  readonly barred: 'incoming' | 'outgoing' | undefined;
  /** Closed user groups. The first holds for a call that selects none. */
  readonly groups: readonly number[];
  readonly incomingAccess: boolean;
  readonly outgoingAccess: boolean;
  readonly acceptReverseCharging: boolean;
  readonly acceptFastSelect: boolean;
  readonly chargingInformation: boolean;
  readonly redirect:
    { readonly to: string; readonly when: readonly (typeof REDIRECTIONS)[number][] } | undefined;
}

export interface CircuitEnd {
  readonly port: string;
  readonly channel: number;
}

export type CircuitPlan = readonly [CircuitEnd, CircuitEnd];

/** Every line of a port, as planned or as configured. */
export function linesOf<Line>(port: {
  readonly listen: readonly Line[];
  readonly connect: readonly Line[];
  readonly dial: Line | undefined;
}): Line[] {
  return [...port.listen, ...port.connect, ...(port.dial ? [port.dial] : [])];
}
