/** Teletex as a row of the table of services. */
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { identifierParts } from '../../../protocol/t61/identifier';
import type { Call } from '../../calls/call';
import { dialFor } from '../../calls/dial';
import { addressOf, checkCalledNumber, dialKey, routesByAddress } from '../../lines/numbers';
import { checkTelephoneNumber, numberToDial } from '../../lines/telephone-numbers';
import { dials } from '../../lines/traits';
import type { Delivery } from '../../mailbox/delivery';
import type { Destination, LineChoice, Recipient } from '../../mailbox/records';
import type { Service, ServiceContext } from '../service';
import { TeletexConnection } from './connection';
import { TeletexSessionUser } from './session-user';
import { TELETEX_VIEW } from './view';

export const TELETEX: Service = {
  ...TELETEX_VIEW,
  sending: {
    checkRecipient: checkTeletexRecipient,
    checkDestination({ number, dial, line }) {
      checkCalledNumber(number, line);
      if (dials(line.settings)) numberToDial(dial, line.settings);
    },
    addressKey: ({ number, dial }) => `${addressOf(number)} ${dialKey(dial)}`,
    deliver,
  },
  answer: (context, line, choice, arrival) =>
    new TeletexConnection(context, line, choice, { role: 'called', ...arrival }),
};

/** Its parts trimmed, and the empty ones left out. */
function checkTeletexRecipient(recipient: Recipient, line: LineChoice | undefined): Recipient {
  const identified = readIdentifier(recipient.number, line);
  const number = identified?.number ?? recipient.number.trim();
  const dial = recipient.dial?.trim() || undefined;
  const mnemonic = recipient.mnemonic?.replace(/^[\d -]+\w*=/, '').trim() || identified?.mnemonic;
  if (identified === undefined) checkTelephoneNumber(number);
  if (dial !== undefined) checkTelephoneNumber(dial);
  if (line !== undefined && dials(line.settings)) numberToDial(dial ?? number, line.settings);
  if (mnemonic !== undefined && !/^[A-Za-z]{1,21}$/.test(mnemonic)) {
    throw new InputError(
      `The mnemonic "${printable(mnemonic)}" must be plain letters: the part of the other ` +
        'terminal\'s identifier after "=".',
    );
  }
  return { number, dial, mnemonic, line: recipient.line || undefined };
}

/**
 * A terminal's identifier in place of its number. Only a packet network takes the network code, so
 * the identifier stays whole until the line is known.
 */
function readIdentifier(written: string, line: LineChoice | undefined): Recipient | undefined {
  const { network, subscriber, mnemonic } = identifierParts(written);
  if (!/^\d{1,4}-\d+$/.test(`${network}-${subscriber}`) || mnemonic === '') return undefined;
  if (line === undefined) return { number: written.trim(), mnemonic };
  return { number: routesByAddress(line) ? network + subscriber : subscriber, mnemonic };
}

/** On the link that stands to a network if there is one, and else by dialling. */
function deliver(
  context: ServiceContext,
  call: Call,
  destination: Destination,
  claimed: readonly Delivery[],
): void {
  const { line: choice, dial, identifier } = destination;
  const sessionUser = new TeletexSessionUser(context, call, identifier, claimed);
  const line = context.switchboard.line(choice);
  if (line.standing instanceof TeletexConnection) {
    call.whenEnded(line.reserve(choice));
    line.standing.carry(call, sessionUser);
    return;
  }
  dialFor(context, call, destination, (connected) => {
    const connection = new TeletexConnection(context, connected, choice, {
      role: 'caller',
      dialled: dial,
      identifier,
    });
    connection.carry(call, sessionUser);
    return connection;
  });
}
