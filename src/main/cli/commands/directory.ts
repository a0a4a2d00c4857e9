import { InputError } from '../../../protocol/core/fault';
import { Station } from '../../station/station';
import type { HomeOptions, JsonOptions } from '../definitions/common';
import { DONE } from '../exit';
import { readingMailbox, usingMailbox } from '../open-mailbox';
import { printJson, printTable, say } from '../output';

interface SaveOptions extends HomeOptions {
  readonly to: string;
  readonly dial?: string;
  readonly expect?: string;
  readonly line?: string;
}

export async function listContacts(options: JsonOptions): Promise<number> {
  const contacts = (await readingMailbox(options, (mailbox) => mailbox.directory.list())) ?? [];
  if (options.json) printJson(contacts);
  else if (contacts.length === 0) say('The directory is empty.');
  else {
    printTable(
      ['Name', 'Number', 'Dial', 'Mnemonic', 'Line'],
      contacts.map(({ name, number, dial = '', mnemonic = '', line = '' }) => [
        name,
        number,
        dial,
        mnemonic,
        line,
      ]),
    );
  }
  return DONE;
}

export function saveContact(name: string, options: SaveOptions): Promise<number> {
  return usingMailbox(options, (mailbox) => {
    const station = new Station(mailbox);
    const line = options.line && station.lines.find(options.line).name;
    const { to: number, dial, expect: mnemonic } = options;
    station.saveContact({ name, number, dial, mnemonic, line });
    say(`Saved: use it as --to ${JSON.stringify(name.trim())}.`);
    return DONE;
  });
}

export function removeContact(name: string, options: HomeOptions): Promise<number> {
  return usingMailbox(options, (mailbox) => {
    if (!mailbox.directory.remove(name)) throw new InputError(`"${name}" is not in the directory.`);
    return DONE;
  });
}
