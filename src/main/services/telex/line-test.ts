import { Fault } from '../../../protocol/core/fault';
import { checkTelexAddress } from '../../../protocol/telex/address';
import { TelexSender } from '../../../protocol/telex/call/sender';
import { machineOn } from '../../lines/itelex/access';
import { stationAt } from '../../lines/itelex/servers';
import type { LineChoice } from '../../mailbox/records';
import type { ServiceContext } from '../service';
import { checkTelexLine, ownAnswerback } from './lines';
import { telexTap } from './view';

const ENOUGH = new Fault('station', 'tested', 'The test was ended here.');

/** Starts the machine, asks for its answerback and hangs up. Throws InputError. */
export function testTelexLine(
  context: ServiceContext,
  choice: LineChoice,
  number: string,
): Promise<string> {
  checkTelexLine(choice);
  // Every number leads to the one station of such a line, so none need be given.
  const dialled = number === '' && stationAt(choice.settings.url) ? '0' : number;
  checkTelexAddress(dialled);
  return new Promise((resolve, reject) => {
    let outcome: string | Fault = ENOUGH;
    let sender: TelexSender | undefined;
    const finish = (result: string | Fault): void => {
      giveBack();
      if (result instanceof Fault) reject(result);
      else resolve(result);
    };
    const giveBack = context.switchboard.lend(choice, dialled, {
      connected: (line) => {
        const own = ownAnswerback(choice.settings, context.settings().identifier);
        const telex = { ...machineOn(line), ownAnswerback: own, lines: [] };
        sender = new TelexSender(line, telex, context.clock, {
          tap: telexTap(context, choice, 'caller'),
          reached: () => undefined,
          identified: (answerback) => (outcome = describeMachine(answerback)),
          starting: () => ENOUGH,
          printed: () => undefined,
          finished: (fault) => {
            if (fault !== undefined && fault !== ENOUGH) outcome = fault;
          },
          closed: () => finish(outcome),
        });
        return undefined;
      },
      failed: finish,
      recalled: () => (sender ? sender.abort(ENOUGH) : finish(ENOUGH)),
    });
  });
}

function describeMachine(answerback: string): string {
  return answerback === ''
    ? 'The teleprinter started, but gave no answerback.'
    : `The teleprinter started, and answered ${answerback}.`;
}
