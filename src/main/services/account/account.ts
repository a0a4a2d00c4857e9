/** The user's own mail account, by which a terminal is its own gateway. Its password is not kept here. */
import { isMailAddress } from '../../../protocol/control/t330/names';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import type { Ledger } from '../../mailbox/ledger';
import type { Mailbox } from '../../mailbox/mailbox';
import type { SecretName } from '../../secrets';
import { type MailServer, parseMailServer, secretOf } from '../mail/server';

/** Plain JSON, as the form has it. What is left empty takes its default. */
export interface MailAccount {
  readonly address: string;
  /** The personal name in `From:`. */
  readonly name: string;
  /** The address, unless given. */
  readonly user: string;
  readonly smtp: AccountServer;
  readonly imap: AccountServer;
  /** Which mail comes into the inbox. */
  readonly takes: 'sub-address' | 'folder' | 'nothing';
  /** The address with `+teletex`, unless given. */
  readonly subAddress: string;
  readonly folder: string;
}

export interface AccountServer {
  /** HOST or HOST:PORT. */
  readonly place: string;
  readonly security: 'tls' | 'starttls';
}

const KEY = 'account';
const SERVER_NAMES = { smtp: 'outgoing server', imap: 'incoming server' } as const;

function book(mailbox: Mailbox): Ledger<MailAccount> {
  return mailbox.ledger('mail account');
}

export function accountIn(mailbox: Mailbox): MailAccount | undefined {
  return book(mailbox).get(KEY);
}

export function storeAccount(mailbox: Mailbox, account: MailAccount | undefined): void {
  if (account === undefined) book(mailbox).remove(KEY);
  else book(mailbox).put(KEY, account);
}

/** The account as it is to be stored. Throws InputError. */
export function checkAccount(given: MailAccount): MailAccount {
  const account = {
    ...given,
    address: given.address.trim(),
    name: printable(given.name).trim(),
    user: given.user.trim(),
    subAddress: given.subAddress.trim(),
    folder: given.folder.trim(),
  };
  const { address, user, takes, folder } = account;
  if (!isMailAddress(address))
    throw new InputError('Give your mail address, such as ada@example.org.');
  if (/\p{Cc}/u.test(user + folder))
    throw new InputError('Leave control characters out of the user name and the folder.');
  if (takes === 'folder' && folder === '')
    throw new InputError('Name the folder from which mail is to be taken.');
  const own = replyAddress(account);
  if (own !== undefined && (!isMailAddress(own) || own.toLowerCase() === address.toLowerCase())) {
    throw new InputError(
      `The sub-address must be another address of the account, such as ${usualSubAddress(address)}.`,
    );
  }
  // Making the names of its passwords checks its servers.
  secretsOf(account);
  return account;
}

/** Where replies are asked to go, if not to the account's address. */
export function replyAddress({ takes, subAddress, address }: MailAccount): string | undefined {
  return takes === 'sub-address' ? subAddress || usualSubAddress(address) : undefined;
}

function usualSubAddress(address: string): string {
  return address.replace(/(\+[^@]*)?@/, '+teletex@');
}

/** Throws InputError. */
export function serverOf(account: MailAccount, protocol: MailServer['protocol']): MailServer {
  const place = account[protocol].place.trim();
  if (!/^(\[[\da-f:.]+\]|[\w.-]+)(:\d{1,5})?$/i.test(place)) {
    throw new InputError(
      `Give the ${SERVER_NAMES[protocol]} as a name, such as ${protocol}.example.org, with :PORT if it is not the usual one.`,
    );
  }
  const scheme = account[protocol].security === 'tls' ? `${protocol}s` : protocol;
  return {
    ...parseMailServer(`${scheme}://user@${place}`, protocol),
    user: account.user || account.address,
    folder: account.takes === 'folder' ? account.folder : 'INBOX',
  };
}

/** One password serves both servers, but is kept for each, so that it goes to no other. */
export function secretsOf(account: MailAccount): SecretName[] {
  const protocols = account.takes === 'nothing' ? (['smtp'] as const) : (['smtp', 'imap'] as const);
  return protocols.map((protocol) => secretOf(serverOf(account, protocol)));
}
