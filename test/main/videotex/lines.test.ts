import { describe, expect, onTestFinished, test } from 'vitest';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { driverSettings } from '../../../src/main/lines/modem-access';
import { Station } from '../../../src/main/station/station';
import { systemClock } from '../../../src/main/system-clock';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { SimulatedModemPair } from '../../../src/protocol/simulation/modem-pair';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { XotHost } from '../../protocol/x29/host';
import { unit } from '../../protocol/x25/support';
import { answer, driverOn } from '../../support/access';
import { loopbackServer } from '../../support/loopback';
import { startModemPair } from '../../support/modem-pair';
import { Network } from '../../support/network';
import { needPackage } from '../../support/system-tools';
import { listen, until } from '../lines/support';
import { TestViewer } from './support';

const BY_MODEM = { kind: 'modem', line: 'Modem', number: '3615', v23: true };

function realStation() {
  const station = new Station(new Mailbox(undefined));
  onTestFinished(() => new Promise((done) => station.close(done)));
  return station;
}

/** A station whose modem is waiting for Teletex calls, and a service behind a second modem. */
function telephoneWorld(conditions = {}) {
  const clock = new VirtualClock();
  const pair = new SimulatedModemPair(clock, { bitsPerSecond: 1200, ...conditions });
  const openAccess = (settings, _, emit) => driverOn(pair.a, driverSettings(settings), emit);
  const station = new Station(new Mailbox(undefined), { clock, openAccess });
  const commands = [];
  station.watch(({ event }) => event?.direction === 'sent' && commands.push(event.text));
  station.lines.save({ name: 'Modem', settings: { url: 'serial:a' }, answers: true });
  station.listen(station.lines.find('Modem'));
  const service = answer(driverOn(pair.b));
  clock.advance(10_000);
  const run = (done) => expect(clock.runUntil(done, 200_000)).toBe(true);
  return { clock, pair, station, commands, service, run, viewer: new TestViewer(clock, station) };
}

describe('a call by modem', () => {
  test('borrows an answering modem, asks for V.23, adds parity, and gives the modem back', () => {
    const { clock, pair, station, commands, service, run, viewer } = telephoneWorld();
    viewer.dial('minitel', BY_MODEM, { parity: true });
    run(() => /3615/.test(viewer.status.step));
    run(() => service.ends[0]?.text.length === 2);
    service.ends[0].write('\x0c\xcf\x4b');
    run(() => viewer.text.includes('OK'));
    viewer.press('envoi');
    run(() => service.ends[0].text.length === 4);
    expect(service.ends[0].text).toBe('\x93\x53\x93\x41');
    expect(pair.dialled).toEqual(['3615']);
    expect(commands).toContain('AT+MS=V23C,0');

    commands.length = 0;
    service.ends[0].line.close();
    run(() => viewer.status.state === 'ended');
    clock.advance(20_000);
    expect(viewer.status.problem).toBeUndefined();
    expect(station.answering()).toMatchObject([{ line: 'Modem', state: 'listening' }]);
    expect(commands).toContain('ATZ');
    expect(commands.slice(commands.lastIndexOf('ATZ'))).not.toContain('AT+MS=V23C,0');
  });

  test('to a busy number says so', () => {
    const { run, viewer } = telephoneWorld({ obstacle: 'busy' });
    viewer.dial('minitel', BY_MODEM);
    run(() => viewer.status.state === 'ended');
    expect(viewer.status.problem).toMatch(/busy/);
  });

  test('that is given up while it rings leaves the modem answering', () => {
    const { clock, pair, station, run, viewer } = telephoneWorld({ obstacle: 'no-answer' });
    viewer.dial('minitel', BY_MODEM);
    run(() => pair.dialled.length === 1);
    viewer.visit.hangUp();
    clock.advance(30_000);
    expect(station.answering()).toMatchObject([{ state: 'listening' }]);
  });

  test.each([
    [{ line: 'Nowhere' }, /no saved line/],
    [{ line: 'Practice' }, /leads to a Teletex terminal/],
    [{ line: 'xot://localhost' }, /no modem/],
    [{ number: '1\rATZ' }, /dial/],
  ])('with %j dials nothing', (change, sentence) => {
    const { clock, pair, viewer } = telephoneWorld();
    expect(() => viewer.dial('minitel', { ...BY_MODEM, ...change })).toThrow(sentence);
    clock.advance(60_000);
    expect([viewer.visit, pair.dialled]).toEqual([undefined, []]);
  });

  test('runs through a serial port', async (context) => {
    needPackage(context, 'socat');
    const modems = await startModemPair({ bitsPerSecond: 1200 });
    onTestFinished(() => modems.stop());
    const service = await listen(`serial:${modems.b}`, 'hayes');
    const viewer = new TestViewer(systemClock, realStation());
    viewer.dial('prestel', { ...BY_MODEM, line: `serial:${modems.a}` }, { parity: true });
    (await until(() => service.ends[0])).write('\x0c\xcf\x4b');
    await until(() => viewer.text === 'OK\n');
    viewer.press('return');
    await until(() => service.ends[0].text !== '');
    expect(service.ends[0].text).toBe('\x8d');
  });
});

describe('a call over X.25', () => {
  test('reaches an X.29 host by XOT, and ends when the host invites it to clear', async () => {
    let host;
    const server = await loopbackServer((socket) => {
      host = new XotHost((octets) => socket.write(octets));
      socket.on('data', (octets) => host.receive(octets));
    });
    onTestFinished(() => server.close());
    const viewer = new TestViewer(systemClock, realStation());
    viewer.dial('btx', { kind: 'x25', line: `xot://127.0.0.1:${server.port}`, number: '1910' });
    await until(() => viewer.status.state === 'connected');
    expect(host.packets[0]).toMatch(/^0B 04 19 10 .* 01 00 00 00$/);

    host.say('Gr\xc8u\xfbe');
    await until(() => viewer.text === 'Grüße\n');
    viewer.type('*0#');
    await until(() => host.texts.join('') === '\x130\x1c');
    host.message('01');
    await until(() => viewer.status.state === 'ended');
    expect(viewer.status.problem).toBeUndefined();
  });

  test('calls again on a new TCP connection when an XOT host refuses the sizes and closes', async () => {
    const hosts = [];
    const server = await loopbackServer((socket) => {
      const refuses = hosts.length === 0;
      const host = new XotHost((octets) => (refuses ? socket.end(octets) : socket.write(octets)));
      if (refuses) host.answer = '13 03 42';
      hosts.push(host);
      socket.on('data', (octets) => host.receive(octets));
    });
    onTestFinished(() => server.close());
    const viewer = new TestViewer(systemClock, realStation());
    viewer.dial('btx', { kind: 'x25', line: `xot://127.0.0.1:${server.port}`, number: '1910' });
    await until(() => viewer.status.state === 'connected');
    expect(hosts[1].packets[0]).toMatch(/^0B 04 19 10 06 42 07 07 43 02 02/);
    hosts[1].message('01');
    await until(() => viewer.status.state === 'ended');
  });

  test('dials a saved LAPX line, holds the window shut while it paces, and clears', () => {
    const network = new Network();
    const { station } = network.terminal({ url: 'serial:pad-a' });
    station.lines.save({ name: 'Network', settings: { url: 'serial:pad-a' }, answers: false });
    const { settings } = station.lines.find('Network');
    let far;
    network.access({ ...settings, url: 'serial:pad-b' }).answer({
      ready: () => {},
      connected: (line) => (far = network.endpoint(line, settings, 'called')),
    });
    const viewer = new TestViewer(network.clock, station);
    viewer.setPaced(true);
    viewer.dial('prestel', { kind: 'x25', line: 'Network', number: '234', dial: '555' });
    network.until(() => viewer.status.state === 'connected');
    expect(network.media.get('pad').dialled).toEqual(['555']);

    const [host] = far.answered;
    host.send(...Array.from({ length: 1000 }, () => unit(latin1Octets('x'.repeat(100)))));
    viewer.type('7');
    network.settle(30_000);
    expect(host.units.map(({ data }) => latin1Text(data))).toEqual(['7']);
    expect(host.outgoing.length).toBeGreaterThan(700);

    viewer.visit.hangUp();
    network.until(() => viewer.status.state === 'ended');
    expect([host.clearings, viewer.status.problem]).toEqual([1, undefined]);
  });

  test('on a line without X.25 is refused before it is dialled', () => {
    const route = { kind: 'x25', line: 'rfc1006://localhost', number: '1' };
    const { station, clock } = telephoneWorld();
    expect(() => new TestViewer(clock, station).dial('minitel', route)).toThrow(/needs X.25/);
  });
});
