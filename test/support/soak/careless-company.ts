/** Three stations whose users meddle and whose mailboxes fail, among careless terminals of other makes. */
import assert from 'node:assert/strict';
import { PROFILES } from '../../../src/protocol/stack/profiles';
import { Network } from '../network';
import { answerWithScript, callWithScript } from '../scripted-terminal';
import { to } from '../terminal';
import { Wires } from '../wires';
import { CarelessPeer } from './careless-peer';
import { checkCustody, watchBounds } from './invariants';
import { labelledPage, receivedBy } from './letters';
import { Meddler } from './meddling';

const MINUTE = 60_000;
const LONGEST_CALL = 30 * MINUTE;
/** More than any outbox here needs: each letter may use its redials anew after each of its pages. */
const MOST_ROUNDS = 40;
const MANNERS = ['willing', 'willing', 'dropping', 'dropping', 'refusing', 'forgetful', 'stalling'];

export function carelessCompany(dice) {
  const company = new Company(dice);
  const { network, stations, peers, addressees, setting } = company;
  const play = () => {
    for (let count = 2 + dice.upTo(3); count > 0; count--) company.post();
    for (let count = 3 + dice.upTo(10); count > 0; count--) company.happen();
    for (const { user } of stations) user.mendWrites();
    company.leaveAlone();
    checkCustody(stations, peers, addressees);
    assert.equal(network.close(), 0, 'no timer is left');
  };
  return { network, setting, play };
}

class Company {
  network = new Network();
  addressees = new Map();
  /** The calls that the peers have made. */
  visits = [];
  units = 0;

  constructor(dice) {
    const { pick } = dice;
    this.dice = dice;
    this.stack = pick('xot', 'xot', 'rfc1006', 'lapb', 'cspdn');
    this.setting = { stack: this.stack, bitsPerSecond: pick(9600, 57_600), delay: pick(1, 30) };
    this.wires = new Wires(this.network.clock, { ...this.setting });
    this.stations = ['ALPHA', 'BETA', 'GAMMA'].map((name, at) => this.station(name, `10${at}`));
    this.peers = ['YANKEE', 'ZULU'].map((name, at) => this.peer(name, `20${at}`));
    for (const { station, line } of this.stations) {
      station.listen(line);
      station.start({ answering: false });
    }
    this.network.settle(1);
  }

  get hasAddresses() {
    return PROFILES[this.stack].network === 'x25';
  }

  /** The line on which the party with the number `from` calls the number `called`, or answers. */
  line(from, called = from) {
    const { stack } = this;
    const url = `${PROFILES[stack].link === 'tcp-records' ? stack : 'tcp'}://n${called}:1998`;
    this.network.media.set(url, this.wires);
    return { url, stack, ...(this.hasAddresses && { address: from }) };
  }

  station(name, number) {
    const { chance, pick } = this.dice;
    const terminal = this.network.terminal({ ...this.line(number), pageWindow: pick(1, 3, 20) });
    const identifier = `2627-${number}=${name}`;
    terminal.station.changeSettings({
      identifier,
      sendToCallers: chance(0.6),
      collectWhenCalling: chance(0.5),
      redialLimit: pick(1, 2),
    });
    const user = new Meddler(terminal, this.dice);
    if (chance(0.2)) user.setQuota();
    terminal.onEvent = ({ traffic }) => (this.units += traffic?.kind === 'unit' ? 1 : 0);
    watchBounds(terminal);
    return Object.assign(terminal, { name, number, identifier, user });
  }

  /** It borrows a station's identifier only where an address tells them apart, since nothing else can. */
  peer(name, number) {
    const { pick } = this.dice;
    const identifier = `2342-${number}=${name}`;
    const borrowed = this.hasAddresses ? [pick(...this.stations).identifier] : [];
    const identifiers = [
      pick('', identifier),
      '',
      identifier,
      identifier,
      ...borrowed,
      ...borrowed,
    ];
    const overhear = (called) => {
      const station = this.stations.find((one) => one.identifier === called.trim());
      return station ? receivedBy(station).map(({ stored }) => stored[0].reference) : [];
    };
    const manner = pick(...MANNERS);
    const peer = new CarelessPeer(this.dice, { name, identifiers, manner, overhear });
    answerWithScript(this.network, this.line(number), (send) => peer.answer(send));
    return Object.assign(peer, { number, identifier });
  }

  /** A station queues a letter. Most go to the first, so that its mailbox has something to mix. */
  post() {
    const { pick, upTo } = this.dice;
    const [first] = this.stations;
    const addressee = pick(first, first, first, ...this.stations, ...this.peers, ...this.peers);
    const author = pick(...this.stations.filter((station) => station !== addressee));
    const letter = this.addressees.size + 1;
    const pages = Array.from({ length: upTo(6) }, (_, at) =>
      labelledPage(author.name, letter, at + 1, pick(0, 1, 4)),
    );
    const { url } = this.line(author.number, addressee.number);
    const line = { settings: { ...author.line.settings, url } };
    this.addressees.set(`${author.name} ${letter}`, addressee);
    author.user.mendWrites();
    author.station.queue(author.request(pages, { ...to(addressee.number), line }));
  }

  /** A peer calls a station: by choice one that has a letter for it. */
  visit() {
    const { chance, pick } = this.dice;
    const peer = pick(...this.peers);
    const hasLetter = (station) => station.list('outbox').some((d) => d.number === peer.number);
    const visited =
      (chance(0.8) && this.stations.find(hasLetter)) || pick(this.stations[0], ...this.stations);
    const line = this.line(peer.number, visited.number);
    this.visits.push(callWithScript(this.network, line, (send) => peer.call(send)));
  }

  /** A user trashes the document on the line, perhaps loses the call, and thinks again. */
  changeMind() {
    const { network, dice } = this;
    const isSending = ({ station }) => station.calls().some((c) => c.sending?.pagesAcknowledged);
    if (network.quiet) this.post();
    network.clock.runUntil(() => this.stations.some(isSending), 2000);
    const { user } = this.stations.find(isSending) ?? dice.pick(...this.stations);
    user.withdraw();
    this.pass(dice.upTo(24));
    if (dice.chance(0.7)) this.wires.cut();
    user.restore();
  }

  happen() {
    const { pick, upTo } = this.dice;
    const meddle = () => pick(this.stations[0], ...this.stations).user.meddle();
    const visit = () => this.visit();
    const others = [() => this.post(), () => this.changeMind(), () => this.wires.cut()];
    pick(meddle, meddle, meddle, visit, visit, visit, ...others)();
    this.pass(upTo(pick(10, 60, 200)));
  }

  /** Until so many more frames or packets have passed, or none do. */
  pass(units) {
    const target = this.units + units;
    this.network.clock.runUntil(() => this.units >= target, 2000);
  }

  get waiting() {
    const outboxes = this.stations.flatMap((station) => station.list('outbox'));
    return outboxes.filter(({ delivery }) => delivery.state !== 'held');
  }

  /** Until every call has ended and every letter is delivered or held. The waits between redials are skipped. */
  leaveAlone() {
    const { network, stations, visits } = this;
    const quiet = () => network.quiet && visits.every(({ over }) => over);
    for (let round = 0; ; round++) {
      assert.ok(network.clock.runUntil(quiet, LONGEST_CALL), 'calls end');
      if (this.waiting.length === 0) return network.settle(3000);
      assert.ok(round < MOST_ROUNDS, 'redialling ends');
      for (const { database } of stations.map(({ mailbox }) => mailbox)) {
        database.note(() => database.run('UPDATE deliveries SET next_try = 1 WHERE next_try > 1'));
      }
      // A claim that a failing mailbox would not release has to lapse.
      network.clock.runUntil(() => !network.quiet, 3 * MINUTE);
    }
  }
}
