/** Whole stations on the virtual clock, joined by simulated modems or simulated TCP. */
import { parseConfiguration } from '../../src/main/exchange/configuration';
import { planFor } from '../../src/main/exchange/plan';
import { Mailbox } from '../../src/main/mailbox/mailbox';
import { accessSettings } from '../../src/main/station/line-access';
import { checkLineSettings } from '../../src/main/station/line-settings';
import { Station } from '../../src/main/station/station';
import { Exchange } from '../../src/protocol/exchange/exchange';
import { hayesAccess } from '../../src/protocol/modem/hayes';
import { SimulatedModemPair } from '../../src/protocol/simulation/modem-pair';
import { seededRandom } from '../../src/protocol/simulation/random';
import { VirtualClock } from '../../src/protocol/simulation/virtual-clock';
import { PROFILES } from '../../src/protocol/stack/profiles';
import { Wires } from './wires';

const START = new Date(1988, 10, 14, 9, 30).getTime();
const PARTIES = {
  a: { identifier: '2627-891234=ALPHA', number: '891234', other: 'b' },
  b: { identifier: '2342-19201005=BETA', number: '19201005', other: 'a' },
};

/** Pages of `octets` octets each, in T.61, the same for the same seed. */
export function pagesOf(count, octets = 300, seed = 1) {
  const random = seededRandom(seed);
  const letter = () => 'etaoinshrdlu  '.charCodeAt(random() * 14);
  return Array.from({ length: count }, () =>
    Uint8Array.from({ length: octets }, (_, at) =>
      at % 68 === 0 ? 0x0d : at === 1 ? 0x0c : at % 68 === 1 ? 0x0a : letter(),
    ),
  );
}

/** One station, which can crash and start again on the same mailbox. */
class Terminal {
  events = [];

  constructor(world, end, line, mailbox) {
    Object.assign(this, { world, end, mailbox, ...PARTIES[end] });
    this.line = { settings: checkLineSettings(line) };
    mailbox.settings.change({ identifier: this.identifier });
    this.boot();
  }

  boot() {
    const life = (this.life = { running: true, timers: new Set(), ports: new Set() });
    const clock = {
      now: () => this.world.clock.now(),
      after: (delay, action) => {
        if (!life.running) return () => {};
        const stop = this.world.clock.after(delay, () => life.timers.delete(stop) && action());
        life.timers.add(stop);
        return () => life.timers.delete(stop) && stop();
      },
    };
    const openAccess = (settings, _, emit) => this.openAccess(settings, clock, emit, life);
    this.station = new Station(this.mailbox, { clock, openAccess });
    this.station.watch((event) => {
      if (event.kind !== 'traffic' && event.kind !== 'access') this.events.push(event);
      this.onEvent?.(event);
    });
  }

  /** As if its process were killed: it does nothing more, and the system closes its ports. */
  crash() {
    const { life } = this;
    life.running = false;
    for (const stop of life.timers) stop();
    for (const port of life.ports) port.close();
    this.events.push({ kind: 'crashed' });
    this.boot();
  }

  openAccess(settings, clock, emit, life) {
    const mortal = (user) =>
      Object.fromEntries(
        Object.entries(user).map(([name, action]) => [
          name,
          (...given) => {
            if (name === 'connected') given[0] = mortalPort(given[0]);
            if (life.running) action(...given);
            else if (name === 'connected') given[0].close();
          },
        ]),
      );
    const mortalPort = (port) => {
      life.ports.add(port);
      const attach = port.attach.bind(port);
      port.attach = (user) => attach(mortal(bound(user)));
      return port;
    };
    if (settings.modem !== 'none') {
      const open = (user) => this.world.pair[this.end].socket.open(mortal(bound(user)));
      const hayes = { ...accessSettings(settings), v80: settings.modem === 'v80' };
      return hayesAccess(open, hayes, clock, emit);
    }
    const access = this.world.wires.access(settings.url, clock);
    return {
      ...access,
      dial: (number, user) => access.dial(number, mortal(user)),
      answer: (user) => {
        const cancel = access.answer(mortal(user));
        life.ports.add({ close: cancel });
        return cancel;
      },
    };
  }

  /** The line on which it reaches the other station. */
  get outward() {
    const { url, modem, leased } = this.line.settings;
    const theirs = this.world[this.other].line.settings.url;
    return { settings: { ...this.line.settings, url: modem === 'none' && !leased ? theirs : url } };
  }

  request(pages, extra = {}) {
    const recipients = [{ number: PARTIES[this.other].number }];
    return { documents: [pages], recipients, line: this.outward, ...extra };
  }

  listen() {
    const stop = this.station.listen(this.line);
    this.world.until(() => this.station.answering()[0].state === 'listening');
    return stop;
  }

  /** Calls once, runs until both ends are quiet, and returns the document as it then stands. */
  send(pages, extra) {
    let done = false;
    const [id] = this.station.send(this.request(pages, extra), () => (done = true));
    this.world.until(() => done && this.world.quiet);
    return this.mailbox.documents.get(id);
  }

  flush() {
    let done = false;
    this.station.flush({}, () => (done = true));
    this.world.until(() => done && this.world.quiet);
  }

  list(folder = 'inbox') {
    return this.mailbox.documents.list({ folder }).reverse();
  }

  pages(id) {
    return this.mailbox.documents.pages(id).map((page) => page.octets);
  }

  /** The pages of each document in the inbox, the oldest first. */
  received() {
    return this.list().map(({ id }) => this.pages(id));
  }

  get lastCall() {
    return this.mailbox.journal.list(0, 1)[0];
  }
}

/** A user's events as closures, also where the user is an instance of a class. */
function bound(user) {
  const names = ['connected', 'failed', 'received', 'closed', 'drained'];
  return Object.fromEntries(
    [...names, 'carrierChanged', 'circuitsChanged']
      .filter((name) => user[name])
      .map((name) => [name, user[name].bind(user)]),
  );
}

/**
 * Stations `a` and `b`. `line` is the line settings of both, and `lineB` what differs at `b`; the rest
 * are the conditions of the simulated line, which can be changed later through `conditions`.
 */
export function twoStations({ line = {}, lineB = {}, homes = {}, modems, ...given } = {}) {
  const { stack = 'lapx' } = line;
  const records = PROFILES[stack].link === 'tcp-records';
  const switched = PROFILES[stack].facing === 'network';
  const clock = new VirtualClock();
  const conditions = {
    bitsPerSecond: 9600,
    halfDuplex: ['lapx', 'multipoint'].includes(PROFILES[stack].link),
    turnRound: 25,
    ...(records && { claimedRate: 'unknown' }),
    ...(line.framing === 'sync' && { bitsPerOctet: 8 }),
    ...given,
  };
  const world = {
    clock,
    conditions,
    pair: new SimulatedModemPair(clock, conditions, modems),
    wires: new Wires(clock, conditions),
    get quiet() {
      return world.a.station.calls().length + world.b.station.calls().length === 0;
    },
    until(done, limit = 6 * 3_600_000) {
      if (!clock.runUntil(done, limit)) throw new Error(`Stuck at ${clock.now()} ms: ${done}`);
    },
    cut() {
      world.pair.cut();
      world.wires.cut();
    },
    /** Closes both stations, and returns how many timers they left running. */
    close() {
      let open = 2;
      for (const { station } of [world.a, world.b]) station.close(() => (open -= 1));
      world.until(() => open === 0);
      for (const { mailbox } of [world.a, world.b]) mailbox.close();
      world.exchange?.close(() => {});
      const left = world.a.life.timers.size + world.b.life.timers.size;
      clock.advance(60_000);
      return left + clock.pending;
    },
  };
  for (const end of ['a', 'b']) {
    const tcp = records ? stack : (line.modem === 'none' || switched) && 'tcp';
    const url = tcp ? `${tcp}://${end}:1998` : `serial:${end}`;
    const mailbox = new Mailbox(homes[end], () => START + Math.floor(clock.now()));
    const attached = switched && {
      leased: true,
      ...(stack === 'multilink' && { moreLines: `tcp://${end}:1999` }),
    };
    world[end] = new Terminal(
      world,
      end,
      { url, ...attached, ...line, ...(end === 'b' && lineB) },
      mailbox,
    );
  }
  if (switched) world.exchange = exchangeFor(world, line);
  return world;
}

/** A terminal that faces a network needs one: an exchange with a leased line to each station. */
function exchangeFor(world, line) {
  const { a, b, clock, wires } = world;
  const port = ({ number, line: { settings } }) => ({
    listen: settings.moreLines ? [settings.url, settings.moreLines] : settings.url,
    address: number,
    line,
  });
  const text = JSON.stringify({ ports: { a: port(a), b: port(b) } });
  const configuration = parseConfiguration(text, { name: 'test', folder: '.' });
  const ignore = () => {};
  const user = { started: ignore, callEnded: ignore, notice: ignore };
  const traffic = (_, __, passing) => world.onExchangeTraffic?.(passing);
  const plan = planFor(configuration, 1, ({ url }) => wires.access(url));
  return new Exchange(plan, clock, { ...user, traffic });
}
