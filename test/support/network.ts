/** Exchanges, whole stations and bare packet layers, joined by simulated lines on the virtual clock. */
import { parseConfiguration } from '../../src/main/exchange/configuration';
import { planFor } from '../../src/main/exchange/plan';
import { portAccess } from '../../src/main/lines/modem-access';
import { checkLineSettings } from '../../src/main/lines/settings';
import { Exchange } from '../../src/protocol/exchange/exchange';
import { Medium } from '../../src/protocol/simulation/line';
import { SimulatedModemPair } from '../../src/protocol/simulation/modem-pair';
import { VirtualClock } from '../../src/protocol/simulation/virtual-clock';
import { startLink } from '../../src/protocol/stack/data-link';
import { reconnectingAccess } from '../../src/protocol/x25/xot/reconnecting';
import { Endpoint } from '../protocol/x25/support';
import { Life } from './life';
import { Terminal } from './terminal';
import { Wires } from './wires';

const FAST = { bitsPerSecond: 1_000_000, delay: 1 };

/**
 * TCP addresses meet by their URL. `serial:NAME-a` and `serial:NAME-b` are the two modems of a pair,
 * which is `phone` if it has no name. Everyone on `serial:NAME` with no modem shares one multipoint
 * line. `conditionsByName` holds the conditions of each URL or NAME, and `media` its simulation.
 */
export class Network {
  clock = new VirtualClock();
  media = new Map();
  terminals = [];
  exchanges = [];
  /** Is given all the traffic of the exchanges. */
  onTraffic;

  constructor(conditionsByName = {}) {
    this.conditionsByName = conditionsByName;
  }

  medium(name, make) {
    if (!this.media.has(name)) this.media.set(name, make(this.conditionsByName[name] ?? FAST));
    return this.media.get(name);
  }

  /** The LineAccess for these settings, in the process `life`. */
  access(settings, life = new Life(this.clock), emit = () => {}) {
    const { url, modem } = settings;
    const { clock } = this;
    if (!url.startsWith('serial:')) {
      const wires = this.medium(url, (conditions) => new Wires(clock, conditions));
      return reconnectingAccess(life.access(wires.access(url, life)), life);
    }
    const path = url.slice('serial:'.length);
    if (modem === 'none') {
      const bus = this.medium(path, (conditions) => new Medium(clock, conditions, 'multipoint'));
      return life.access(sharedLine(bus, life));
    }
    const [end, name = 'phone'] = path.split('-').reverse();
    const pair = this.medium(name, (conditions) => new SimulatedModemPair(clock, conditions));
    const open = (user) => pair[end].socket.open(life.user(user));
    return portAccess(open, settings, life, emit);
  }

  /** Whether no station is in a call. */
  get quiet() {
    return this.terminals.every(({ station }) => station.calls().length === 0);
  }

  until(done, limit = 6 * 3_600_000) {
    const { clock } = this;
    if (!clock.runUntil(done, limit)) throw new Error(`Stuck at ${clock.now()} ms: ${done}`);
  }

  settle(milliseconds = 1000) {
    this.clock.advance(milliseconds);
  }

  /** Starts an exchange from its configuration. `records` and `notices` collect what it reports. */
  exchange(yaml) {
    const configuration = parseConfiguration(yaml, { name: 'test', folder: '.' });
    const plan = planFor(configuration, this.exchanges.length + 1, (line) => this.access(line));
    const [records, notices] = [[], []];
    let started = false;
    const exchange = new Exchange(plan, this.clock, {
      started: () => (started = true),
      callEnded: (record) => records.push(record),
      notice: (_, text) => notices.push(text),
      traffic: (_, wire, traffic) => this.onTraffic?.({ wire, ...traffic }),
    });
    this.exchanges.push(exchange);
    this.until(() => started);
    const view = () => exchange.view();
    return {
      records,
      notices,
      view,
      port: (name) => view().ports.find((port) => port.name === name),
    };
  }

  /** A whole station with one line. Its mailbox is in memory unless it has a `home`. */
  terminal(line, home) {
    const terminal = new Terminal(this, line, home);
    this.terminals.push(terminal);
    return terminal;
  }

  /** A packet layer connected to this address: a DTE on LAPB, unless the URL is of XOT. */
  dte(url, line = {}, packets = {}) {
    const stack = url.startsWith('xot:') ? 'xot' : 'pspdn';
    const settings = checkLineSettings({ url, stack, ...line });
    let end;
    this.access(settings).dial('', {
      connected: (connected) => (end = this.endpoint(connected, settings, 'caller', packets)),
      failed: (fault) => {
        throw fault;
      },
    });
    this.until(() => end?.readyCount > 0);
    this.settle(100);
    return end;
  }

  /** Answers at an XOT address. The list gains an endpoint for each connection. */
  host(url, prepare = () => {}) {
    const settings = checkLineSettings({ url });
    const ends = [];
    this.access(settings).answer({
      ready: () => {},
      connected: (line) => {
        ends.push(this.endpoint(line, settings, 'called'));
        prepare(ends.at(-1));
      },
    });
    this.settle(1);
    return ends;
  }

  endpoint(line, settings, role, packets) {
    let end;
    startLink(line, settings, { role }, this.clock, {
      started: (started) =>
        (end = new Endpoint(started.link, { ...started.packets, ...packets }, this.clock)),
      traffic: () => {},
    });
    return end;
  }

  /** Closes the stations, then the exchanges, and returns how many timers they left running. */
  close = () => {
    const closeAll = (services) => {
      let open = services.length;
      for (const service of services) service.close(() => (open -= 1));
      this.until(() => open === 0, 120_000);
    };
    closeAll(this.terminals.map(({ station }) => station));
    for (const { mailbox } of this.terminals) mailbox.close();
    const left = this.terminals.reduce((sum, { life }) => sum + life.timers.size, 0);
    closeAll(this.exchanges);
    this.settle(60_000);
    return left + this.clock.pending;
  };
}

/** Like a port with no modem: the line is there at once, and again whenever it has been closed. */
function sharedLine(medium, clock) {
  const lines = new Set();
  const connect = (closed) => {
    const line = medium.connect();
    const attach = line.attach.bind(line);
    lines.add(line);
    line.attach = (user) =>
      attach({
        received: (octets) => user.received(octets),
        drained: () => user.drained?.(),
        closed: (fault) => [lines.delete(line), user.closed(fault), closed?.()],
      });
    return line;
  };
  return {
    dial: (_, user) => clock.after(0, () => user.connected(connect())),
    answer: (user) => {
      let wanted = true;
      const offer = () => clock.after(0, () => wanted && user.connected(connect(offer)));
      clock.after(0, () => wanted && user.ready());
      offer();
      return () => (wanted = false);
    },
    close: (done) => {
      for (const line of lines) line.close();
      clock.after(0, done);
    },
  };
}
