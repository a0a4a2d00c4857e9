import type { DocumentReference, DocumentType } from '../../protocol/t62/user';
import type { ClaimColumns } from './claims';
import { type Party, type PartyColumns, storedParty } from './party';
import type { Destination, Envelope } from './records';

/** A document in the outbox, and how far it has come. Its party is whoever it was last begun for. */
export interface Delivery extends Party {
  readonly id: number;
  readonly type: DocumentType;
  readonly destination: Destination;
  readonly mnemonic: string | undefined;
  /** Undefined while it is held for the user. */
  readonly nextTry: number | undefined;
  readonly failed: boolean;
  /** The session and number of its CDS, once that may have been sent. */
  readonly begunAs: DocumentReference | undefined;
  readonly acknowledged: number;
  /** The highest page ever acknowledged, which starting again does not lower. */
  readonly highest: number;
}

export interface DeliveryRow extends ClaimColumns, PartyColumns {
  readonly id: number;
  readonly type: DocumentType;
  readonly trashed: number;
  readonly destination: string;
  readonly mnemonic: string | null;
  readonly next_try: number | null;
  readonly attempts: number;
  readonly failure: string | null;
  readonly link: string | null;
  readonly acknowledged: number;
  readonly highest: number;
  readonly withdrawn: number;
}

export const DELIVERIES = `SELECT deliveries.*, id, type, trashed, peer, number, party
                    FROM deliveries CROSS JOIN documents ON id = document`;

export function envelopeOf({
  destination: { number, dial, line, addressee, mail },
  mnemonic,
  type,
}: Delivery): Envelope {
  // Without its control document, a draft to the gateway's number would reach nobody.
  const recipient = addressee
    ? { number: addressee }
    : { number, dial: dial === number ? undefined : dial, mnemonic };
  return { recipients: [recipient], line: line.name, type, mail };
}

export function toDelivery(row: DeliveryRow): Delivery {
  const { id, type, acknowledged, highest } = row;
  return {
    ...storedParty(row),
    id,
    type,
    acknowledged,
    highest,
    destination: JSON.parse(row.destination) as Destination,
    mnemonic: row.mnemonic ?? undefined,
    nextTry: row.next_try ?? undefined,
    failed: row.failure !== null,
    begunAs: row.link === null ? undefined : (JSON.parse(row.link) as DocumentReference),
  };
}
