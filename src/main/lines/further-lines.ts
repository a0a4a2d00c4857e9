import { attendLine } from '../../protocol/core/attend';
import type { Cancel } from '../../protocol/core/clock';
import type { OctetLine } from '../../protocol/core/line';
import { lineName, type LineChoice } from '../mailbox/records';
import { accessFor, type LineContext } from './context';

const REJOIN_PAUSE = 5000;

/** The lines of a multilink besides the first. Each is connected, and again whenever it is lost. */
export class FurtherLines {
  private stops: Cancel[] | undefined = [];

  constructor(
    private readonly context: LineContext,
    private readonly choice: LineChoice,
    /** What the first line dialled. Undefined if it answered: then these wait to be called too. */
    private readonly dialled: string | undefined,
    private readonly join: (line: OctetLine, left: () => void) => void,
  ) {}

  add(url: string): void {
    if (this.stops === undefined) return;
    const { context, choice, dialled } = this;
    const access = accessFor(context, { ...choice.settings, url }, () => lineName(choice));
    const attendance = dialled === undefined ? 'answer' : { dial: dialled, pause: REJOIN_PAUSE };
    let told = '';
    const cancel = attendLine(access, attendance, context.clock, {
      connected: (line, left) => {
        told = '';
        this.join(line, left);
      },
      unavailable: ({ message }) => {
        if (message === told) return;
        told = message;
        context.emit({
          kind: 'warning',
          message: `${lineName(choice)} goes on without ${url}. ${message}`,
        });
      },
    });
    this.stops.push(cancel, () => access.close(() => undefined));
  }

  stop(): void {
    for (const stop of this.stops ?? []) stop();
    this.stops = undefined;
  }
}
