/** EXCEPTION: the access unit's answer to an APDU that it cannot act on. */
import type { DocumentReference } from '../../t62/user';
import { correlationElement } from '../correlation';
import { writeControl } from '../write';
import { APDU, ELEMENT, T330 } from './vocabulary';

/** From Table 5. */
type ErrorCause =
  | 'Name-Malformed'
  | 'Recipient-Improperly-Specified'
  | 'Originator-Invalid'
  | 'Parameter-Invalid'
  | 'Element-of-Service-Not-Subscribed'
  | 'DS-Not-Supported'
  | 'No-Message-in-DS'
  | 'Retrieval-Identifier-Invalid';

const LONGEST_ITEM = 200;

/** What is wrong with an APDU. Its message is the value of element 9: the cause, then the item. */
export class ApduError extends Error {
  override readonly name = 'ApduError';

  constructor(cause: ErrorCause, item = '') {
    super(`${cause} ${item.slice(0, LONGEST_ITEM)}`.trim());
  }
}

export function writeException(submitted: DocumentReference, error: ApduError): Uint8Array[] {
  return writeControl(T330, APDU.exception, [
    correlationElement(submitted),
    { number: ELEMENT.errors, text: error.message },
  ]);
}
