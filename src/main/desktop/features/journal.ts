import { serviceTitle } from '../../services/services';
import { feature, procedure } from '../ipc/procedure';
import { slice } from '../ipc/shapes';
import { namer } from '../names';

export const journal = feature(({ station }) => ({
  list: procedure(slice, ({ offset, limit }) => ({
    total: station.mailbox.journal.count(),
    rows: station.mailbox.journal
      .list(offset, limit)
      .map(namer(station))
      .map((entry) => ({ ...entry, service: serviceTitle(entry.service) })),
  })),
}));
