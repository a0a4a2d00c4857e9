import { InputError } from '../../../protocol/core/fault';
import type { Folder } from '../../mailbox/records';
import { Station } from '../../station/station';
import { plural } from '../../words';
import type { HomeOptions } from '../definitions/common';
import { DONE } from '../exit';
import { usingMailbox } from '../open-mailbox';
import { print } from '../output';

type Change = (ids: readonly number[], options: HomeOptions) => Promise<number>;

export const CHANGES = {
  cancel: changing('outbox', 'Cancelled', (station, id) => station.cancel(id)),
  reflow: changing('outbox', 'Reflowed', (station, id) => station.reflow(id)),
  trash: changing(undefined, 'Moved to the trash', ({ mailbox }, id) =>
    mailbox.documents.trash([id]),
  ),
  restore: changing('trash', 'Restored', ({ mailbox }, id) => mailbox.documents.restore([id])),
};

export function emptyTheTrash(options: HomeOptions): Promise<number> {
  return usingMailbox(options, (mailbox) => {
    print(`Deleted: ${plural(mailbox.documents.emptyTrash(), 'document')}.`);
    return DONE;
  });
}

/** A command that changes all the documents named, or none if one is not in `folder`. */
function changing(
  folder: Folder | undefined,
  done: string,
  change: (station: Station, id: number) => void,
): Change {
  return (given, options) =>
    usingMailbox(options, (mailbox) => {
      const station = new Station(mailbox);
      const ids = new Set(given);
      mailbox.atomically(() => {
        for (const id of ids) {
          const found = mailbox.documents.get(id)?.folder;
          if (found === undefined || found !== (folder ?? found)) {
            throw new InputError(`There is no document ${id} in the ${folder ?? 'mailbox'}.`);
          }
          change(station, id);
        }
      });
      print(`${done}: ${plural(ids.size, 'document')}.`);
      return DONE;
    });
}
