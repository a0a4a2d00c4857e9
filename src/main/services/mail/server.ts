/** Where a mail server is, and how the connection to it is protected. */
import { Fault, InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { connectFault } from '../../lines/tcp/faults';
import { describeEndpoint, type Endpoint, LOOPBACK } from '../../lines/address';
import type { SecretName, Secrets } from '../../secrets';
import { errorCode, errorMessage } from '../../system-error';

export interface MailServer extends Endpoint {
  readonly protocol: 'smtp' | 'imap';
  /** TLS from the first octet, as with smtps:// and imaps://. Otherwise STARTTLS, if it is offered. */
  readonly implicitTls: boolean;
  readonly user: string | undefined;
  /** For IMAP. */
  readonly folder: string;
  /** Certificates, in PEM, to trust in place of the usual authorities. */
  readonly authority?: string | undefined;
}

const PORTS = { smtp: [587, 465], imap: [143, 993] } as const;
const HIGHEST_PORT = 65535;
const URL_FORM =
  /^(smtp|imap)(s?):\/\/(?:([^/]+)@)?(?:\[([\da-f:.]+)\]|([\w.-]*))(?::(\d{1,5}))?(?:\/(.*))?$/i;

/** A user name may be a whole address: `smtps://ada@example.org@mail.example.org`. */
export function parseMailServer(url: string, protocol: MailServer['protocol']): MailServer {
  // The URL is not repeated in these messages, as it may hold a password.
  const refuse = (advice: string): InputError =>
    new InputError(`The ${protocol.toUpperCase()} server's address cannot be used: ${advice}.`);
  const [, scheme, secure, user, bracketed, named, digits, path] = URL_FORM.exec(url.trim()) ?? [];
  if (scheme?.toLowerCase() !== protocol || /\p{Cc}/u.test(url) || (path && protocol === 'smtp')) {
    throw refuse(
      `write ${protocol}://HOST:PORT, or ${protocol}s://USER@HOST for TLS from the start`,
    );
  }
  if (user?.includes(':')) {
    throw refuse(`leave the password out, and set TELETEX_${protocol.toUpperCase()}_PASSWORD`);
  }
  if (user === undefined && protocol === 'imap')
    throw refuse('name the user, as in imaps://USER@HOST');
  const port = digits === undefined ? PORTS[protocol][secure ? 1 : 0] : Number(digits);
  if (port < 1 || port > HIGHEST_PORT) throw refuse(`the port must be from 1 to ${HIGHEST_PORT}`);
  return {
    protocol,
    host: bracketed ?? (named || LOOPBACK),
    port,
    implicitTls: secure !== '',
    user: user && unescaped(user),
    folder: unescaped(path || 'INBOX'),
  };
}

function unescaped(text: string): string {
  return text.replace(/%([2-7][\dA-F])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1)$/i.test(host);
}

/** A password leaves this computer only under TLS. */
export function mustStartTls({ host, user, implicitTls }: MailServer): boolean {
  return !implicitTls && user !== undefined && !isLoopback(host);
}

export function secretOf({ protocol, user = '', host }: MailServer): SecretName {
  return { purpose: protocol, account: `${user}@${host}` };
}

/** Undefined if the server is used without logging in. It throws a Fault if the password is missing. */
export function credentials(
  server: MailServer,
  secrets: Secrets,
): { user: string; pass: string } | undefined {
  if (server.user === undefined) return undefined;
  const pass = secrets.password(secretOf(server));
  if (pass instanceof Fault) throw pass;
  return { user: server.user, pass };
}

/** Milliseconds before a refused password is tried again: providers lock an account after a few. */
export const WAIT_AFTER_REFUSAL = 15 * 60_000;

export function badPassword(server: MailServer, words: string): Fault {
  return new Fault(
    'network',
    'bad-password',
    `${nameOfServer(server)} refused the password for ${printable(server.user ?? '')} ` +
      `(${serverWords(words)}): check the user name and the password.`,
    { retry: 'later' },
  );
}

/** What went wrong with a connection, from the error of either library. */
export function serverFault(server: MailServer, error: unknown): Fault {
  if (error instanceof Fault) return error;
  const words = serverWords(errorMessage(error));
  const code = /\bE(CONNREFUSED|NOTFOUND|AI_AGAIN|HOSTUNREACH|NETUNREACH)\b/.exec(
    `${errorCode(error) ?? ''} ${words}`,
  );
  if (code !== null) return connectFault(code[0], server);
  const fault = (name: string, sentence: string): Fault =>
    new Fault('network', name, `${nameOfServer(server)} ${sentence}`, { retry: 'later' });
  if (/certificate|altnames/i.test(words)) {
    return fault(
      'bad-certificate',
      `has a certificate that cannot be trusted (${words}): check the server's name, and who signed it.`,
    );
  }
  if (/TLS|SSL/.test(words)) {
    const { protocol } = server;
    return fault(
      'no-tls',
      `did not set up TLS, so nothing was sent (${words}): check whether its port wants TLS from the start (${protocol}s://) or STARTTLS.`,
    );
  }
  return fault('mail-server', `failed (${words}): check its address and port, and try again.`);
}

function nameOfServer(server: MailServer): string {
  return `The mail server ${describeEndpoint(server)}`;
}

/** One short line. */
export function serverWords(text: string): string {
  return printable(text.slice(0, 256).replace(/\s+/g, ' ').trim());
}
