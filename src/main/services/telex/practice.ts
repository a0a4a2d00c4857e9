/** The simulated teleprinter of the practice line. It prints a telex at 50 baud, and calls back. */
import type { Clock } from '../../../protocol/core/clock';
import type { LineAccess, OctetLine } from '../../../protocol/core/line';
import { simulatedLine } from '../../../protocol/simulation/line';
import { SimulatedTeleprinter } from '../../../protocol/simulation/teleprinter';
import { readTelexAddress, TELEX_SCHEME } from '../../../protocol/telex/address';
import { notInDirectory } from '../../../protocol/telex/faults';
import { toTelex } from '../../../protocol/telex/text/convert';
import type { Call } from '../../calls/call';
import { PRACTICE_LINE } from '../../lines/practice/kind';
import { defaultSettings } from '../../lines/settings';
import type { TakeLine } from '../../lines/line-user';
import type { Contact, LineChoice } from '../../mailbox/records';
import { plural } from '../../words';
import type { ServiceContext } from '../service';
import { telexDateLine } from './view';

const NUMBER = '5050';
const ANSWERBACK = `${NUMBER} PRACTICE`;

export const PRACTICE_TELEPRINTER: Contact = {
  name: 'Practice teleprinter',
  number: TELEX_SCHEME + NUMBER,
  mnemonic: 'PRACTICE',
  line: PRACTICE_LINE.name,
};

/** Milliseconds for the caller to hang up. */
const THINKING_TIME = 4000;

/** The line on which the machine is called. `take` gives whoever is to answer its call back. */
export function practiceTelexLine(
  context: ServiceContext,
  call: Call,
  take: (choice: LineChoice) => TakeLine,
): LineChoice {
  const { clock, mailbox } = context;
  return behindPracticeLine(context, 'telex', {
    dial: (address, user) =>
      clock.after(0, () => {
        const number = readTelexAddress(address)?.number ?? address;
        if (number !== NUMBER) return user.failed(notInDirectory(number));
        const { a, b } = wire(clock);
        const model = { answerback: ANSWERBACK, dateLine: telexDateLine(mailbox.now()) };
        const machine = new SimulatedTeleprinter(b, model, clock);
        call.whenEnded((fault) => {
          if (fault === undefined) callBack(context, replyTo(machine.paper), take);
        });
        user.connected(a);
      }),
  });
}

/** The call is awaited through the switchboard, so that a station which closes is not called. */
function callBack(
  context: ServiceContext,
  text: string,
  take: (choice: LineChoice) => TakeLine,
): void {
  const { clock, switchboard } = context;
  const choice = behindPracticeLine(context, 'telex-reply', {
    answer: (user) =>
      clock.after(THINKING_TIME, () => {
        const { a, b } = wire(clock);
        new SimulatedTeleprinter(b, { answerback: ANSWERBACK }, clock).call(text);
        user.connected(a);
      }),
  });
  const stop = switchboard.listen(choice, (line, arrival) => {
    stop();
    return take(choice)(line, arrival);
  });
}

function replyTo(paper: string): string {
  const [caller = '', ...lines] = paper.trim().split('\n');
  return toTelex(
    `To ${caller}\nYour telex of ${plural(lines.length, 'line')} is on the paper. It begins:\n` +
      `${lines[0] ?? ''}\nThis teleprinter is simulated. Its 50 baud are real. ++++`,
  ).lines.join('\n');
}

function behindPracticeLine(
  { practice, clock }: ServiceContext,
  name: string,
  access: Partial<LineAccess>,
): LineChoice {
  const never = (): (() => void) => () => undefined;
  const close = (done: () => void): void => void clock.after(0, done);
  const url = practice.provide(name, { dial: never, answer: never, close, ...access });
  return { name: PRACTICE_LINE.name, settings: defaultSettings(url) };
}

function wire(clock: Clock): { a: OctetLine; b: OctetLine } {
  return simulatedLine(clock, { bitsPerSecond: 64_000, delay: 20 });
}
