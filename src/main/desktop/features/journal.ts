import { serviceTitle } from '../../services/services';
import { feature, procedure } from '../ipc/procedure';
import { slice } from '../ipc/shapes';
import { pastCalls } from '../journal-view';

export const journal = feature(({ station }) => ({
  list: procedure(slice, ({ offset, limit }) => ({
    total: station.mailbox.journal.count(),
    rows: station.mailbox.journal
      .list(offset, limit)
      .map(pastCalls(station))
      .map((entry) => ({ ...entry, service: serviceTitle(entry.service) })),
  })),
}));
