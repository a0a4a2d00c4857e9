/** What the user is told when a SIP call or a registration fails. */
import { Fault, type Retry } from '../core/fault';
import { printable } from '../core/octets';
import { hostPort, type SipAddress } from './fields';
import type { SipResponse } from './message';

const fault = (code: string, message: string, retry: Retry, causeCode?: number): Fault =>
  new Fault('line', code, message, { retry, causeCode });

type Outcome = readonly [code: string, what: string, advice: string, retry: Retry];

const NO_CODEC: Outcome = [
  'no-common-codec',
  'The other end has no codec in common with us',
  'allow G.711 (PCMA or PCMU) without encryption there, since no other carries a modem',
  'never',
];

/** RFC 3261 §21. */
const OUTCOMES: readonly (readonly [statuses: readonly number[], Outcome])[] = [
  [
    [486, 600],
    ['busy', 'The number is busy', 'try again in a few minutes', 'soon'],
  ],
  [
    [404, 410, 484, 485, 604],
    ['unknown-number', 'There is no such number', 'check it, and any prefix', 'never'],
  ],
  [
    [408, 480, 487],
    ['no-answer', 'There was no answer', 'check the number, or try again later', 'later'],
  ],
  [
    [402, 403],
    [
      'call-barred',
      'The call is not allowed',
      'check that the account may dial this number',
      'never',
    ],
  ],
  [[603], ['declined', 'The call was declined', 'try again later', 'later']],
  [[415, 488, 606], NO_CODEC],
  [
    [300, 301, 302, 305, 380],
    ['number-moved', 'The number is diverted', 'ask for the new one, and dial that', 'later'],
  ],
  [
    [500, 502, 503, 504],
    ['congestion', 'The telephone network cannot take the call', 'try again soon', 'soon'],
  ],
];

const REFUSED: Outcome = ['call-refused', 'The call was refused', 'check the number', 'later'];
const LONGEST_REASON = 40;

function quote({ status, reason }: SipResponse): string {
  return `SIP ${status} ${printable(reason.slice(0, LONGEST_REASON))}`.trim();
}

export function inviteFault(response: SipResponse): Fault {
  const [, outcome = REFUSED] = OUTCOMES.find(([known]) => known.includes(response.status)) ?? [];
  const [code, what, advice, retry] = outcome;
  return fault(code, `${what} (${quote(response)}): ${advice}.`, retry, response.status);
}

export function noCommonCodec(): Fault {
  const [code, what, advice, retry] = NO_CODEC;
  return fault(code, `${what}: ${advice}.`, retry);
}

export function registerFault(response: SipResponse): Fault {
  const { status } = response;
  const refused = `The registrar refused the account (${quote(response)})`;
  return status === 403 || status === 404
    ? fault('account-refused', `${refused}: check the user name and the password.`, 'never', status)
    : fault('not-registered', `${refused}: check its address, or try later.`, 'later', status);
}

export const wrongPassword = (user: string): Fault =>
  fault(
    'wrong-password',
    `The password for ${printable(user)} was not accepted: check the user name and the password.`,
    'never',
  );

export const accountWanted = (): Fault =>
  fault(
    'account-wanted',
    'The other end takes calls only from its own accounts: register there, with a user name and a password.',
    'never',
  );

export const unknownDigest = (): Fault =>
  fault(
    'unknown-digest',
    'The other end asks for a way of signing in that Teletex does not have: allow digest with MD5 or SHA-256 there.',
    'never',
  );

export const sipSilence = (remote: SipAddress): Fault =>
  fault(
    'unreachable',
    `Nothing at ${hostPort(remote)} answers SIP: check the address, the choice of UDP or TCP, your network and any firewall.`,
    'later',
  );

export const registrarUnreachable = (remote: SipAddress): Fault =>
  fault(
    'registrar-unreachable',
    `The registrar at ${hostPort(remote)} cannot be reached: check its address, the choice of UDP or TCP, your network and any firewall.`,
    'soon',
  );

export const rangOut = (): Fault =>
  fault(
    'no-answer',
    'It rang, but there was no answer: check the number, or try again later.',
    'later',
  );

export const neverAcknowledged = (): Fault =>
  fault(
    'no-acknowledgement',
    'The other end never confirmed our answer (no SIP ACK): check the NAT or firewall in between.',
    'soon',
  );
