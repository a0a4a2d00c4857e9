/**
 * The mailbox facility of T.65 §3.4, by T.330's store. A subscriber that cannot be called is answered
 * in the call in which it gave the password, so nothing waits for whoever next states its identifier.
 */
import { createHash, timingSafeEqual } from 'node:crypto';
import { ApduError, writeException } from '../../../../protocol/control/t330/exception';
import {
  type StoreRequest,
  writeOutputMessage,
  writeStoreReport,
} from '../../../../protocol/control/t330/store';
import { Fault, InputError } from '../../../../protocol/core/fault';
import type { DocumentReference } from '../../../../protocol/t62/user';
import type { Secrets } from '../../../secrets';
import { timeText } from '../../../words';
import type { Answer } from '../half';
import type { MessageStore } from '../store';

/** A list names the oldest, and a fetch of everything brings them. */
const MOST_LISTED = 200;

/** The gateway has one for each mailbox, and a subscriber has its own, with no number in the name. */
export function mailboxPassword(
  secrets: Secrets,
  number: string,
  whose: 'gateway' | 'own',
): string {
  const purpose = whose === 'gateway' ? `mailbox_${number}` : 'mailbox';
  const password = secrets.password({ purpose, account: `the mailbox of ${number}` });
  if (password instanceof Fault) throw new InputError(password.message);
  if (!/^[A-Za-z0-9+.,'?-]{8,48}$/.test(password)) {
    throw new InputError(
      `The password for the mailbox of ${number} must be 8 to 48 letters, digits or + . , ' ? -, which any terminal can type.`,
    );
  }
  return password;
}

/** Case does not matter in T.330's values (§11.3.4). */
export function isPassword(given: string, password: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text.toLowerCase()).digest();
  return timingSafeEqual(digest(given), digest(password));
}

/** A deletion is done at once. The answers are made one by one, as the terminal takes them. */
export function serveRequest<Origin>(
  store: MessageStore<Origin>,
  number: string,
  { operation, messages }: StoreRequest,
  reference: DocumentReference,
): Iterable<Answer> {
  const all = store.list(number, MOST_LISTED).map(({ entry }) => entry);
  if (operation === 'list') return [{ control: writeStoreReport(all) }];
  const chosen =
    operation === 'fetch' && messages.length === 0
      ? all.map(({ id }) => ({ id, keep: false }))
      : messages;
  const unknown = chosen
    .filter(({ id }) => store.get(number, id) === undefined)
    .map(({ id }) => id);
  const error =
    chosen.length === 0 && operation === 'fetch'
      ? new ApduError('No-Message-in-DS')
      : new ApduError('Retrieval-Identifier-Invalid', unknown.join(','));
  const exceptions =
    unknown.length > 0 || chosen.length === 0
      ? [{ control: writeException(reference, error) }]
      : [];
  if (operation === 'fetch') return output(store, number, chosen, exceptions);
  for (const { id } of chosen) store.conclude(number, id, 'deleted');
  return exceptions;
}

function* output<Origin>(
  store: MessageStore<Origin>,
  number: string,
  chosen: StoreRequest['messages'],
  exceptions: readonly Answer[],
): Generator<Answer> {
  for (const { id, keep } of chosen) {
    const message = store.get(number, id);
    if (message === undefined) continue;
    const { control, text } = store.contentOf(message);
    const held = { control, documents: text ? 1 : 0, time: timeText(message.arrived) };
    const taken = (): void => store.conclude(number, id, 'fetched', { keep });
    yield { control: writeOutputMessage(message.entry, held), text, taken };
  }
  yield* exceptions;
}
