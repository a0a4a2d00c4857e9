/** T.70's causes in words, and what the user is told when a transport connection fails. */
import { Fault, type Retry } from '../core/fault';
import { CLEAR_CAUSE, REJECT_CAUSE } from './wire/block';

const CLEARINGS: Record<number, [code: string, words: string, advice: string, Retry] | undefined> =
  {
    [CLEAR_CAUSE.busy]: ['busy', 'terminal busy', 'try again shortly', 'soon'],
    [CLEAR_CAUSE.outOfOrder]: ['out-of-order', 'terminal out of order', 'try again later', 'later'],
    [CLEAR_CAUSE.addressUnknown]: [
      'unknown-address',
      'address unknown',
      'check the extension',
      'never',
    ],
  };

const REJECTIONS: Record<number, string | undefined> = {
  [REJECT_CAUSE.notImplemented]: 'function not implemented',
  [REJECT_CAUSE.block]: 'invalid block',
  [REJECT_CAUSE.parameter]: 'invalid parameter',
};

export function describeClearCause(cause: number): string {
  return CLEARINGS[cause]?.[1] ?? 'reason not specified';
}

export function describeRejectCause(cause: number): string {
  return REJECTIONS[cause] ?? 'reason not specified';
}

export function connectionCleared(cause: number): Fault {
  const [code, , advice, retry] = CLEARINGS[cause] ?? ['refused', '', 'try again later', 'later'];
  const message = `The other terminal refused the connection (${describeClearCause(cause)}): ${advice}.`;
  return new Fault('transport', code, message, { retry, causeCode: cause });
}

export function blockRejected(cause: number): Fault {
  const message = `The other terminal rejected a transport block (${describeRejectCause(cause)}): try again, or with a block size of 128.`;
  return new Fault('transport', 'rejected', message, { retry: 'later', causeCode: cause });
}

export function transportProtocolError(problem: string): Fault {
  const message = `The other end broke the T.70 transport protocol with ${problem}: check that it is a Teletex terminal on the same kind of network.`;
  return new Fault('transport', 'protocol-error', message, { retry: 'later' });
}

export function notEstablished(): Fault {
  const message =
    'The other end did not set up a T.70 transport connection: check that it is a Teletex terminal on the same kind of network.';
  return new Fault('transport', 'no-answer', message, { retry: 'later' });
}

export function unknownExtension(): Fault {
  const message = 'The caller asked for an extension that is not ours, and was refused.';
  return new Fault('transport', 'unknown-address', message);
}

export function networkReset(): Fault {
  const message = 'The network reset the call, so data may have been lost: call again to go on.';
  return new Fault('transport', 'reset', message);
}
