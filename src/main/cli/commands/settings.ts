import { checkSettings } from '../../station/settings';
import type { JsonOptions } from '../definitions/common';
import { DONE } from '../exit';
import { usingMailbox } from '../open-mailbox';
import { printJson, printTable } from '../output';

interface SettingsOptions extends JsonOptions {
  readonly identifier?: string;
  readonly redialLimit?: number;
  readonly quota?: number;
  readonly sendToCallers?: boolean;
  readonly collect?: boolean;
}

export function showOrChangeSettings(options: SettingsOptions): Promise<number> {
  const { identifier, redialLimit, quota: quotaMiB, sendToCallers, collect } = options;
  const changes = { identifier, redialLimit, quotaMiB, sendToCallers, collectWhenCalling: collect };
  return usingMailbox(options, (mailbox) => {
    mailbox.settings.change(checkSettings(changes));
    const now = mailbox.settings.read();
    if (options.json) printJson(now);
    else {
      printTable(
        ['Setting', 'Value'],
        [
          ['identifier', now.identifier + (now.identifierChosen ? '' : ' (made up)')],
          ['redial-limit', String(now.redialLimit)],
          ['quota', now.quotaMiB === 0 ? 'no limit' : `${now.quotaMiB} MiB`],
          ['send-to-callers', now.sendToCallers ? 'on' : 'off'],
          ['collect', now.collectWhenCalling ? 'on' : 'off'],
        ],
      );
    }
    return DONE;
  });
}
