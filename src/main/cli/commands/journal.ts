import { serviceTitle } from '../../services/services';
import { isoTime, localTime } from '../../words';
import type { JsonOptions } from '../definitions/common';
import { DONE } from '../exit';
import { readingMailbox } from '../open-mailbox';
import { printJson, printTable, say } from '../output';
import { party } from '../progress';

export async function showJournal(
  options: JsonOptions & { readonly limit?: number },
): Promise<number> {
  const calls =
    (await readingMailbox(options, (mailbox) => mailbox.journal.list(0, options.limit))) ?? [];
  if (options.json) printJson(calls.map((call) => ({ ...call, time: isoTime(call.time) })));
  else if (calls.length === 0) say('No call has been made or taken.');
  else {
    printTable(
      ['Time', 'Way', 'Service', 'Terminal', 'Line', 'Seconds', 'Outcome'],
      calls.map((call) => [
        localTime(call.time),
        call.direction === 'incoming' ? 'in' : 'out',
        serviceTitle(call.service),
        party(call),
        call.line,
        call.seconds.toFixed(1),
        [call.outcome, ...call.notices].join(' '),
      ]),
    );
  }
  return DONE;
}
