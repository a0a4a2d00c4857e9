import { addressIn } from '../../../protocol/control/t330/names';
import type { StoreEntry, StoreOperation } from '../../../protocol/control/t330/store';
import { InputError } from '../../../protocol/core/fault';
import { checkIdentifier, identifierParts } from '../../../protocol/t61/identifier';
import { environmentSecrets } from '../../secrets';
import { askStore, type StoreResult } from '../../services/gateway/ask-store';
import { mailboxPassword } from '../../services/gateway/mail/password';
import { couriersFor, serviceOn } from '../../services/services';
import { TELETEX } from '../../services/teletex/teletex';
import { Station } from '../../station/station';
import { plural } from '../../words';
import type { JsonOptions, LineOptions } from '../definitions/common';
import { DONE, FAILED } from '../exit';
import { chooseLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { print, printJson, printTable, say } from '../output';
import { describeArrival } from '../progress';
import { findRecipient } from '../recipient';
import { runStation } from '../running-station';

interface HeldOptions extends LineOptions, JsonOptions {
  readonly via?: string;
  readonly dial?: string;
  readonly keep?: boolean;
  readonly id?: string;
}

const EXCEPTIONS: readonly (readonly [RegExp, string])[] = [
  [/^Originator-Invalid.*/i, 'The gateway refused the password: check TELETEX_MAILBOX_PASSWORD.'],
  [
    /^Retrieval-Identifier-Invalid ?(.*)/i,
    'The mailbox has no message $1: "teletex held list" shows those that it has.',
  ],
  [/^(.*)/, 'The gateway refused ($1).'],
];
const NOTHING_HELD = 'Nothing is held.';

export function held(
  operation: StoreOperation,
  ids: readonly string[],
  options: HeldOptions,
): Promise<number> {
  const { via, keep = false } = options;
  if (via === undefined) throw new InputError("Give the gateway's number with --via.");
  const odd = ids.find((id) => !/^\d{1,15}$/.test(id) || operation === 'list');
  if (odd !== undefined) throw new InputError(`"${odd}" is no message to fetch or delete.`);
  if (ids.length === 0 && (keep || operation === 'delete'))
    throw new InputError('Name the messages, by their numbers in "teletex held list".');
  return usingMailbox(options, async (mailbox) => {
    const station = new Station(mailbox);
    const identifier = checkIdentifier(options.id ?? station.settings().identifier);
    const password = mailboxPassword(
      environmentSecrets,
      identifierParts(identifier).subscriber,
      'own',
    );
    const gateway = findRecipient(mailbox, via, options);
    const line = chooseLine({ ...options, line: gateway.line ?? options.line }, station.lines);
    if (serviceOn(line) !== TELETEX)
      throw new InputError('A gateway is called on a line for Teletex.');
    const { destination } = couriersFor(station.context).address(gateway, line);
    const request = { operation, password, messages: ids.map((id) => ({ id, keep })) };
    let result: StoreResult = { fetched: [] };
    await runStation(station, {}, (finish) =>
      askStore(station.context, { ...destination, identifier }, request, (answered) => {
        result = answered;
        finish();
      }),
    );
    for (const id of result.fetched) print(describeArrival(mailbox, id));
    return show(result, operation, ids.length, options);
  });
}

function show(
  { entries, exception, fetched, fault }: StoreResult,
  operation: StoreOperation,
  named: number,
  { json }: HeldOptions,
): number {
  if (fault !== undefined) throw fault;
  if (exception !== undefined && /^No-Message-in-DS/i.test(exception)) say(NOTHING_HELD);
  else if (exception !== undefined) {
    const [pattern = /^/, sentence = ''] =
      EXCEPTIONS.find(([cause]) => cause.test(exception)) ?? [];
    say(exception.replace(pattern, sentence));
    return FAILED;
  } else if (operation === 'delete')
    print(`The gateway took the request to delete ${plural(named, 'message')}.`);
  else if (entries !== undefined) showList(entries, json);
  else if (fetched.length === 0) {
    say('The gateway gave no answer: check that it keeps a mailbox for this identifier.');
    return FAILED;
  }
  return DONE;
}

function showList(entries: readonly StoreEntry[], json = false): void {
  const list = entries.map(({ id, type, originator, priority, octets }) => ({
    id,
    type,
    from: addressIn(originator) ?? originator,
    priority,
    octets,
  }));
  if (json) printJson(list);
  else if (list.length === 0) say(NOTHING_HELD);
  else
    printTable(
      ['Message', 'Kind', 'From', 'Priority', 'Octets'],
      list.map((entry) => Object.values(entry).map(String)),
    );
}
