import { Fault } from '../../../protocol/core/fault';
import { identifierParts } from '../../../protocol/t61/identifier';
import { addressOf } from '../../lines/numbers';
import type { Delivery } from '../../mailbox/delivery';
import { isSameParty, namesTerminal, type Party } from '../../mailbox/party';

/** The check of F.200: is this the terminal whose mnemonic the sender expected? */
export function wrongTerminal(expected: string | undefined, peer: string): Fault | undefined {
  if (!expected || identifierParts(peer).mnemonic.toUpperCase() === expected.toUpperCase()) {
    return undefined;
  }
  return new Fault(
    'session',
    'wrong-terminal',
    `${peer || 'A terminal with no identifier'} answered instead of ${expected}, so the document ` +
      'was not sent: check the number and the mnemonic.',
    { retry: 'never' },
  );
}

/** By the terminal that took its first pages, else by its number in national or international form. */
export function isAddressedTo(delivery: Delivery, peer: string): boolean {
  if (wrongTerminal(delivery.mnemonic, peer) !== undefined) return false;
  if (namesTerminal(delivery.peer)) return delivery.peer === peer;
  const { network, subscriber } = identifierParts(peer);
  const number = significantDigits(delivery.destination.number);
  return (
    number !== '' && [subscriber, network + subscriber].map(significantDigits).includes(number)
  );
}

/**
 * Whether the terminal of this session is the one that took the first pages. To send them again loses
 * nothing, so here the number that we called must fit even on a line where it chooses no terminal.
 */
export function tookFirstPages(delivery: Delivery, party: Party): boolean {
  const number = significantDigits(delivery.destination.number) || undefined;
  const asCalled = ({ peer, addresses }: Party): Party => ({
    peer,
    addresses: { ...addresses, dialled: addresses.dialled ?? (addresses.route && number) },
  });
  return isSameParty(asCalled(delivery), asCalled(party));
}

function significantDigits(number: string): string {
  return addressOf(number).replace(/^0+/, '');
}
