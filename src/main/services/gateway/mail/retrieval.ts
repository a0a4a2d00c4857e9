/**
 * The mailbox facility of T.65 §3.4, by T.330's store. A subscriber that cannot be called is answered
 * in the call in which it gave the password, so nothing waits for whoever next states its identifier.
 */
import { ApduError, writeException } from '../../../../protocol/control/t330/exception';
import {
  type StoreRequest,
  writeOutputMessage,
  writeStoreReport,
} from '../../../../protocol/control/t330/store';
import type { DocumentReference } from '../../../../protocol/t62/user';
import { timeText } from '../../../words';
import type { Answer } from '../half';
import type { MessageStore } from '../store';

/** A list names the oldest, and a fetch of everything brings them. */
const MOST_LISTED = 200;

/** A deletion is done at once. The answers are made one by one, as the terminal takes them. */
export function serveRequest(
  store: MessageStore,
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

function* output(
  store: MessageStore,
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
