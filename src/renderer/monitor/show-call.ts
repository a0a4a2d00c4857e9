import type { InputOf } from '../../main/desktop/ipc/contract';
import { request } from '../bridge/request';
import { show } from '../shell/navigation';
import { notify } from '../ui/notices';
import { changeView } from './view';

/** Opens the monitor on one call of the journal. */
export async function showFramesOf({
  line,
  time,
  seconds,
}: InputOf<'monitor.findCall'>): Promise<void> {
  const found = await request('monitor.findCall', { line, time, seconds });
  if (found === undefined) {
    notify({
      message:
        'The monitor has no frames of this call: it keeps only the latest, and none from before the app was started.',
    });
    return;
  }
  const { connection, ...selected } = found;
  changeView({ filter: `#${connection}`, line: '', paused: false, selected });
  show('monitor');
}
