/** A teleprinter picks a subscriber by i-Telex's extension, which is the end of its number. */
import { InputError } from '../../../../protocol/core/fault';
import type { Subscriber } from '../half';

function extensionOf({ number }: Subscriber): string {
  return number.slice(-2);
}

/** No extension means the first subscriber. */
export function subscriberOnExtension(
  subscribers: readonly Subscriber[],
  extension: string,
): Subscriber | undefined {
  return subscribers.find((each) => extension === '' || extensionOf(each) === extension);
}

/** Throws InputError if two subscribers share one. */
export function checkExtensions(subscribers: readonly Subscriber[]): void {
  for (const subscriber of subscribers) {
    const extension = extensionOf(subscriber);
    const first = subscriberOnExtension(subscribers, extension) ?? subscriber;
    if (first === subscriber) continue;
    throw new InputError(
      `The subscribers ${first.number} and ${subscriber.number} would both have the telex extension ${extension}, which is the last two digits of a number.`,
    );
  }
}
