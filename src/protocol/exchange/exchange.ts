/** An X.25 switch: the DCE to its terminals, and an X.75 signalling terminal to other exchanges. */
import { Timer, type Cancel, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { Traffic, Wire } from '../core/traffic';
import { Refusal } from './causes';
import { Circuit, CIRCUIT_DOWN, type Termination } from './circuit';
import type { Leg } from './leg';
import { keepInService, servedLines } from './lines';
import { LoopGuard } from './loop-guard';
import { linesOf, type CircuitEnd, type ExchangePlan } from './plan';
import { ExchangePort, type PortHost } from './port';
import { RouteTable } from './routes';
import { SwitchedCall, type SwitchContext } from './switched-call';
import type { SwitchedCallRecord, SwitchedCallView, ExchangeView } from './views';

/** Once one line listens, how long the start waits for slower ones, such as a silent modem. */
const STARTING_LIMIT = 3000;
/** How long links have to carry their last clears and release, before the lines are hung up. */
const CLOSING_LIMIT = 5000;

interface ExchangeUser {
  /** With a fault, no line can take calls. The exchange keeps trying until it is closed. */
  started(fault?: Fault): void;
  callEnded(record: SwitchedCallRecord): void;
  notice(port: string, text: string): void;
  /** `connection` tells the connected lines apart. */
  traffic?: ((connection: number, wire: Wire, traffic: Traffic, port: string) => void) | undefined;
}

export class Exchange {
  private readonly ports = new Map<string, ExchangePort>();
  private readonly calls = new Map<number, SwitchedCall>();
  private readonly circuits: readonly Circuit[];
  private readonly host: PortHost;
  private readonly switch: SwitchContext;
  private readonly totals = { completed: 0, refused: 0 };
  private readonly lineStoppers: Cancel[] = [];
  private readonly deadline: Timer;
  private whenDeadlinePasses: (() => void) | undefined;
  private lastId = 0;
  private lastConnection = 0;

  constructor(
    private readonly plan: ExchangePlan,
    clock: Clock,
    private readonly user: ExchangeUser,
  ) {
    this.deadline = new Timer(clock, () => this.whenDeadlinePasses?.());
    this.host = {
      clock,
      closing: false,
      newTap: (port) => {
        const connection = (this.lastConnection += 1);
        return (wire, traffic) => user.traffic?.(connection, wire, traffic, port);
      },
      incoming: (port, leg) => this.incoming(port, leg),
      linkReady: (port) => {
        for (const [circuit, end] of this.circuitsAt(port)) circuit.linkReady(end);
      },
      linkClosed: () => this.checkClosed(),
      notice: (port, text) => user.notice(port.plan.name, text),
    };
    for (const port of plan.ports) {
      const ends = plan.circuits.flat().filter((end) => end.port === port.name);
      const channels = ends.map(({ channel }) => channel);
      this.ports.set(port.name, new ExchangePort(port, channels, this.host));
    }
    this.circuits = plan.circuits.map(
      ([a, b]) =>
        new Circuit((this.lastId += 1), [this.termination(a), this.termination(b)], clock),
    );
    this.switch = {
      plan,
      clock,
      ports: this.ports,
      calls: this.calls,
      routes: new RouteTable(plan.routes),
      loops: new LoopGuard(plan),
      ended: (record) => {
        this.calls.delete(record.id);
        this.totals[record.connected ? 'completed' : 'refused'] += 1;
        user.callEnded(record);
      },
    };
    this.openLines();
  }

  view(mostCalls = Infinity): ExchangeView {
    const calls: SwitchedCallView[] = this.circuits.flatMap((circuit) => circuit.view());
    const live = calls.length + this.calls.size;
    for (const call of this.calls.values()) {
      if (calls.length >= mostCalls) break;
      calls.push(call.view());
    }
    return {
      ports: [...this.ports.values()].map((port) => port.view()),
      routes: this.plan.routes,
      calls,
      totals: { live, ...this.totals },
    };
  }

  /** Clears every call, releases the links, and lets go of the lines. Called once. */
  close(done: () => void): void {
    this.host.closing = true;
    for (const stop of this.lineStoppers) stop();
    for (const call of [...this.calls.values()]) call.clear(Refusal.shuttingDown);
    for (const circuit of this.circuits) circuit.close();
    for (const { links } of this.ports.values()) {
      for (const link of links) link.close();
    }
    this.whenDeadlinePasses = () => {
      this.whenDeadlinePasses = undefined;
      this.closeLines(done);
    };
    this.deadline.start(CLOSING_LIMIT);
    this.checkClosed();
  }

  private openLines(): void {
    const lines = servedLines([...this.ports.values()]);
    const unsettled = new Set(lines.filter(({ listens }) => listens));
    let working = unsettled.size < lines.length;
    let firstFault: Fault | undefined;
    this.whenDeadlinePasses = () => {
      this.whenDeadlinePasses = undefined;
      this.user.started(working ? undefined : firstFault);
    };
    for (const line of lines) {
      const settled = (fault?: Fault): void => {
        if (!this.whenDeadlinePasses || this.host.closing) return;
        unsettled.delete(line);
        firstFault ??= fault;
        working ||= !fault;
        if (unsettled.size === 0) this.deadline.start(0);
        else if (working) this.deadline.ensure(STARTING_LIMIT);
      };
      this.lineStoppers.push(keepInService(line, settled));
    }
    if (unsettled.size === 0) this.deadline.start(0);
  }

  private incoming(port: ExchangePort, leg: Leg): void {
    if (this.host.closing) return leg.clear(leg.permanent ? CIRCUIT_DOWN : Refusal.shuttingDown);
    if (leg.permanent) {
      const [circuit, end] =
        this.circuitsAt(port).find(([, at]) => at.channel === leg.channel) ?? [];
      if (circuit && end) circuit.join(end, leg);
      else leg.clear(CIRCUIT_DOWN);
      return;
    }
    const call = new SwitchedCall((this.lastId += 1), port, leg, this.switch);
    this.calls.set(call.id, call);
    call.start();
  }

  private circuitsAt(port: ExchangePort): (readonly [Circuit, Termination])[] {
    return this.circuits.flatMap((circuit) =>
      circuit.ends.filter((end) => end.port === port).map((end) => [circuit, end] as const),
    );
  }

  private termination({ port: name, channel }: CircuitEnd): Termination {
    const port = this.ports.get(name);
    if (!port) throw new Error(`The plan has a circuit to ${name}, which is no port.`);
    return { port, channel };
  }

  private checkClosed(): void {
    if (!this.host.closing || !this.whenDeadlinePasses) return;
    const released = [...this.ports.values()].every(({ links }) => links.size === 0);
    if (released) this.deadline.start(0);
  }

  private closeLines(done: () => void): void {
    const open = new Set(this.plan.ports.flatMap(linesOf).map((line) => line.access));
    for (const access of [...open]) {
      access.close(() => {
        if (open.delete(access) && open.size === 0) done();
      });
    }
  }
}
