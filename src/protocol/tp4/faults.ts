/** DR's reasons in words, and what the user is told when a class 4 connection fails. */
import { Fault } from '../core/fault';
import { connectionCleared, describeClearCause } from '../t70/faults';
import { DisconnectReason } from './wire/tpdu';

const REASONS: Readonly<Record<number, string>> = {
  0x80: 'normal',
  0x81: 'congestion',
  0x82: 'negotiation failed',
  0x83: 'duplicate reference',
  0x84: 'mismatched references',
  0x85: 'protocol error',
  0x87: 'no reference left',
  0x88: 'refused on this network connection',
  0x8a: 'a wrong length',
};

/** Those below 80 are T.70's. */
export function describeDisconnection(reason: number): string {
  return REASONS[reason] ?? describeClearCause(reason);
}

export function disconnectedBy(reason: number): Fault {
  if (reason < DisconnectReason.normal) return connectionCleared(reason);
  const message = `The other end released the class 4 transport connection (${describeDisconnection(reason)}): try again.`;
  return new Fault('transport', 'disconnected', message, { causeCode: reason });
}

export function class4Error(problem: string): Fault {
  const message = `The class 4 transport connection ended with ${problem}: check that the other end is a Teletex terminal on the same profile.`;
  return new Fault('transport', 'protocol-error', message, { retry: 'later' });
}

export const NOT_CONFIRMED = new Fault(
  'transport',
  'no-answer',
  'The other end did not set up a class 4 transport connection: check its profile and its NSAP address.',
  { retry: 'later' },
);

export const PEER_GONE = new Fault(
  'transport',
  'no-answer',
  'The other end stopped answering on the class 4 transport connection: call again to go on.',
);

export const LINE_GONE = new Fault(
  'network',
  'cleared',
  'The other end hung up during the call: try again.',
);
