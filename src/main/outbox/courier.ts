/** What the outbox needs of the services, which stand above it. */
import type { Call } from '../calls/call';
import type { ServiceView } from '../calls/views';
import type { Delivery } from '../mailbox/delivery';
import type { Destination, LineChoice, Recipient } from '../mailbox/records';

export interface Couriers {
  /** The line of a service that has one of its own, if the address belongs to such a service. */
  ownLine(address: string): LineChoice | undefined;
  /** Finds the recipient's service, and has it checked. Throws InputError. */
  address(
    recipient: Recipient,
    line: LineChoice,
  ): { destination: Destination; mnemonic: string | undefined };
  /** Nothing if it was queued by a later release, for a service that this one lacks. */
  courierFor(destination: Destination): Courier | undefined;
}

/** A service, about to take documents to one destination. */
export interface Courier {
  readonly service: ServiceView;
  /** Documents with the same key share a call. One with none shares no call. */
  readonly addressKey: string | undefined;
  /** The line may not be the one that was checked when they were queued. Throws InputError. */
  check(): void;
  deliver(call: Call, claimed: readonly Delivery[]): void;
}
