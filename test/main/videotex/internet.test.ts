import { describe, expect, onTestFinished, test } from 'vitest';
import { systemClock } from '../../../src/main/system-clock';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { tcpHost, webSocketHost } from '../../support/videotex-hosts';
import { until } from '../lines/support';
import { btxBlock, damaged, minitelBlock } from '../../protocol/videotex/link/support';
import { TestViewer } from './support';

async function serve(starting) {
  const host = await starting;
  onTestFinished(() => host.close());
  return host;
}

const overTcp = (profile, { url }, { telnet = false, ...more } = {}) =>
  new TestViewer(systemClock).dial(profile, { kind: 'tcp', url, telnet }, more);

const overWebSocket = (profile, { url }, needs = {}, clock = systemClock) =>
  new TestViewer(clock).dial(profile, { kind: 'websocket', url, ...needs });

describe('a call over TCP', () => {
  test('with telnet on answers options and keeps them off the screen', async () => {
    const host = await serve(tcpHost('A\xff\xfb\x01B\xff\xfd\x18C'));
    const viewer = overTcp('prestel', host, { telnet: true });
    await until(() => viewer.text === 'ABC\n' && host.heard.length === 6);
    expect(host.heard).toBe('\xff\xfd\x01\xff\xfc\x18');
  });

  test('with parity on and telnet off shows FF as a block, and sends even parity', async () => {
    const host = await serve(tcpHost('\x41\xff\xc3'));
    const viewer = overTcp('prestel', host, { parity: true });
    await until(() => viewer.text.includes('C'));
    viewer.type('*1');
    viewer.press('hash');
    await until(() => host.heard.length === 3);
    expect(viewer.text).toBe('A■C\n');
    expect(host.heard).toBe('\xaa\xb1\x5f');
    expect(viewer.status.parityErrors).toBe(0);
  });

  test('with both on takes off telnet first, and counts what has odd parity', async () => {
    const host = await serve(tcpHost('\xff\xfb\x03\xff\xff\x43'));
    const viewer = overTcp('prestel', host, { parity: true, telnet: true });
    await until(() => viewer.text.includes('C'));
    expect(viewer.text).toBe('■C\n');
    expect(viewer.status.parityErrors).toBe(1);
  });

  test('to Bildschirmtext carries eight bits, and sends INI and TER', async () => {
    const host = await serve(tcpHost('Gr\xc8u\xfbe'));
    const viewer = overTcp('btx', host);
    await until(() => viewer.text === 'Grüße\n');
    viewer.type('*0#');
    await until(() => host.heard.length === 3);
    expect(host.heard).toBe('\x130\x1c');
  });

  test('to Bildschirmtext takes blocks, and asks for a bad one again', async () => {
    const block = btxBlock('Guten Tag');
    const host = await serve(
      tcpHost(damaged(block, 20), (text, socket) => text === '\x15' && socket.write(block)),
    );
    const viewer = overTcp('btx', host);
    await until(() => host.heard === '\x15\x06');
    expect([viewer.text, viewer.status]).toMatchObject([
      'Guten Tag\n',
      { guarded: true, repeats: 1 },
    ]);
  });

  test('a Minitel asks for error correction, and mends a wrong bit', async () => {
    const replies = { '\x13J': '\x1b:iD', '\x1b:sD': damaged(minitelBlock('Bonjour'), 11) };
    const host = await serve(tcpHost('>', (text, socket) => socket.write(replies[text] ?? '')));
    const viewer = overTcp('minitel', host);
    await until(() => viewer.text.includes('>'));
    viewer.press('error-correction');
    await until(() => viewer.text.includes('>Bonjour'));
    expect(viewer.status).toMatchObject({ guarded: true, repeats: 0 });
  });

  test('the user switches a Minitel to 80 columns and back, and the host hears nothing of it', async () => {
    const host = await serve(tcpHost('one'));
    const viewer = overTcp('minitel', host);
    await until(() => viewer.text.includes('one'));
    const widths = [true, false].map((wide) => {
      viewer.visit.setWide(wide);
      viewer.type('a');
      return viewer.visit.view.rows[1].length;
    });
    await until(() => host.heard.length >= 2);
    expect([widths, host.heard]).toEqual([[80, 40], 'aA']);
  });

  test('answers ENQ with the identity of the entry', async () => {
    const host = await serve(tcpHost('\x05'));
    overTcp('prestel', host, { identity: '4444444444' });
    await until(() => host.heard.length >= 10);
    expect(host.heard).toBe('4444444444');
  });

  test('echoes locally when the service asks, and no longer in the next call', async () => {
    const host = await serve(tcpHost(''));
    const viewer = overTcp('minitel', host);
    await until(() => host.sockets[0] && viewer.status.state === 'connected');
    host.sockets[0].write('\x1b\x3b\x61\x58\x51');
    await until(() => host.heard.endsWith('\x47'));
    // No 13 53 came first: that is a modem's report.
    expect(host.heard).toBe('\x1b\x3b\x63\x58\x47');
    viewer.type('a');
    expect(viewer.text).toContain('\nA');

    host.sockets[0].write('\x1b\x39\x67');
    await until(() => viewer.status.state === 'ended');
    viewer.again();
    await until(() => viewer.status.state === 'connected');
    viewer.type('a');
    expect(viewer.text).not.toContain('A');
  });

  test('when paced holds back a fast host, and loses nothing', async () => {
    const host = await serve(tcpHost(''));
    const viewer = overTcp('prestel', host);
    viewer.setPaced(true);
    const socket = await until(() => host.sockets[0]);
    socket.write(Buffer.alloc(4 << 20));
    socket.end('End');
    await until(() => viewer.visit.pacer.waiting.length > 16_384);
    viewer.type('1');
    await until(() => host.heard === '1');
    expect(viewer.visit.pacer.waiting.length).toBeLessThan(200_000);

    viewer.setPaced(false);
    await until(() => viewer.text === 'End\n' && viewer.status.state === 'ended');
    expect(viewer.status.problem).toBeUndefined();
  });

  test('that is refused says so', async () => {
    const host = await tcpHost('');
    await host.close();
    const viewer = overTcp('prestel', host);
    await until(() => viewer.status.state === 'ended');
    expect(viewer.status.problem).toMatch(/was refused/);
  });
});

describe('a call over a WebSocket', () => {
  test('reads a text frame as one octet a character, and answers in the kind of the last frame', async () => {
    const host = await serve(webSocketHost('Gr\xc8u\xfbe'));
    const viewer = overWebSocket('btx', host);
    await until(() => viewer.text === 'Grüße\n');
    viewer.type('1');
    host.sockets[0].send(Buffer.from(' \xc8a', 'latin1'));
    await until(() => viewer.text === 'Grüße ä\n');
    viewer.type('2');
    await until(() => host.heard === '12');
    expect(host.frames).toEqual(['text', 'binary']);
  });

  test('takes a text frame that is not UTF-8 as octets', async () => {
    const host = await serve(webSocketHost(''));
    const viewer = overWebSocket('btx', host);
    (await until(() => host.sockets[0])).send(Buffer.from('\xc8o', 'latin1'), { binary: false });
    await until(() => viewer.text !== '\n');
    expect(viewer.text).toBe('ö\n');
  });

  test('offers its subprotocol, pings as often as told, and answers pings', async () => {
    const clock = new VirtualClock();
    const host = await serve(webSocketHost(''));
    const viewer = overWebSocket('prestel', host, { subprotocol: 'tty', pingSeconds: 10 }, clock);
    clock.advance(0);
    await until(() => viewer.status.state === 'connected');
    clock.advance(35_000);
    const [socket] = host.sockets;
    socket.ping('hello');
    expect(String(await new Promise((pong) => socket.once('pong', pong)))).toBe('hello');
    expect([socket.protocol, host.pings]).toEqual(['tty', 3]);

    viewer.visit.hangUp();
    await until(() => viewer.status.state === 'ended');
    clock.advance(0);
    expect([viewer.status.problem, clock.pending]).toEqual([undefined, 0]);
  });

  test('ends with a sentence at a message of more than a megabyte', async () => {
    const host = await serve(webSocketHost(Buffer.alloc((1 << 20) + 1)));
    const viewer = overWebSocket('minitel', host);
    await until(() => viewer.status.state === 'ended');
    expect(viewer.status.problem).toMatch(/frame that cannot be taken/);
  });

  test.each([
    ['a web page', 'HTTP/1.1 404 Not Found\r\n\r\n'],
    ['a plain TCP service', '\x0cWelcome\r\n'],
  ])('to %s says that it is no WebSocket', async (_, greeting) => {
    const host = await serve(tcpHost(greeting));
    const viewer = overWebSocket('minitel', { url: `ws://127.0.0.1:${host.port}` });
    await until(() => viewer.status.state === 'ended');
    expect(viewer.status.problem).toMatch(/did not open a WebSocket/);
  });

  test('can be given up while the host keeps silent', async () => {
    const host = await serve(tcpHost(''));
    const viewer = overWebSocket('minitel', { url: `ws://127.0.0.1:${host.port}` });
    await until(() => host.heard.includes('Upgrade'));
    viewer.visit.hangUp();
    await until(() => host.hangUps === 1);
    expect(viewer.status).toMatchObject({ state: 'ended', problem: undefined });
  });
});
