/** The Network that most tests need: two stations that can call each other, on any profile. */
import { SimulatedModemPair } from '../../src/protocol/simulation/modem-pair';
import { PROFILES } from '../../src/protocol/stack/profiles';
import { Network } from './network';
import { to } from './terminal';
import { Wires } from './wires';

const PARTIES = {
  a: { identifier: '2627-891234=ALPHA', number: '891234' },
  b: { identifier: '2342-19201005=BETA', number: '19201005' },
};

/**
 * Stations `a` and `b`. `line` is the line settings of both, and `lineB` what differs at `b`; the rest
 * are the conditions of the simulated line, which can be changed later through `conditions`.
 */
export function twoStations({ line = {}, lineB = {}, homes = {}, ...given } = {}) {
  const { stack = 'lapx' } = line;
  const { link, facing } = PROFILES[stack];
  const [records, switched] = [link === 'tcp-records', facing === 'network'];
  const conditions = {
    bitsPerSecond: 9600,
    halfDuplex: link === 'lapx' || link === 'multipoint',
    turnRound: 25,
    ...(records && { claimedRate: 'unknown' }),
    ...(line.framing === 'sync' && { bitsPerOctet: 8 }),
    ...given,
  };
  const network = new Network();
  const pair = new SimulatedModemPair(network.clock, conditions);
  const wires = new Wires(network.clock, conditions);
  network.media.set('phone', pair);

  const scheme = records ? stack : (line.modem === 'none' || switched) && 'tcp';
  const [a, b] = ['a', 'b'].map((end) => {
    const url = scheme ? `${scheme}://${end}:1998` : `serial:${end}`;
    const moreLines = `tcp://${end}:1999`;
    network.media.set(url, wires).set(moreLines, wires);
    const leased = switched && { leased: true, ...(stack === 'multilink' && { moreLines }) };
    const settings = { url, ...leased, ...line, ...(end === 'b' && lineB) };
    const terminal = network.terminal(settings, homes[end]);
    terminal.mailbox.settings.change({ identifier: PARTIES[end].identifier });
    return Object.assign(terminal, PARTIES[end]);
  });
  introduce(a, b);
  introduce(b, a);
  // A terminal that faces a network needs one: an exchange with a leased line to each station.
  if (switched) {
    network.exchange(JSON.stringify({ ports: { a: portFor(a, line), b: portFor(b, line) } }));
  }
  const cut = () => [pair, wires].forEach((medium) => medium.cut());
  return Object.assign(network, { a, b, conditions, pair, cut });
}

/** Makes `other` the usual recipient, on the line that reaches it. */
function introduce(terminal, other) {
  const { settings } = terminal.line;
  const direct = settings.modem === 'none' && !settings.leased;
  const { url } = direct ? other.line.settings : settings;
  terminal.other = other;
  terminal.usual = { ...to(other.number), line: { settings: { ...settings, url } } };
}

function portFor({ number, line: { settings } }, line) {
  const { url, moreLines } = settings;
  return { listen: moreLines ? [url, moreLines] : url, address: number, line };
}
