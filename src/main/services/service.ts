/** What a row of the table in services.ts must say, and what it is given to work with. */
import type { OctetLine } from '../../protocol/core/line';
import type { Draft } from '../../protocol/t61/layout';
import type { PreparedDocument } from '../../protocol/t61/prepare';
import type { Call } from '../calls/call';
import type { Storage } from '../calls/storage';
import type { ServiceView } from '../calls/views';
import type { LineArrival, LineConnection } from '../lines/line-user';
import type { PracticeLine } from '../lines/practice/practice-line';
import type { Delivery } from '../mailbox/delivery';
import type { Destination, LineChoice, Recipient } from '../mailbox/records';
import type { OutboxContext } from '../outbox/claim-keeper';
import type { Secrets } from '../secrets';
import type { SessionHost } from './teletex/host';

export interface ServiceContext extends OutboxContext {
  readonly storage: Storage;
  readonly secrets: Secrets;
  readonly practice: Pick<PracticeLine, 'provide'>;
  /** Set by a program that takes part in the Teletex sessions, such as the gateway. */
  host?: SessionHost | undefined;
}

export interface Service extends ServiceView {
  /** Set by a service that carries documents. */
  readonly sending?: Sending;
  /** Takes a line that was connected for calls to come in. It makes a Call for each. */
  readonly answer?: (
    context: ServiceContext,
    line: OctetLine,
    choice: LineChoice,
    arrival: LineArrival,
  ) => LineConnection;
  /** In place of the test of the link beneath the Teletex stack. It gives a sentence. */
  readonly testLine?: (
    context: ServiceContext,
    line: LineChoice,
    number: string,
  ) => Promise<string>;
}

export interface Sending {
  /** Whether an address is its own by its form alone. Any other belongs to the line's service. */
  owns?(address: string): boolean;
  /** Set if the addresses that it owns all go by one line, whichever was chosen. */
  readonly line?: LineChoice;
  /** The recipient as it is to be stored. `line` is its line, if known. Throws InputError. */
  checkRecipient(recipient: Recipient, line: LineChoice | undefined): Recipient;
  /** Throws InputError unless the destination's line can call it. It is asked again before each call. */
  checkDestination(destination: Destination, context: ServiceContext): void;
  /** Sets a text in the service's own form, if that is not the Teletex page. Throws InputError. */
  readonly prepare?: (draft: Draft) => PreparedDocument;
  /**
   * The same for every way of writing one address, so that its documents go in one call. With
   * none, each document has a call of its own.
   */
  addressKey?(destination: Destination): string;
  /**
   * Makes the call, as a rule by `dialFor`, and ends it. By then each claimed document must have
   * been delivered, or given to `returnToOutbox`.
   */
  deliver(
    context: ServiceContext,
    call: Call,
    destination: Destination,
    claimed: readonly Delivery[],
  ): void;
}
