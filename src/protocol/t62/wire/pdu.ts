/** The commands and responses of T.62. codes.ts pairs these names with the abbreviations. */
import type { Capability, DocumentType, SessionReference } from '../user';

/** A document or checkpoint number as its decimal digits. Leading zeros are optional. */
export type Digits = string;

/** CSS and RSSP. Each says what its sender can receive. */
export interface SessionOpening {
  readonly kind: 'session-start' | 'session-accept';
  readonly reference: Partial<SessionReference>;
  readonly service: number | undefined;
  readonly window?: number | undefined;
  readonly wantsControl?: boolean;
  /** In seconds; Infinity for never. */
  readonly inactivity?: number | undefined;
  /** The X.225 functional units. Never sent, as their absence means those of T.62. */
  readonly functions?: number | undefined;
  readonly capabilities: readonly Capability[];
}

export type Pdu =
  | SessionOpening
  | { readonly kind: 'session-refuse'; readonly reason: number; readonly text?: string }
  | { readonly kind: 'session-end' | 'session-abort'; readonly termination: number }
  | { readonly kind: 'end-accept' | 'abort-accept' | 'change-control' | 'control-accept' }
  /** CSUI and RSUI. An X.225 stack may send either with nothing behind it. */
  | { readonly kind: 'command'; readonly command: DocumentCommand | undefined }
  | {
      readonly kind: 'response';
      readonly wantsControl: boolean;
      readonly response: DocumentResponse | undefined;
    };

/** CDS, or CDC, which also says what it continues. */
export interface DocumentOpening {
  readonly kind: 'document-start' | 'document-continue';
  readonly number: Digits;
  readonly type: DocumentType;
  /** The service interworking identifier. We send it, and do not need to read it. */
  readonly forTelex?: boolean | undefined;
  readonly needs: readonly Capability[];
  readonly continuation?: Continuation | undefined;
}

export interface Continuation {
  readonly session: Partial<SessionReference>;
  readonly number: Digits;
  /** The last checkpoint whose acknowledgement reached the source. */
  readonly checkpoint: Digits;
}

/** Parameter 2D. CDCL gives the amount needed; RDCLP any of the four. */
export type StorageCapacity =
  | { readonly kind: 'amount' | 'reserved'; readonly octets: number }
  | { readonly kind: 'cannot-estimate' | 'cannot-reserve' };

/** What CDCL asks for and RDCLP grants. */
export interface Negotiation {
  readonly inactivity?: number | undefined;
  readonly storage?: StorageCapacity | undefined;
  readonly capabilities: readonly Capability[];
}

export type DocumentCommand =
  | DocumentOpening
  | { readonly kind: 'text'; readonly text: Uint8Array }
  | { readonly kind: 'page-boundary' | 'document-end'; readonly checkpoint: Digits }
  | { readonly kind: 'resynchronize' | 'discard'; readonly reason?: number | undefined }
  | ({ readonly kind: 'capability-list' } & Negotiation);

export type DocumentResponse =
  | { readonly kind: 'page-accept'; readonly checkpoint: Digits; readonly jeopardized: boolean }
  | { readonly kind: 'document-accept'; readonly checkpoint: Digits }
  | { readonly kind: 'page-refuse'; readonly reason: number }
  | { readonly kind: 'resynchronize-accept' | 'discard-accept' }
  | ({ readonly kind: 'capability-answer'; readonly acceptsAll: boolean } & Negotiation)
  | { readonly kind: 'general-reject'; readonly reflected: Uint8Array };

export interface InvalidPdu {
  readonly kind: 'invalid';
  readonly problem: string;
  /** The error lies behind a sound CSUI, so RDGR can answer it. */
  readonly inCommand: boolean;
}
