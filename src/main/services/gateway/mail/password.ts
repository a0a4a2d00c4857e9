/**
 * How a request to a mailbox shows that it is the holder's. A person types the password. Our own
 * terminal sends a proof, so that a capture of its call has nothing that can be used again.
 */
import { createHash, randomBytes, scryptSync, timingSafeEqual } from 'node:crypto';
import type { StoreRequest } from '../../../../protocol/control/t330/store';
import { Fault, InputError } from '../../../../protocol/core/fault';
import type { Ledger } from '../../../mailbox/ledger';
import type { Mailbox } from '../../../mailbox/mailbox';
import type { Secrets } from '../../../secrets';

/** So many stamps are kept for each mailbox, and one that is older than all of them is refused. */
const STAMPS_KEPT = 100;
const PROOF = /^([\da-f]{20}) [\da-f]{32}$/;

/** The gateway has one for each mailbox, and a subscriber has its own, with no number in the name. */
export function mailboxPassword(
  secrets: Secrets,
  number: string,
  whose: 'gateway' | 'own',
): string {
  const purpose = whose === 'gateway' ? `mailbox_${number}` : 'mailbox';
  const password = secrets.password({ purpose, account: `the mailbox of ${number}` });
  if (password instanceof Fault) throw new InputError(password.message);
  if (!/^[A-Za-z0-9+.,'?-]{8,48}$/.test(password)) {
    throw new InputError(
      `The password for the mailbox of ${number} must be 8 to 48 letters, digits or + . , ' ? -, which any terminal can type.`,
    );
  }
  return password;
}

/** The same request, with a proof in place of its password. */
export function proved(request: StoreRequest, now: number): StoreRequest {
  const stamp = Math.floor(now).toString(16).padStart(12, '0') + randomBytes(4).toString('hex');
  return {
    ...request,
    password: undefined,
    proof: proofOf(request, request.password ?? '', stamp),
  };
}

/** Case does not matter in T.330's values (§11.3.4). */
function proofOf({ operation, messages }: StoreRequest, password: string, stamp: string): string {
  const salt = [stamp, operation, ...messages.map(({ id, keep }) => (keep ? `${id}k` : id))];
  const digest = scryptSync(password.toLowerCase(), salt.join(' '), 16, { N: 4096 });
  return `${stamp} ${digest.toString('hex')}`;
}

export class MailboxLocks {
  private readonly stamps: Ledger<string[]>;

  /** `passwords` are by the subscriber's number. */
  constructor(
    mailbox: Mailbox,
    private readonly passwords: ReadonlyMap<string, string>,
  ) {
    this.stamps = mailbox.ledger('gateway proofs');
  }

  has(number: string): boolean {
    return this.passwords.has(number);
  }

  /** A proof opens the mailbox once. */
  opens(number: string, request: StoreRequest): boolean {
    const password = this.passwords.get(number);
    if (password === undefined) return false;
    const proof = request.proof?.toLowerCase();
    if (proof === undefined) return isSame(request.password ?? '', password);
    const stamp = PROOF.exec(proof)?.[1];
    if (stamp === undefined || !isSame(proof, proofOf(request, password, stamp))) return false;
    const used = this.stamps.get(number) ?? [];
    const isStale = used.length === STAMPS_KEPT && used.every((other) => stamp < other);
    if (isStale || used.includes(stamp)) return false;
    this.stamps.put(number, [...used, stamp].sort().slice(-STAMPS_KEPT));
    return true;
  }
}

function isSame(given: string, wanted: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text.toLowerCase()).digest();
  return timingSafeEqual(digest(given), digest(wanted));
}
