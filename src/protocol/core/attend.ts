/** Keeps a line in service, for a terminal and an exchange alike. */
import { type Cancel, type Clock, Timer } from './clock';
import type { Fault } from './fault';
import type { LineAccess, OctetLine, Screening } from './line';

/** We wait to be called, or we connect, and do so again after a pause whenever the line is lost. */
type Attendance = 'answer' | { readonly dial: string; readonly pause: number };

interface Attendant {
  readonly screening?: Screening | undefined;
  /** Calls can be taken. It is not said of a line that we connect. */
  ready?(): void;
  /** `closed` is to be called when the line has ended. */
  connected(line: OctetLine, closed: () => void, origin?: string): void;
  /** For now: the attempts go on. */
  unavailable(fault: Fault): void;
}

/** Cancelling ends the waiting and the attempts. A line that is connected stays so. */
export function attendLine(
  access: LineAccess,
  attendance: Attendance,
  clock: Clock,
  attendant: Attendant,
): Cancel {
  if (attendance === 'answer') {
    return access.answer({
      screening: attendant.screening,
      ready: () => attendant.ready?.(),
      connected: (line, origin) => attendant.connected(line, () => undefined, origin),
      unavailable: (fault) => attendant.unavailable(fault),
    });
  }

  let wanted = true;
  const again = (): void => {
    if (wanted) pause.start(attendance.pause);
  };
  const connect = (): Cancel =>
    access.dial(attendance.dial, {
      connected: (line) => attendant.connected(line, again),
      failed: (fault) => {
        attendant.unavailable(fault);
        again();
      },
    });
  const pause = new Timer(clock, () => (cancel = connect()));
  let cancel = connect();
  return () => {
    wanted = false;
    pause.stop();
    cancel();
  };
}
