/** The test in the account's form. It logs in to each server, and sends and takes nothing. */
import { Fault } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import type { Secrets } from '../../secrets';
import { tryImapLogin } from '../mail/imap-reader';
import { smtpSender } from '../mail/smtp-client';
import { type MailAccount, serverOf } from './account';

interface Finding {
  readonly part: 'Sending' | 'Receiving';
  readonly works: boolean;
  readonly words: string;
}

/** A server that greets and then falls silent must not keep the user waiting as long as a mail would. */
const PATIENCE = 40_000;

export function testAccount(account: MailAccount, secrets: Secrets): Promise<Finding[]> {
  const sending = finding('Sending', async () => {
    const server = serverOf(account, 'smtp');
    // With no recipient the conversation ends after the login.
    const envelope = { from: account.address, to: [] };
    await smtpSender(server, secrets)(envelope, Buffer.alloc(0), AbortSignal.timeout(PATIENCE));
    return `${server.host} took the password.`;
  });
  if (account.takes === 'nothing') return Promise.all([sending]);
  const receiving = finding('Receiving', async () => {
    const server = serverOf(account, 'imap');
    await tryImapLogin(server, secrets, AbortSignal.timeout(PATIENCE));
    return `${server.host} took the password, and opened ${printable(server.folder)}.`;
  });
  return Promise.all([sending, receiving]);
}

async function finding(part: Finding['part'], attempt: () => Promise<string>): Promise<Finding> {
  try {
    return { part, works: true, words: await attempt() };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { part, works: false, words: error.message };
  }
}
