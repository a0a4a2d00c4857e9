import { app } from 'electron';
import { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import { LONGEST_PASSWORD, type SecretName, type Secrets } from '../../secrets';
import {
  accountIn,
  checkAccount,
  type MailAccount,
  replyAddress,
  secretsOf,
  storeAccount,
} from '../../services/account/account';
import { MailCollector } from '../../services/account/collector';
import { MAIL_VIEW } from '../../services/account/view';
import { explain } from '../explain';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';

const server = z.object({ place: text, security: z.enum(['tls', 'starttls']) });

/** An empty password leaves the one that is kept. */
const form = z.object({
  password: z.string().max(LONGEST_PASSWORD),
  account: z.object({
    address: text,
    name: text,
    user: text,
    smtp: server,
    imap: server,
    takes: z.enum(['sub-address', 'folder', 'nothing']),
    subAddress: text,
    folder: text,
  }),
});

/** The mail account in Settings, and the fetching of its mail. */
export const account = feature(({ station, secrets, window }) => {
  const { mailbox } = station;
  const collector = new MailCollector(station.context, () => window.send('changed', undefined));
  const restart = (): void => {
    collector
      .restart()
      .catch((error: unknown) =>
        window.send('notice', { message: explain(error), tone: 'problem' }),
      );
  };
  restart();
  app.on('will-quit', () => void collector.stop());

  const hasPassword = (stored: MailAccount): boolean =>
    secretsOf(stored).every((name) => typeof secrets.password(name) === 'string');

  const replace = (next: MailAccount | undefined): void => {
    const former = accountIn(mailbox);
    const wanted = next ? secretsOf(next) : [];
    const isWanted = (name: SecretName): boolean =>
      wanted.some(
        ({ purpose, account: whose }) => purpose === name.purpose && whose === name.account,
      );
    storeAccount(mailbox, next);
    for (const name of former ? secretsOf(former) : []) if (!isWanted(name)) secrets.forget(name);
    restart();
  };

  /** What failed for want of a good account need not wait for the user any longer. */
  const retryMail = (): void => {
    for (const { id, destination, failed } of mailbox.outbox.unclaimed()) {
      if (!failed || destination.service !== MAIL_VIEW.name) continue;
      if (mailbox.documents.get(id)?.delivery?.failure?.code !== 'mail-refused') station.retry(id);
    }
  };

  const checked = (given: z.infer<typeof form>): MailAccount => {
    const next = checkAccount(given.account);
    if (given.password !== '' || hasPassword(next)) return next;
    throw new InputError(
      'Type the password. It is asked for again when the user or a server changes.',
    );
  };

  return {
    read: procedure(z.undefined(), () => {
      const stored = accountIn(mailbox);
      return {
        account: stored,
        replyAddress: stored && replyAddress(stored),
        hasPassword: stored !== undefined && hasPassword(stored),
        problem: collector.problem,
      };
    }),
    /** Apart from `read`, since the key store may want to be unlocked, and most users have no account. */
    canKeep: procedure(z.undefined(), () => secrets.canKeep),
    address: procedure(z.undefined(), () => accountIn(mailbox)?.address ?? null),
    save: procedure(form, (given) => {
      const next = checked(given);
      if (given.password !== '')
        for (const name of secretsOf(next)) secrets.keep(name, given.password);
      replace(next);
      retryMail();
    }),
    remove: procedure(z.undefined(), () => replace(undefined)),
    test: procedure(form, async (given) => {
      const tried = checked(given);
      const typed: Secrets = given.password === '' ? secrets : { password: () => given.password };
      return (await import('../../services/account/trial')).testAccount(tried, typed);
    }),
    check: procedure(z.undefined(), () => collector.check()),
  };
});
