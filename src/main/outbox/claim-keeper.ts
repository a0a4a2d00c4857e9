import { type Cancel, Timer } from '../../protocol/core/clock';
import { CLAIM_LIFETIME } from '../mailbox/claims';
import { type StationContext, tryMailbox } from '../station/context';

const RENEWAL_INTERVAL = CLAIM_LIFETIME / 4;

/** Renews our claims on outbox entries for as long as any call holds some, or waits with some. */
export class ClaimKeeper {
  private holders = 0;
  private readonly renewal: Timer;

  constructor(context: Pick<StationContext, 'mailbox' | 'clock' | 'emit'>) {
    this.renewal = new Timer(context.clock, () => {
      tryMailbox(context, () => context.mailbox.outbox.renewClaims());
      this.renewal.start(RENEWAL_INTERVAL);
    });
  }

  /** The returned function is to be called once, when the claims have been given up. */
  keep(): Cancel {
    this.holders += 1;
    this.renewal.ensure(RENEWAL_INTERVAL);
    return () => {
      this.holders -= 1;
      if (this.holders === 0) this.renewal.stop();
    };
  }
}
