/** An X.25 switch: the DCE to its terminals, and an X.75 signalling terminal to other exchanges. */
import { Timer, type Cancel, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { Traffic, Wire } from '../core/traffic';
import { Refusal } from './causes';
import { Circuit, CIRCUIT_DOWN, type Termination } from './circuit';
import type { Leg } from './leg';
import { keepConnected, listenOn, servicesOf } from './lines';
import { LoopGuard } from './loop-guard';
import { linesOf, type CircuitEnd, type ExchangePlan } from './plan';
import { Port, type PortHost } from './port';
import { Routes } from './routes';
import { SwitchedCall, type Switch } from './switched-call';
import type { CallRecord, CallView, ExchangeView } from './views';

/** Once one line listens, how long the start waits for slower ones, such as a silent modem. */
const STARTING_PATIENCE = 3000;
/** How long links have to carry their last clears and release, before the lines are hung up. */
const CLOSING_PATIENCE = 5000;

interface ExchangeUser {
  /** With a fault, no line can take calls. The exchange keeps trying until it is closed. */
  started(fault?: Fault): void;
  callEnded(record: CallRecord): void;
  notice(port: string, text: string): void;
  /** `connection` tells the connected lines apart. */
  traffic?: ((connection: number, wire: Wire, traffic: Traffic) => void) | undefined;
}

export class Exchange {
  private readonly ports = new Map<string, Port>();
  private readonly calls = new Map<number, SwitchedCall>();
  private readonly circuits: readonly Circuit[];
  private readonly host: PortHost;
  private readonly switch: Switch;
  private readonly totals = { completed: 0, refused: 0 };
  private readonly services: Cancel[] = [];
  private readonly patience: Timer;
  private whenPatienceEnds: (() => void) | undefined;
  private lastId = 0;
  private lastConnection = 0;

  constructor(
    private readonly plan: ExchangePlan,
    clock: Clock,
    private readonly user: ExchangeUser,
  ) {
    this.patience = new Timer(clock, () => this.whenPatienceEnds?.());
    this.host = {
      clock,
      closing: false,
      newTap: () => {
        const connection = (this.lastConnection += 1);
        return (wire, traffic) => user.traffic?.(connection, wire, traffic);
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
      this.ports.set(port.name, new Port(port, channels, this.host));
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
      routes: new Routes(plan.routes),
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
    const calls: CallView[] = this.circuits.flatMap((circuit) => circuit.view());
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
    for (const stop of this.services) stop();
    for (const call of [...this.calls.values()]) call.clear(Refusal.shuttingDown);
    for (const circuit of this.circuits) circuit.close();
    for (const { connections } of this.ports.values()) {
      for (const connection of connections) connection.close();
    }
    this.whenPatienceEnds = () => {
      this.whenPatienceEnds = undefined;
      this.closeLines(done);
    };
    this.patience.start(CLOSING_PATIENCE);
    this.checkClosed();
  }

  private openLines(): void {
    const services = servicesOf([...this.ports.values()]);
    const unsettled = new Set(services.filter(({ listens }) => listens));
    let working = unsettled.size < services.length;
    let firstFault: Fault | undefined;
    this.whenPatienceEnds = () => {
      this.whenPatienceEnds = undefined;
      this.user.started(working ? undefined : firstFault);
    };
    for (const service of services) {
      const settled = (fault?: Fault): void => {
        if (!this.whenPatienceEnds || this.host.closing) return;
        unsettled.delete(service);
        firstFault ??= fault;
        working ||= !fault;
        if (unsettled.size === 0) this.patience.start(0);
        else if (working) this.patience.ensure(STARTING_PATIENCE);
      };
      this.services.push(service.listens ? listenOn(service, settled) : keepConnected(service));
    }
    if (unsettled.size === 0) this.patience.start(0);
  }

  private incoming(port: Port, leg: Leg): void {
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

  private circuitsAt(port: Port): (readonly [Circuit, Termination])[] {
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
    if (!this.host.closing || !this.whenPatienceEnds) return;
    const released = [...this.ports.values()].every(({ connections }) => connections.size === 0);
    if (released) this.patience.start(0);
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
