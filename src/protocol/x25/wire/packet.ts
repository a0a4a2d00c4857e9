/**
 * The packets of X.25 §5. One packet has two names, by who sends it (Call Request and Incoming
 * Call, Clear Request and Clear Indication); the DTE's name stands for both here.
 */
import { NO_OCTETS } from '../../core/octets';
import type { Facilities } from './facilities';

export type Modulo = 8 | 128;

/** X.75 differs in one field: network utilities come before the facilities. */
export type PacketFormat = 'x25' | 'x75';

/** Restart and diagnostic packets concern the whole interface. */
export const INTERFACE_CHANNEL = 0;
export const HIGHEST_CHANNEL = 4095;

export interface Reason {
  readonly cause: number;
  readonly diagnostic: number;
}

/** What packets that set up or clear a call may carry. An absent address is empty. */
export interface CallFields {
  readonly called: string;
  readonly calling: string;
  readonly facilities: Facilities;
  readonly userData: Uint8Array;
}

export const NO_FIELDS: CallFields = {
  called: '',
  calling: '',
  facilities: {},
  userData: NO_OCTETS,
};

export interface CallSetup extends CallFields {
  /** The D bit: this end means to ask for acknowledgements from end to end (§4.3.3). */
  readonly deliveryConfirmation?: boolean | undefined;
}

/** The part of a data packet that travels from end to end. */
export interface DataUnit {
  readonly data: Uint8Array;
  /** M: the next packet continues this one. */
  readonly more: boolean;
  /** Q: for the PAD or another controller, not for the user (§4.3.6). */
  readonly qualified: boolean;
  /** D: only the far DTE may acknowledge this packet (§4.3.3). */
  readonly deliveryConfirmation: boolean;
}

export interface DataBody extends DataUnit {
  readonly type: 'data';
  /** P(S) */
  readonly sendSequence: number;
  /** P(R) */
  readonly receiveSequence: number;
}

export interface FlowBody {
  readonly type: 'receive-ready' | 'receive-not-ready' | 'reject';
  readonly receiveSequence: number;
}

export type PacketBody =
  | ({ readonly type: 'call-request' | 'call-accepted' } & CallSetup)
  | ({ readonly type: 'clear-request' } & Reason & CallFields)
  | ({ readonly type: 'clear-confirmation' } & CallFields)
  | DataBody
  | FlowBody
  | { readonly type: 'interrupt'; readonly data: Uint8Array }
  | ({ readonly type: 'reset-request' | 'restart-request' } & Reason)
  | { readonly type: 'interrupt-confirmation' | 'reset-confirmation' | 'restart-confirmation' }
  /** `explanation` is the header of the packet at fault. */
  | { readonly type: 'diagnostic'; readonly diagnostic: number; readonly explanation: Uint8Array };

export type PacketType = PacketBody['type'];

/** Octets that break the format, with the diagnostic that Annex C gives for them. */
export interface MalformedBody {
  readonly type: 'malformed';
  /** What the type octet claimed, if it is known. */
  readonly intended: PacketType | undefined;
  readonly diagnostic: number;
}

export interface PacketHeader {
  readonly modulo: Modulo;
  readonly channel: number;
}

export interface Packet extends PacketHeader {
  readonly body: PacketBody | MalformedBody;
}

/** The octets before the user data of a data packet. */
export function dataHeaderSize(modulo: Modulo): number {
  return modulo === 8 ? 3 : 4;
}
