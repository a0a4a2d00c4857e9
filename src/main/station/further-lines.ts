import { type Cancel, Timer } from '../../protocol/core/clock';
import type { Fault } from '../../protocol/core/fault';
import type { LineAccess, OctetLine } from '../../protocol/core/line';
import { lineName, type LineChoice } from '../mailbox/records';
import { accessFor, type StationContext } from './context';

const REJOIN_DELAY = 5000;

type Join = (line: OctetLine, left: () => void) => void;

/** The lines of a multilink besides the first. Each is connected, and again whenever it is lost. */
export class FurtherLines {
  private stops: Cancel[] | undefined = [];

  constructor(
    private readonly context: StationContext,
    private readonly choice: LineChoice,
    /** What the first line dialled. Undefined if it answered: then these wait to be called too. */
    private readonly dialled: string | undefined,
    private readonly join: Join,
  ) {}

  add(url: string): void {
    if (this.stops === undefined) return;
    const { emit } = this.context;
    const line = lineName(this.choice);
    const access = accessFor(this.context, this.choice, url);
    let told = '';
    const failed = ({ message }: Fault): void => {
      if (message !== told)
        emit({ kind: 'warning', message: `${line} goes on without ${url}. ${message}` });
      told = message;
    };
    const cancel =
      this.dialled === undefined
        ? access.answer({
            ready: () => undefined,
            connected: (connected) => this.join(connected, () => undefined),
            unavailable: failed,
          })
        : this.keepDialling(access, this.dialled, failed);
    this.stops.push(cancel, () => access.close(() => undefined));
  }

  stop(): void {
    for (const stop of this.stops ?? []) stop();
    this.stops = undefined;
  }

  private keepDialling(
    access: LineAccess,
    dialled: string,
    failed: (fault: Fault) => void,
  ): Cancel {
    let cancel: Cancel | undefined;
    const again = (): void => {
      if (this.stops !== undefined) timer.start(REJOIN_DELAY);
    };
    const timer = new Timer(this.context.clock, () => {
      cancel = access.dial(dialled, {
        connected: (line) => this.join(line, again),
        failed: (fault) => {
          failed(fault);
          again();
        },
      });
    });
    timer.start(0);
    return () => {
      timer.stop();
      cancel?.();
    };
  }
}
