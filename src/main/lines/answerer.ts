import { attendLine } from '../../protocol/core/attend';
import type { Cancel } from '../../protocol/core/clock';
import type { Fault } from '../../protocol/core/fault';
import type { LineAccess } from '../../protocol/core/line';
import { lineName, type LineChoice } from '../mailbox/records';
import type { AnsweringView, LineContext } from './context';
import type { CallTaker } from './line-user';
import { staysConnected } from './traits';

const TO_THE_NETWORK = { dial: '', pause: 3000 };

/** Takes the calls of one line, and tells the front ends whether it can. */
export class Answerer {
  view: AnsweringView;
  private readonly cancel: Cancel;
  private stopped = false;

  constructor(
    private readonly context: LineContext,
    access: LineAccess,
    choice: LineChoice,
    { take, screening }: CallTaker,
  ) {
    const weConnect = staysConnected(choice.settings);
    this.view = { line: lineName(choice), state: 'starting' };
    this.cancel = attendLine(access, weConnect ? TO_THE_NETWORK : 'answer', context.clock, {
      screening,
      ready: () => this.show(undefined),
      unavailable: (fault) => this.show(fault),
      connected: (line, closed, origin) => {
        const connection = take(line, weConnect ? { dialled: TO_THE_NETWORK.dial } : { origin });
        if (!weConnect) return;
        connection.whenReady(() => this.show(undefined));
        connection.whenClosed((fault) => {
          if (fault !== undefined) this.show(fault);
          closed();
        });
      },
    });
  }

  stop(): void {
    this.stopped = true;
    this.cancel();
  }

  private show(fault: Fault | undefined): void {
    const { line, state, message } = this.view;
    if (this.stopped || (state !== 'starting' && message === fault?.message)) return;
    this.view = fault
      ? { line, state: 'unavailable', message: fault.message }
      : { line, state: 'listening' };
    this.context.emit({ kind: 'answering', answering: this.view });
  }
}
