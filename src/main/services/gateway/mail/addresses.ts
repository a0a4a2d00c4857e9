/** A subscriber's address is the gateway's with `+NUMBER`, so that one ordinary mailbox serves all. */
import type { Subscriber } from '../half';

export function subscriberAddress(gatewayAddress: string, number: string): string {
  const at = gatewayAddress.lastIndexOf('@');
  return `${gatewayAddress.slice(0, at)}+${number}${gatewayAddress.slice(at)}`;
}

export function subscriberAt(
  subscribers: readonly Subscriber[],
  gatewayAddress: string,
  address: string,
): Subscriber | undefined {
  return subscribers.find(({ number }) =>
    sameAddress(subscriberAddress(gatewayAddress, number), address),
  );
}

export function sameAddress(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && a.toLowerCase() === b?.toLowerCase();
}
