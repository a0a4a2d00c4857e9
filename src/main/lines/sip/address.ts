/** `sip://USER@HOST:PORT`, and where a number that is dialled on such a line leads. */
import { InputError } from '../../../protocol/core/fault';
import { hostPort, SIP_PORT } from '../../../protocol/sip/fields';
import type { SecretName } from '../../secrets';
import { notALine, parseEndpoint, splitUrl } from '../address';

export interface SipPlace {
  readonly host: string;
  /** With none, DNS may name one, and otherwise it is 5060. */
  readonly port: number | undefined;
}

export interface SipLine extends SipPlace {
  /** May be empty. */
  readonly user: string;
  /** As SIP's own addresses may give it. */
  readonly transport?: 'udp' | 'tcp' | undefined;
}

const TRANSPORT_NAMES = ['udp', 'tcp'] as const;
const USER = /^[\w.+*#~!$&'()=-]{0,128}$/;
const NUMBER = /^[\d+*#]*$/;

/** Throws InputError. */
export function parseSipLine(url: string): SipLine {
  const { rest } = splitUrl(url);
  const sign = rest.lastIndexOf('@');
  const user = rest.slice(0, Math.max(0, sign)).replace(/^\/\//, '');
  if (user.includes(':')) {
    throw new InputError(
      'A password does not belong in the address of a line: write sip://USER@HOST. The app asks for the password, and the command reads TELETEX_SIP_PASSWORD.',
    );
  }
  if (!USER.test(user))
    throw notALine(url, 'the part before the @ must be a number or a user name');
  const [place = '', ...extras] = rest
    .slice(sign + 1)
    .replace(/^\/\//, '')
    .split(/[;?]/);
  const transport = TRANSPORT_NAMES.find(
    (name) => extras.join().toLowerCase() === `transport=${name}`,
  );
  if (extras.length > 0 && !transport) {
    throw notALine(url, 'only ;transport=udp or ;transport=tcp may follow the host');
  }
  const { host, port } = parseEndpoint(`sip://${place}`, SIP_PORT);
  return {
    user,
    host: host.toLowerCase(),
    port: /:\d+\/?$/.test(place) ? port : undefined,
    transport,
  };
}

export function describeSipLine({ user, ...place }: SipLine): string {
  return `${user}${user && '@'}${hostPort(place)}`;
}

export interface Callee extends SipLine {
  /** What follows a pause is sent after the answer, as for an extension. */
  readonly digits: string;
}

/**
 * On a direct line the address may itself say who is called: a name always does, and a number
 * does unless another is dialled. HOST:PORT in place of a number calls another machine.
 * Throws InputError.
 */
export function calleeOf(dialled: string, line: SipLine, registered: boolean): Callee {
  if (dialled.includes(':') && !registered) {
    return { ...parseEndpoint(`sip://${dialled}`), user: line.user, digits: '' };
  }
  const [, number = '', digits = ''] = /^([^,W@!]*)(.*)$/.exec(dialled.replace(/[TP]/g, '')) ?? [];
  const named = !registered && (number === '' || !NUMBER.test(line.user));
  return { ...line, user: named ? line.user : number, digits: digits.replace(/[W@!]/g, ',') };
}

export function sipSecret({ user, host }: SipLine): SecretName {
  return { purpose: 'sip', account: `${user}@${host}` };
}
