import { namesMail } from '../../protocol/control/mail-address';
import { InputError } from '../../protocol/core/fault';
import type { Mailbox } from '../mailbox/mailbox';
import type { Recipient } from '../mailbox/records';

interface RecipientOptions {
  readonly dial?: string | undefined;
  readonly expect?: string | undefined;
  readonly line?: string | undefined;
}

/** A name in the directory, else a number. The flags outrank the directory. */
export function findRecipient(mailbox: Mailbox, to: string, options: RecipientOptions): Recipient {
  const contact = mailbox.directory.get(to);
  if (contact === undefined && !/\d/.test(to) && !namesMail(to)) {
    throw new InputError(`"${to}" is neither a number nor a name in the directory.`);
  }
  return {
    number: contact?.number ?? to,
    dial: options.dial ?? contact?.dial,
    mnemonic: options.expect ?? contact?.mnemonic,
    line: options.line === undefined ? contact?.line : undefined,
  };
}
