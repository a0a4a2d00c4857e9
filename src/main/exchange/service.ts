/** An exchange on real lines, with its call log and capture. The command and the app both run this. */
import { randomInt } from 'node:crypto';
import { Exchange } from '../../protocol/exchange/exchange';
import type { SwitchedCallRecord, ExchangeView } from '../../protocol/exchange/views';
import type { LineAccess } from '../../protocol/core/line';
import type { AccessEvent } from '../../protocol/modem/events';
import type { Observation } from '../../protocol/monitor/observation';
import { CaptureWriter } from '../files/export/capture-writer';
import { innerLine } from '../lines/inner/line';
import type { Equipment } from '../lines/kind';
import { openLineAccess } from '../lines/kinds';
import { systemClock } from '../system-clock';
import { CallLog } from './call-log';
import type { Configuration } from './check';
import type { MakeGateway, PortGateway } from './gateway-port';
import { planFor } from './plan';
import { PromptClock } from './prompt-clock';

export type ExchangeEvent =
  | { readonly kind: 'call-ended'; readonly record: SwitchedCallRecord }
  /** A sentence about a port, or about the log or the capture. */
  | { readonly kind: 'notice'; readonly port?: string; readonly text: string }
  /** What a port's modem or SIP line does. */
  | { readonly kind: 'access'; readonly port: string; readonly event: AccessEvent }
  | { readonly kind: 'traffic'; readonly port: string; readonly observation: Observation };

const IDENTITIES = 2 ** 24;
const NOTHING: ExchangeView = {
  ports: [],
  routes: [],
  calls: [],
  totals: { live: 0, completed: 0, refused: 0 },
};

/** It runs once: after `stop`, make another. */
export class ExchangeService {
  private exchange: Exchange | undefined;
  private log: CallLog | undefined;
  private capture: CaptureWriter | undefined;
  private stopped: Promise<void> | undefined;
  private endStart = (): void => undefined;
  private readonly interrupted = new Promise<void>((end) => (this.endStart = end));
  /** By the name of a gateway's port: the exchange's end of its line, and the gateway's. */
  private readonly innerLines: Map<string, [LineAccess, LineAccess]>;
  private readonly gateways: PortGateway[] = [];
  private startingGateways: Promise<void> | undefined;

  constructor(
    private readonly configuration: Configuration,
    private readonly emit: (event: ExchangeEvent) => void,
    private readonly makeGateway: MakeGateway,
    private readonly equipment?: Equipment,
  ) {
    const ports = [...configuration.gateways.keys()];
    this.innerLines = new Map(ports.map((port) => [port, innerLine(systemClock)]));
  }

  /**
   * Resolves when calls can be taken, or on `stop`. Rejects, with everything closed again, if a file
   * cannot be written, no line can listen or a gateway cannot start. One faulty line among others
   * only causes a notice.
   */
  async start(): Promise<void> {
    try {
      await new Promise<void>((resolve, reject) => {
        void this.interrupted.then(resolve);
        this.open((fault) => (fault ? reject(fault) : resolve()));
      });
      await (this.startingGateways = this.startGateways());
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  view(mostCalls?: number): ExchangeView {
    return this.exchange?.view(mostCalls) ?? NOTHING;
  }

  /** Clears the calls, and closes the lines and files. */
  stop(): Promise<void> {
    this.endStart();
    return (this.stopped ??= this.close());
  }

  private open(started: (fault?: Error) => void): void {
    const { configuration, emit } = this;
    const clock = new PromptClock();
    const warn = (text: string): void => emit({ kind: 'notice', text });
    if (configuration.log) this.log = new CallLog(configuration.log, warn);
    if (configuration.capture) this.capture = new CaptureWriter(configuration.capture, warn);
    const plan = planFor(
      configuration,
      randomInt(IDENTITIES),
      (line, port) =>
        this.innerLines.get(port)?.[0] ??
        openLineAccess(
          line,
          clock,
          (event) => {
            emit({ kind: 'access', port, event });
            if (event.kind === 'notice') emit({ kind: 'notice', port, text: event.text });
          },
          this.equipment,
        ),
    );
    this.exchange = new Exchange(plan, clock, {
      started,
      notice: (port, text) => emit({ kind: 'notice', port, text }),
      callEnded: (record) => {
        this.log?.write(record);
        emit({ kind: 'call-ended', record });
      },
      traffic: (connection, wire, traffic, port) => {
        const observation = { connection, time: Date.now(), wire, traffic };
        this.capture?.write(observation);
        emit({ kind: 'traffic', port, observation });
      },
    });
  }

  private async startGateways(): Promise<void> {
    for (const [port, [, exchange]] of this.innerLines) {
      const plan = this.configuration.gateways.get(port);
      if (plan === undefined || this.stopped) return;
      const log = (text: string): void => this.emit({ kind: 'notice', port, text });
      const gateway = await this.makeGateway({ port, plan, exchange, log });
      this.gateways.push(gateway);
      await gateway.start(this.interrupted);
    }
  }

  private async close(): Promise<void> {
    const { exchange } = this;
    await this.startingGateways?.catch(() => 'Whoever started it is told.');
    await Promise.all(this.gateways.map((gateway) => gateway.stop()));
    if (exchange) await new Promise<void>((closed) => exchange.close(closed));
    this.capture?.close();
    await this.log?.close();
  }
}
