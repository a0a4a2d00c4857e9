import { type Cancel, Timer } from '../../protocol/core/clock';
import { CLAIM_LIFETIME } from '../mailbox/claims';
import { tryMailbox } from '../mailbox/try-mailbox';
import type { CallContext } from '../calls/call';

const RENEWAL_INTERVAL = CLAIM_LIFETIME / 4;

export interface OutboxContext extends CallContext {
  readonly claims: ClaimKeeper;
}

/** Renews our claims on outbox entries for as long as any call holds some, or waits with some. */
export class ClaimKeeper {
  private keepers = 0;
  private readonly renewal: Timer;

  constructor(context: Pick<CallContext, 'mailbox' | 'clock' | 'emit'>) {
    this.renewal = new Timer(context.clock, () => {
      tryMailbox(context, () => context.mailbox.outbox.renewClaims());
      this.renewal.start(RENEWAL_INTERVAL);
    });
  }

  /** The returned function is to be called once, when the claims have been given up. */
  keep(): Cancel {
    this.keepers += 1;
    this.renewal.ensure(RENEWAL_INTERVAL);
    return () => {
      this.keepers -= 1;
      if (this.keepers === 0) this.renewal.stop();
    };
  }
}
