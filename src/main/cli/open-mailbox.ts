import { accessSync } from 'node:fs';
import { findHome, mailboxPath } from '../home';
import type { Mailbox } from '../mailbox/mailbox';
import { errorCode } from '../system-error';
import type { HomeOptions } from './definitions/common';

/** Works on the mailbox, making it if need be. */
export async function usingMailbox<Result>(
  { home }: HomeOptions,
  work: (mailbox: Mailbox) => Result | Promise<Result>,
): Promise<Result> {
  const mailbox = new (await import('../mailbox/mailbox')).Mailbox(findHome(home));
  try {
    return await work(mailbox);
  } finally {
    mailbox.close();
  }
}

/** Reads the mailbox if there is one. An empty home is left empty, and SQLite is not loaded. */
export async function readingMailbox<Result>(
  options: HomeOptions,
  read: (mailbox: Mailbox) => Result | Promise<Result>,
): Promise<Result | undefined> {
  return isAbsent(mailboxPath(findHome(options.home))) ? undefined : usingMailbox(options, read);
}

/** A mailbox that cannot be reached must not pass for an empty one: opening it will say why. */
function isAbsent(path: string): boolean {
  try {
    accessSync(path);
    return false;
  } catch (error) {
    return errorCode(error) === 'ENOENT';
  }
}
