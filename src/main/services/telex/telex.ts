/** Telex as a row of the table of services. */
import { InputError } from '../../../protocol/core/fault';
import {
  checkExpected,
  checkTelexAddress,
  namesTelex,
  TELEX_SCHEME,
  writeTelexAddress,
} from '../../../protocol/telex/address';
import { prepareTelex } from '../../../protocol/telex/text/convert';
import type { Call } from '../../calls/call';
import type { TakeLine } from '../../lines/line-user';
import { isSimulated } from '../../lines/traits';
import type { Delivery } from '../../mailbox/delivery';
import type { Destination, LineChoice, Recipient } from '../../mailbox/records';
import type { Service, ServiceContext } from '../service';
import { IncomingTelex } from './incoming';
import { testTelexLine } from './line-test';
import { checkTelexLine, ownAnswerback } from './lines';
import { TelexDelivery } from './outgoing';
import { practiceTelexLine } from './practice';
import { TELEX_VIEW } from './view';

export const TELEX: Service = {
  ...TELEX_VIEW,
  sending: {
    owns: namesTelex,
    checkRecipient: checkTelexRecipient,
    checkDestination: ({ line }) => checkTelexLine(line),
    prepare: prepareTelex,
    deliver,
  },
  answer: (context, line, choice, arrival) => answerer(context, choice)(line, arrival),
  testLine: testTelexLine,
};

/** The mnemonic is what the answerback must hold. */
function checkTelexRecipient({ number, dial, mnemonic, line }: Recipient): Recipient {
  const address = writeTelexAddress(checkTelexAddress(number));
  if (dial?.trim()) throw new InputError('Only the number of a telex is dialled: give no other.');
  return {
    number: namesTelex(number) ? TELEX_SCHEME + address : address,
    mnemonic: checkExpected(mnemonic),
    line: line || undefined,
  };
}

/** To the machine that prints it one call is one telex, so no two documents share a call. */
function deliver(
  context: ServiceContext,
  call: Call,
  destination: Destination,
  [delivery]: readonly Delivery[],
): void {
  const line = isSimulated(destination.line.settings)
    ? practiceTelexLine(context, call, (choice) => answerer(context, choice))
    : destination.line;
  if (delivery === undefined) call.end(undefined);
  else new TelexDelivery(context, call, { ...destination, line }, delivery).start();
}

/** A station is one machine, whatever extension is asked for. */
function answerer(context: ServiceContext, choice: LineChoice): TakeLine {
  const selected = (): { answerback: string } => ({
    answerback: ownAnswerback(choice.settings, context.settings().identifier),
  });
  return (line, arrival) => new IncomingTelex(context, line, choice, arrival, { selected });
}
