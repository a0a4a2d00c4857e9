import { Fault, InputError } from '../../../protocol/core/fault';
import { checkTelexAddress } from '../../../protocol/telex/address';
import type { TelexSubscriber } from '../../../protocol/telex/wire/entry';
import { describeEndpoint } from '../../lines/address';
import type { ItelexSettings } from '../../lines/itelex/parameters';
import { accountOf, directoryOf } from '../../lines/itelex/servers';
import { SavedLines } from '../../lines/saved-lines';
import { environmentSecrets } from '../../secrets';
import { systemClock } from '../../system-clock';
import type { JsonOptions, LineOptions } from '../definitions/common';
import { DONE } from '../exit';
import { chooseLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { print, printJson, printTable, say } from '../output';

export async function lookUp(address: string, options: LineOptions & JsonOptions): Promise<number> {
  const { number } = checkTelexAddress(address);
  const directory = directoryOf(await settingsIn(options), systemClock);
  const entry = await answerTo<TelexSubscriber>((done) => directory.lookUp(number, done));
  if (options.json) printJson(entry);
  else printEntries([entry]);
  return DONE;
}

export async function search(words: string[], options: LineOptions & JsonOptions): Promise<number> {
  const directory = directoryOf(await settingsIn(options), systemClock);
  const found = await answerTo<TelexSubscriber[]>((done) =>
    directory.search(words.join(' '), done),
  );
  if (options.json) printJson(found);
  else if (found.length === 0) say('No subscriber has those words in its name.');
  else printEntries(found);
  return DONE;
}

export async function update(options: LineOptions): Promise<number> {
  const settings = await settingsIn(options);
  const directory = directoryOf(settings, systemClock);
  const { publicPort } = settings;
  if (publicPort === undefined) {
    throw new InputError('Give the port at which callers reach us, as with --set publicPort=134.');
  }
  const account = accountOf(settings, environmentSecrets);
  if (account instanceof Fault) throw new InputError(account.message);
  const address = await answerTo<string>((done) => directory.update(account, publicPort, done));
  print(`${account.number} now leads to ${address}:${publicPort}.`);
  return DONE;
}

function settingsIn(options: LineOptions): Promise<ItelexSettings> {
  return usingMailbox(
    options,
    (mailbox) => chooseLine({ line: 'itelex:', ...options }, new SavedLines(mailbox)).settings,
  );
}

function answerTo<Result>(ask: (done: (result: Result | Fault) => void) => void): Promise<Result> {
  return new Promise((resolve, reject) =>
    ask((result) => (result instanceof Fault ? reject(result) : resolve(result))),
  );
}

function printEntries(entries: readonly TelexSubscriber[]): void {
  printTable(
    ['Number', 'Name', 'Address', 'Extension', 'Code'],
    entries.map((entry) => [
      entry.number,
      entry.name,
      describeEndpoint(entry),
      entry.extension,
      entry.kind === 'ascii' ? 'ASCII' : 'Baudot',
    ]),
  );
}
