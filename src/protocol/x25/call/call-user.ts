/** What a virtual call offers at the level of packets. The four rules of core/services.ts hold. */
import type { Fault } from '../../core/fault';
import { NO_REASON } from '../wire/causes';
import type { Facilities } from '../wire/facilities';
import {
  NO_FIELDS,
  type CallFields,
  type CallSetup,
  type DataUnit,
  type Reason,
} from '../wire/packet';

export interface CallUser {
  /** Data can flow. At the caller, `answer` is what Call Connected carried. */
  connected(answer: CallSetup): void;
  /** Asked while the window is open. A unit holds at most `size` octets, and `size` if M is set. */
  next(size: number): DataUnit | undefined;
  /** The window turns only as the user calls `acknowledge`, so a slow user holds the sender back. */
  received(unit: DataUnit): void;
  /** The other end has acknowledged so many more of the units that `next` gave. */
  delivered?(count: number): void;
  /** To be answered by `confirmInterrupt`. */
  interrupted(data: Uint8Array): void;
  interruptConfirmed?(): void;
  /** Whatever was on its way is lost, and needs no `acknowledge`. To be answered by `confirmReset`. */
  reset(reset: Reset): void;
  /** A reset that this end began is over. */
  resetConfirmed?(): void;
  /** A DCE's charging information, for the last packet it sends on the call. */
  charges?(): Facilities;
  /** Comes exactly once. After the user's own `clear` it carries the confirmation's fields. */
  cleared(clearing: Clearing): void;
}

export interface Reset extends Reason {
  /** `error`: this end found a procedure error or ran out of time. */
  readonly origin: 'peer' | 'error';
}

export interface Clearing extends Reason, CallFields {
  /** After `restart` the cause is a restart's. After `link` there is none. */
  readonly origin: Reset['origin'] | 'user' | 'restart' | 'link';
  /** What ended the link, if it did not end in good order. */
  readonly fault?: Fault | undefined;
}

/** The end of a call that no packet told of. */
export function clearingWithoutPacket(origin: Clearing['origin'], fault?: Fault): Clearing {
  return { ...NO_FIELDS, ...NO_REASON, origin, fault };
}
