import { InputError } from '../../protocol/core/fault';
import { latin1Text, printable } from '../../protocol/core/octets';
import { checkIdentifier } from '../../protocol/t61/identifier';
import { MAXIMUM_PAGE_OCTETS, MAXIMUM_PAGES } from '../../protocol/t62/limits';
import type { DocumentType } from '../../protocol/t62/user';
import type { Mailbox } from '../mailbox/mailbox';
import type { Destination, LineChoice, MailOptions, Recipient } from '../mailbox/records';
import { isSimulated } from '../lines/traits';
import type { Couriers } from './courier';
import type { SavedLines } from '../lines/saved-lines';

/** Each document is its pages, coded in T.61. */
type CodedDocuments = readonly (readonly Uint8Array[])[];

/** A document as a gateway is to get it for one addressee. */
export interface Enclosure {
  readonly addressee: string;
  readonly control: readonly Uint8Array[];
  readonly pages: readonly Uint8Array[];
}

export interface SendRequest {
  /** The same for all recipients, or as each service has prepared them, by its name. */
  readonly documents: CodedDocuments | ReadonlyMap<string | undefined, CodedDocuments>;
  readonly recipients: readonly Recipient[];
  /** For a recipient that is a gateway: each enclosure of a document becomes one entry. */
  readonly enclose?: ((pages: readonly Uint8Array[]) => readonly Enclosure[]) | undefined;
  /** For the recipients that name no line of their own. */
  readonly line?: LineChoice | undefined;
  readonly type?: DocumentType | undefined;
  readonly sendAt?: number | undefined;
  readonly mail?: MailOptions | undefined;
  /** Our own identifier, if not the usual one. */
  readonly identifier?: string | undefined;
  /** The draft that this was written in; it is removed in the same step. */
  readonly draft?: number | undefined;
}

/** Queues all of the request, or nothing if any part is wrong. */
export function enqueue(
  mailbox: Mailbox,
  lines: SavedLines,
  couriers: Couriers,
  request: SendRequest,
): number[] {
  const { documents, recipients, type = 'normal', sendAt } = request;
  if (recipients.length === 0) throw new InputError('Give the number of at least one recipient.');
  for (const form of 'get' in documents ? documents.values() : [documents])
    form.forEach(checkPages);
  const addressed = recipients.map((recipient) => address(recipient, request, lines, couriers));
  return mailbox.atomically(() => {
    if (request.draft !== undefined) mailbox.drafts.remove(request.draft);
    return addressed.flatMap(({ destination, mnemonic }) => {
      const simulated = isSimulated(destination.line.settings);
      const form = 'get' in documents ? documents.get(destination.service) : documents;
      if (form === undefined) throw new TypeError(`Nothing is prepared for ${destination.number}.`);
      const add = (pages: readonly Uint8Array[], to: Destination): number =>
        mailbox.outbox.add({ pages, type, destination: to, mnemonic, sendAt, simulated });
      if (request.enclose === undefined) return form.map((pages) => add(pages, destination));
      return form
        .flatMap(request.enclose)
        .map(({ addressee, control, pages }) =>
          add(pages, { ...destination, addressee, control: control.map(latin1Text) }),
        );
    });
  });
}

function address(
  recipient: Recipient,
  request: SendRequest,
  lines: SavedLines,
  couriers: Couriers,
): { destination: Destination; mnemonic: string | undefined } {
  const line =
    couriers.ownLine(recipient.number) ??
    (recipient.line ? lines.find(recipient.line) : request.line);
  if (line === undefined) {
    throw new InputError(`Choose a line on which to call ${printable(recipient.number)}.`);
  }
  const { destination, mnemonic } = couriers.address(recipient, line);
  const identifier =
    request.identifier === undefined ? undefined : checkIdentifier(request.identifier);
  return { destination: { ...destination, identifier, mail: request.mail }, mnemonic };
}

function checkPages(pages: readonly Uint8Array[]): void {
  if (pages.length === 0 || pages.length > MAXIMUM_PAGES) {
    throw new InputError(
      `A document must have from 1 to ${MAXIMUM_PAGES} pages, and this has ${pages.length}.`,
    );
  }
  const at = pages.findIndex((page) => page.length === 0 || page.length > MAXIMUM_PAGE_OCTETS);
  if (at >= 0) {
    throw new InputError(`Page ${at + 1} is empty, or over ${MAXIMUM_PAGE_OCTETS / 1024} KiB.`);
  }
}
