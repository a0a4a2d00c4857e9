import { checkIdentifier } from '../../../protocol/t61/identifier';
import { Station } from '../../station/station';
import type { LineOptions } from '../definitions/common';
import { DONE, FAILED } from '../exit';
import { chooseLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { print, say } from '../output';
import { describeArrival, describeCall } from '../progress';
import { reportAnswering, runStation } from '../running-station';

interface ListenOptions extends LineOptions {
  readonly id?: string;
  readonly calls?: number;
  readonly outbox?: boolean;
  readonly sendToCallers?: boolean;
}

/** Fails if the mailbox or the line cannot be had at first, or if none of a fixed number of calls succeeds. */
export function answerCalls(options: ListenOptions): Promise<number> {
  return usingMailbox(options, async (mailbox) => {
    const overrides = {
      ...(options.id !== undefined && { identifier: checkIdentifier(options.id) }),
      ...(options.sendToCallers && { sendToCallers: true }),
    };
    const station = new Station(mailbox, { overrides });
    const line = chooseLine(options, station.lines);
    mailbox.checkWritable();
    const tally = { calls: 0, succeeded: 0, exitCode: DONE };
    await runStation(station, options, (finish) => {
      const describe = (name: string): string =>
        `${station.settings().identifier} is listening on ${name}.`;
      reportAnswering(station, describe, () => {
        tally.exitCode = FAILED;
        finish();
      });
      station.watch((event) => {
        if (event.kind === 'received') print(describeArrival(mailbox, event.document));
        if (event.kind === 'call-ended') {
          say(describeCall(event.record));
          if (event.record.direction === 'incoming') {
            tally.calls += 1;
            if (event.record.succeeded) tally.succeeded += 1;
          }
          if (tally.calls < (options.calls ?? Infinity) || station.calls().length > 0) return;
          tally.exitCode = tally.succeeded > 0 ? DONE : FAILED;
          finish();
        }
      });
      station.listen(line);
      if (options.outbox) station.start({ answering: false });
    });
    return tally.exitCode;
  });
}
