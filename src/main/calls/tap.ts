import type { WireTap } from '../../protocol/core/traffic';
import { lineName, type LineChoice } from '../mailbox/records';
import type { CallContext } from './call';

let lastConnection = 0;

/** Shows the monitor, and any capture, the traffic of one more connected line. */
export function tapFor({ mailbox, emit }: CallContext, choice: LineChoice): WireTap {
  const [line, connection] = [lineName(choice), ++lastConnection];
  return (wire, traffic) =>
    emit({ kind: 'traffic', line, connection, time: mailbox.now(), wire, traffic });
}
