/** A call through the exchange is two legs, each a call of its own between a port and the exchange. */
import type { Fault } from '../core/fault';
import type { CallUser } from '../x25/call/call-user';
import type { CallSetup } from '../x25/wire/packet';
import type { VirtualCall } from '../x25/call/virtual-call';

export type Leg = Pick<
  VirtualCall,
  | 'request'
  | 'channel'
  | 'permanent'
  | 'agreement'
  | 'attach'
  | 'accept'
  | 'wake'
  | 'acknowledge'
  | 'interrupt'
  | 'confirmInterrupt'
  | 'reset'
  | 'confirmReset'
  | 'clear'
>;

/** A connected link, on which legs can be placed. */
export interface Outlet {
  /** Nothing if the link has no room for another call. */
  place(request: CallSetup, user: CallUser): Leg | undefined;
  openPermanent(channel: number, user: CallUser): Leg | undefined;
  close(): void;
}

export interface OutletUser {
  ready(): void;
  incoming(leg: Leg): void;
  idle(): void;
  closed(fault?: Fault): void;
}

const nothing = (): undefined => undefined;

/** The user of a leg that is not yet joined to another, and so carries no data. */
export function unjoinedUser(events: Partial<Pick<CallUser, 'connected' | 'cleared'>>): CallUser {
  return {
    connected: nothing,
    next: nothing,
    received: nothing,
    interrupted: nothing,
    reset: nothing,
    cleared: nothing,
    ...events,
  };
}
