/** Exchanges, whole stations and bare packet layers, joined by simulated lines on the virtual clock. */
import { parseConfiguration } from '../../src/main/exchange/configuration';
import { planFor } from '../../src/main/exchange/plan';
import { Mailbox } from '../../src/main/mailbox/mailbox';
import { accessSettings } from '../../src/main/station/line-access';
import { checkLineSettings } from '../../src/main/station/line-settings';
import { Station } from '../../src/main/station/station';
import { Exchange } from '../../src/protocol/exchange/exchange';
import { simulatedMultipoint } from '../../src/protocol/simulation/line';
import { SimulatedModemPair } from '../../src/protocol/simulation/modem-pair';
import { VirtualClock } from '../../src/protocol/simulation/virtual-clock';
import { startLink } from '../../src/protocol/stack/data-link';
import { Endpoint } from '../protocol/x25/support';
import { Wires } from './wires';

const FAST = { bitsPerSecond: 1_000_000, delay: 1 };

/**
 * TCP addresses meet by their URL. `serial:NAME-a` and `serial:NAME-b` are the two modems of a pair,
 * and everyone on `serial:NAME` with no modem shares one multipoint line. `conditions` holds those of
 * each URL or NAME.
 */
export class Network {
  clock = new VirtualClock();
  media = new Map();
  closers = [];

  constructor(conditions = {}) {
    this.conditions = conditions;
  }

  medium(name, make) {
    if (!this.media.has(name)) this.media.set(name, make((this.conditions[name] ??= { ...FAST })));
    return this.media.get(name);
  }

  access(settings) {
    const { url, modem } = settings;
    const { clock } = this;
    if (!url.startsWith('serial:')) {
      return this.medium(url, (conditions) => new Wires(clock, conditions)).access(url);
    }
    const [name, end] = url.slice('serial:'.length).split('-');
    if (modem === 'none') {
      return sharedLine(
        this.medium(name, (conditions) => simulatedMultipoint(clock, conditions)),
        clock,
      );
    }
    const pair = this.medium(name, (conditions) => new SimulatedModemPair(clock, conditions));
    return pair[end].access(accessSettings(settings));
  }

  until(done, limit = 3_600_000) {
    if (!this.clock.runUntil(done, limit))
      throw new Error(`Stuck at ${this.clock.now()} ms: ${done}`);
  }

  settle(milliseconds = 1000) {
    this.clock.advance(milliseconds);
  }

  /** Starts an exchange from its configuration. `records` and `notices` collect what it reports. */
  exchange(yaml) {
    const configuration = parseConfiguration(yaml, { name: 'test', folder: '.' });
    const plan = planFor(configuration, this.closers.length + 1, (line) => this.access(line));
    const [records, notices, traffic] = [[], [], []];
    let started = false;
    const exchange = new Exchange(plan, this.clock, {
      started: () => (started = true),
      callEnded: (record) => records.push(record),
      notice: (port, text) => notices.push(`${port}: ${text}`),
      traffic: (connection, wire, passing) => traffic.push({ connection, wire, ...passing }),
    });
    this.until(() => started);
    const port = (name) => exchange.view().ports.find((each) => each.name === name);
    const close = once((done) => exchange.close(done));
    this.closers.push(close);
    return { records, notices, traffic, port, close, view: (most) => exchange.view(most) };
  }

  /** A whole station with one line. */
  terminal(line) {
    const { clock } = this;
    const mailbox = new Mailbox(undefined, () => Date.UTC(1988, 10, 14) + Math.floor(clock.now()));
    const station = new Station(mailbox, {
      clock,
      openAccess: (settings) => this.access(settings),
    });
    const choice = { settings: checkLineSettings(line) };
    this.closers.unshift((done) => station.close(() => (mailbox.close(), done())));
    const pagesOf = ({ id }) => mailbox.documents.pages(id).map(({ octets }) => octets);
    const terminal = {
      station,
      sending: 0,
      listen: () => (station.listen(choice), terminal),
      /** Starts a call; `send` also runs it to its end. */
      begin: (pages, number, dial) => {
        terminal.sending += 1;
        const request = { documents: [pages], recipients: [{ number, dial }], line: choice };
        station.send(request, () => (terminal.sending -= 1));
      },
      send: (...given) => {
        terminal.begin(...given);
        this.until(() => terminal.sending === 0);
        this.settle(5000);
      },
      received: () => mailbox.documents.list({ folder: 'inbox' }).reverse().map(pagesOf),
      journal: () => mailbox.journal.list(0, 100),
    };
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

  /** Closes the stations, then the exchanges, and returns how many timers are left running. */
  close() {
    for (const close of this.closers) {
      let closed = false;
      close(() => (closed = true));
      this.until(() => closed, 120_000);
    }
    this.settle(120_000);
    return this.clock.pending;
  }
}

function once(close) {
  let called = false;
  return (done) => (called ? done() : ((called = true), close(done)));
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
