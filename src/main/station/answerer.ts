import { type Cancel, Timer } from '../../protocol/core/clock';
import type { Fault } from '../../protocol/core/fault';
import type { LineAccess, OctetLine } from '../../protocol/core/line';
import { PROFILES } from '../../protocol/stack/profiles';
import { lineName, type LineChoice } from '../mailbox/records';
import { Connection } from '../calls/connection';
import type { StationContext } from './context';
import { isPermanent, staysConnected } from './line-access';
import type { AnsweringView } from './views';

const RECONNECT_DELAY = 3000;

/** Takes the calls of one line: it waits to be dialled, or keeps a link to a network standing. */
export class Answerer {
  view: AnsweringView;
  private cancel: Cancel = () => undefined;
  private stopped = false;
  private readonly reconnection: Timer;

  constructor(
    private readonly context: StationContext,
    private readonly access: LineAccess,
    private readonly choice: LineChoice,
    private readonly adopt: (connection: Connection) => void,
  ) {
    this.view = { line: lineName(choice), state: 'starting' };
    this.reconnection = new Timer(context.clock, () => this.connectToNetwork());
    if (staysConnected(choice.settings)) this.connectToNetwork();
    else this.waitForCalls();
  }

  stop(): void {
    this.stopped = true;
    this.reconnection.stop();
    this.cancel();
  }

  private waitForCalls(): void {
    this.cancel = this.access.answer({
      ready: () => this.show(undefined),
      connected: (line, origin) => this.take(line, origin),
      unavailable: (fault) => this.show(fault),
    });
  }

  private connectToNetwork(): void {
    const retry = (fault: Fault | undefined): void => {
      if (this.stopped) return;
      if (fault !== undefined) this.show(fault);
      this.reconnection.start(RECONNECT_DELAY);
    };
    this.cancel = this.access.dial('', {
      connected: (line) => {
        const connection = this.take(line, undefined);
        connection.whenReady(() => this.show(undefined));
        connection.whenClosed(retry);
      },
      failed: retry,
    });
  }

  private take(line: OctetLine, origin: string | undefined): Connection {
    const { context, choice } = this;
    const standing =
      isPermanent(choice.settings) && PROFILES[choice.settings.stack].facing === 'network';
    const connection = new Connection(context, line, choice, {
      role: 'called',
      origin,
      standing,
      dialled: staysConnected(choice.settings) ? '' : undefined,
    });
    this.adopt(connection);
    return connection;
  }

  private show(fault: Fault | undefined): void {
    const { line, state, message } = this.view;
    if (state !== 'starting' && message === fault?.message) return;
    this.view = fault
      ? { line, state: 'unavailable', message: fault.message }
      : { line, state: 'listening' };
    this.context.emit({ kind: 'answering', answering: this.view });
  }
}
