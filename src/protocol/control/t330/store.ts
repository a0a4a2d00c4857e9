/** The APDUs of the document store (DS), by which a terminal lists, fetches and deletes (§10.1.9 to 11). */
import { type ControlDocument, elementGroups, elementLines, labelOf, valueOf } from '../document';
import { firstLabel, printedLines, readControl } from '../read';
import { codeLines, controlLines, optional, writeControl } from '../write';
import { APDU, ELEMENT, T330 } from './vocabulary';

export const STORE_REQUESTS = {
  list: APDU.dsQuery,
  fetch: APDU.outputRequest,
  delete: APDU.messageDelete,
} as const;

export type StoreOperation = keyof typeof STORE_REQUESTS;

export interface StoreRequest {
  readonly operation: StoreOperation;
  /** It has the password, or a proof of knowing it. */
  readonly password?: string | undefined;
  readonly proof?: string | undefined;
  /** To fetch none is to fetch all. */
  readonly messages: readonly { readonly id: string; readonly keep: boolean }[];
}

/** One line of the list. The values are as they stand in the elements. */
export interface StoreEntry {
  readonly id: string;
  /** The name of the message's own control document, such as DELIVER. */
  readonly type: string;
  readonly originator: string;
  readonly priority: string;
  readonly octets: number;
}

/** A list leaves out a longer name, so that 200 entries stay within what `readControl` takes. */
const LONGEST_LISTED_NAME = 140;

export function writeStoreRequest(request: StoreRequest): Uint8Array[] {
  const { operation, password, proof, messages } = request;
  const selection =
    operation === 'delete'
      ? [{ number: ELEMENT.messageSelector, lines: messages.map(({ id }) => id) }]
      : messages.flatMap(({ id, keep }) => [
          { number: ELEMENT.retrievalId, text: id },
          { number: ELEMENT.deleteAfterOutput, text: keep ? 'Keep' : 'Delete' },
        ]);
  return writeControl(T330, STORE_REQUESTS[operation], [
    optional(ELEMENT.password, password),
    optional(ELEMENT.proof, proof),
    ...selection,
  ]);
}

/** Undefined if the APDU is not for the store. */
export function readStoreRequest(request: ControlDocument): StoreRequest | undefined {
  const operations = Object.keys(STORE_REQUESTS) as StoreOperation[];
  const operation = operations.find((each) => STORE_REQUESTS[each] === request.kind);
  const messages = request.elements.flatMap(({ number, lines }, at) => {
    if (number !== ELEMENT.retrievalId && number !== ELEMENT.messageSelector) return [];
    const next = request.elements[at + 1];
    const keep = next?.number === ELEMENT.deleteAfterOutput && /keep/i.test(next.lines.join());
    return (lines.join(' ').match(/[^ ,]+/g) ?? []).map((id) => ({ id, keep }));
  });
  const [password, proof] = [valueOf(request, ELEMENT.password), valueOf(request, ELEMENT.proof)];
  return operation && { operation, password, proof, messages };
}

/** What the list says of a message, taken from its control document, which may be T.390's. */
export function storeEntry(id: string, control: readonly Uint8Array[], octets: number): StoreEntry {
  const held = readControl(control, T330);
  return {
    id,
    type: firstLabel(control)?.name ?? '',
    originator: held ? senderOf(held) : '',
    priority: (held && valueOf(held, ELEMENT.priority)) ?? 'Normal',
    octets,
  };
}

/** A mail with the empty sender, such as an automatic reply, has no originator but says whom it is from. */
function senderOf(held: ControlDocument): string {
  const names = [ELEMENT.originator, ELEMENT.from].map((number) =>
    elementLines(held, number).join(''),
  );
  return /<[^<>]*>/.exec(names.join(''))?.[0] ?? '';
}

export function writeStoreReport(entries: readonly StoreEntry[]): Uint8Array[] {
  return writeControl(
    T330,
    APDU.dsReport,
    entries.flatMap(({ id, type, originator, priority, octets }) => [
      { number: ELEMENT.retrievalId, text: id },
      { number: ELEMENT.messageType, text: type },
      optional(ELEMENT.originator, originator.length > LONGEST_LISTED_NAME ? '' : originator),
      { number: ELEMENT.priority, text: priority },
      { number: ELEMENT.messageLength, text: String(octets) },
    ]),
  );
}

export function readStoreReport(report: ControlDocument): StoreEntry[] {
  return elementGroups(report, ELEMENT.retrievalId).map((entry) => ({
    id: valueOf(entry, ELEMENT.retrievalId) ?? '',
    type: valueOf(entry, ELEMENT.messageType) ?? '',
    originator: elementLines(entry, ELEMENT.originator).join(''),
    priority: valueOf(entry, ELEMENT.priority) ?? 'Normal',
    octets: Number(valueOf(entry, ELEMENT.messageLength)) || 0,
  }));
}

/** The elements of the held control document follow the store's own, as they stand (Annex B.2.18). */
export function writeOutputMessage(
  { id, type }: StoreEntry,
  held: {
    readonly control: readonly Uint8Array[];
    readonly documents: number;
    readonly time: string;
  },
): Uint8Array[] {
  const own = controlLines(T330, APDU.outputMessage, [
    { number: ELEMENT.quantityOfDocs, text: String(held.documents) },
    { number: ELEMENT.retrievalId, text: id },
    { number: ELEMENT.messageType, text: type },
    { number: ELEMENT.timeOfDelivery, text: held.time },
  ]);
  const rest = printedLines(held.control)
    .slice(1)
    .filter((line) => Number(labelOf(line)?.number) !== ELEMENT.quantityOfDocs);
  return codeLines([...own, ...rest]);
}
