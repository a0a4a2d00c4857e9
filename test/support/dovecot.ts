/** The files of a Dovecot on loopback, for Vitest and Playwright alike. */
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { freePort } from './loopback';
import { needPackage } from './system-tools';

export const MAIL_PASSWORD = 'correct horse';

/**
 * The maildir of the user `teletex`, with the folder `Letters`. With a certificate there is STARTTLS
 * on `port`, and TLS from the start on `tlsPort`. `command` starts the server.
 */
export async function prepareDovecot(context, folder, certificate?) {
  needPackage(context, 'dovecot-imapd', existsSync('/usr/lib/dovecot/imap'));
  const box = join(folder, 'box');
  const boxOf = (name) => (name === 'INBOX' ? box : join(box, `.${name}`));
  const [port, tlsPort] = [await freePort(), await freePort()];
  // Dovecot will not read mail as root, and without root it cannot change to its own users.
  const { uid, gid, username } = userInfo();
  const group = execFileSync('id', ['-gn'], { encoding: 'utf8' }).trim();
  const unprivileged = `default_internal_user = ${username}\ndefault_login_user = ${username}\ndefault_internal_group = ${group}`;
  for (const name of ['INBOX', 'Letters']) {
    for (const part of ['', 'new', 'cur', 'tmp']) mkdirSync(join(boxOf(name), part));
  }
  chmodSync(folder, 0o755);
  if (uid === 0) execFileSync('chown', ['-R', 'nobody:nogroup', box]);
  const lines = [
    ...[`base_dir = ${folder}/run`, `state_dir = ${folder}/state`, `log_path = ${folder}/log`],
    ...['protocols = imap', 'listen = 127.0.0.1', 'auth_failure_delay = 0', 'first_valid_uid = 1'],
    certificate ? `ssl_cert = <${certificate.path}\nssl_key = <${certificate.path}` : 'ssl = no',
    `mail_location = maildir:${box}`,
    uid === 0 ? '' : unprivileged,
    `passdb {\ndriver = passwd-file\nargs = ${folder}/users\n}`,
    `userdb {\ndriver = static\nargs = ${uid === 0 ? 'uid=nobody gid=nogroup' : `uid=${uid} gid=${gid}`} home=${box}\n}`,
    'service anvil {\nchroot =\nunix_listener anvil-auth-penalty {\nmode = 0\n}\n}',
    `service imap-login {\nchroot =\ninet_listener imap {\nport = ${port}\n}\ninet_listener imaps {\nport = ${certificate ? tlsPort : 0}\n}\n}`,
  ];
  writeFileSync(join(folder, 'users'), `teletex:{PLAIN}${MAIL_PASSWORD}\n`);
  writeFileSync(join(folder, 'dovecot.conf'), `${lines.join('\n')}\n`);
  let count = 0;
  return {
    command: ['/usr/sbin/dovecot', '-F', '-c', join(folder, 'dovecot.conf')],
    port,
    tlsPort,
    /** As a mail server would. */
    deliver(name, text, into = 'INBOX') {
      const file = `${1e9 + count++}.${name}`;
      writeFileSync(join(boxOf(into), 'tmp', file), text, { mode: 0o644 });
      renameSync(join(boxOf(into), 'tmp', file), join(boxOf(into), 'new', file));
    },
    /** The names of those that are marked as seen. */
    seen: (within = 'INBOX') =>
      readdirSync(join(boxOf(within), 'cur'))
        .flatMap((file) => /\.(\w+).*:2,.*S/.exec(file)?.[1] ?? [])
        .sort(),
  };
}
