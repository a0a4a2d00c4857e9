import { once } from 'node:events';
import { connect } from 'node:net';
import { dirname } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { threadsFrom } from '../../../../src/main/lines/sound/thread';
import { systemClock } from '../../../../src/main/system-clock';
import { answer, closeAccess, dial } from '../../../support/access';
import { COMMAND_ENTRY } from '../../../support/entry';
import { freePort } from '../../../support/loopback';
import { EVERY_OCTET } from '../../../support/octets';
import { registrarFor, sdp, sipLine, sipResponse, udpPeer } from '../../../support/sip';

const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 10 });

function line(port, settings = {}, context = {}) {
  const access = sipLine(
    { url: `sip://620@127.0.0.1:${port}`, stack: 'lapb', ...settings },
    context,
  );
  onTestFinished(() => closeAccess(access));
  return access;
}

async function peer(reply) {
  const made = await udpPeer(reply);
  onTestFinished(made.close);
  return made;
}

async function listening(access) {
  const listener = answer(access);
  await until(() => listener.news.length > 0);
  return listener;
}

const faultOf = (call) => until(() => call.fault);
const texts = ({ got }) => got.map(String);

const invite = (body, more = {}) => {
  const { method = 'INVITE', number = 1, to = '<sip:620@test>' } = more;
  return [
    ...[
      `${method} sip:620@127.0.0.1 SIP/2.0`,
      `Via: SIP/2.0/UDP far;branch=z9hG4bK${method}${number}`,
    ],
    ...[
      'From: <sip:030123@test>;tag=1',
      `To: ${to}`,
      'Call-ID: c',
      `CSeq: ${number} ${method}`,
      '',
      body,
    ],
  ].join('\r\n');
};

describe('two direct lines', () => {
  it.each(['udp', 'tcp'])(
    'carry every octet both ways by %s, one call at a time',
    async (transport) => {
      const port = await freePort();
      const listener = await listening(line(port, { transport }));
      const call = dial(line(port, { transport }));
      await until(() => call.end && listener.ends[0]);
      const [near, far] = [call.end, listener.ends[0]];
      for (const end of [near, far]) end.write(EVERY_OCTET);
      expect((await faultOf(dial(line(port, { transport })))).code).toBe('busy');
      await until(() => near.text.length >= 256 && far.text.length >= 256);
      expect([near.text, far.text]).toEqual([EVERY_OCTET, EVERY_OCTET]);
      near.write('last words');
      near.line.close();
      await until(() => near.closings && far.closings);
      expect([near.fault, far.text.slice(256, 266)]).toEqual([undefined, 'last words']);
    },
  );

  it('leave the called one free when the caller changes its mind', async () => {
    const port = await freePort();
    const called = line(port);
    const listener = await listening(called);
    const first = dial(line(port));
    await until(() => called.events.some(({ step }) => step === 'answering'));
    first.cancel();
    await until(() => called.events.some(({ kind }) => kind === 'notice'));
    dial(line(port));
    await until(() => listener.ends.length === 1);
    expect([first.end, first.fault]).toEqual([undefined, undefined]);
  });
});

describe('a call that fails says why', () => {
  it('when the called line does not allow our address', async () => {
    const port = await freePort();
    const called = line(port, { allow: '192.0.2.0/24' });
    await listening(called);
    const stranger = await peer();
    stranger.send(invite(sdp(stranger.port)), port);
    expect((await faultOf(dial(line(port, { transport: 'tcp' })))).code).toBe('connection-lost');
    expect([stranger.got, called.events]).toEqual([[], []]);
  });

  it.each(['udp', 'tcp'])('when nothing listens by %s, without waiting 32 s', async (transport) => {
    expect((await faultOf(dial(line(await freePort(), { transport })))).code).toBe('refused');
  });

  it('when no sound comes back, and hangs up', async () => {
    const sound = await peer();
    const far = await peer((request) => sipResponse(request, '200 OK', [], sdp(sound.port)));
    expect((await faultOf(dial(line(far.port)))).code).toBe('one-way-audio');
    await until(() => texts(far).some((text) => text.startsWith('BYE')));
    expect(sound.got.length).toBeGreaterThan(100);
  });

  it('when all that comes back is its own echo', async () => {
    const mirror = await peer((packet) => Buffer.from(packet, 'latin1'));
    const far = await peer((request) => sipResponse(request, '200 OK', [], sdp(mirror.port)));
    const call = dial(line(far.port, { stack: 'lapx' }));
    await until(() => mirror.got.length > 400);
    expect(call.end).toBeUndefined();
  });

  it('when a direct line is challenged, to which it gives no digest', async () => {
    const far = await peer(registrarFor('secret'));
    expect((await faultOf(dial(line(far.port)))).code).toBe('account-wanted');
    expect(texts(far).join()).not.toContain('Authorization');
  });
});

describe('a registered line', () => {
  const REGISTER = { register: true };

  it('takes a call from its registrar, says nothing to anybody else, and leaves when closed', async () => {
    const [registrar, stranger] = [await peer(registrarFor('Grüße')), await peer()];
    const access = line(registrar.port, REGISTER, { password: 'Grüße' });
    expect((await listening(access)).news).toEqual(['ready']);
    const port = Number(/^Contact: .*:(\d+)>/m.exec(texts(registrar)[0])[1]);
    stranger.send(invite(sdp(stranger.port)), port);
    registrar.send(invite(sdp(stranger.port)), port);
    await until(() => texts(registrar).some((text) => text.startsWith('SIP/2.0 200')));
    const told = access.events.filter(({ kind }) => kind !== 'sip');
    expect(told).toMatchObject([{ text: 'A call from 030123: answering' }]);
    await closeAccess(access);
    expect(stranger.got).toEqual([]);
    expect(texts(registrar).findLast((text) => text.startsWith('REG'))).toMatch(
      /expires=0[^]*Authorization/,
    );
  });

  it('tells the monitor of each message both ways, but not its digest', async () => {
    const registrar = await peer(registrarFor('secret'));
    const access = line(registrar.port, REGISTER);
    await listening(access);
    const [, digest] = /response="(\w{32})"/.exec(texts(registrar).join());
    const overheard = access.events.map(
      ({ direction, message }) => `${direction} ${Buffer.from(message)}`,
    );
    expect(
      new Set(
        overheard.map((text) =>
          text
            .split(' ', 3)
            .join(' ')
            .replace(/ sip:.*/, ''),
        ),
      ),
    ).toEqual(new Set(['sent REGISTER', 'received SIP/2.0 401', 'received SIP/2.0 200']));
    expect(overheard.join()).toContain('Authorization: Digest username="620"');
    expect(overheard.join()).not.toContain(digest);
  });

  it('does not keep trying a wrong password, but tries a new one at once', async () => {
    const registrar = await peer(registrarFor('right'));
    let [password, asked] = ['wrong', 0];
    const secrets = { password: () => (asked++, password) };
    const listener = await listening(line(registrar.port, REGISTER, { secrets }));
    const before = asked;
    await until(() => asked > before + 1);
    const digests = texts(registrar).filter((text) => text.includes('Authorization'));
    expect([listener.news, new Set(digests).size]).toEqual([['wrong-password'], 1]);
    password = 'right';
    await until(() => listener.news.includes('ready'));
  });

  it.each(['udp', 'tcp'])('names a registrar that is not there by %s', async (transport) => {
    const access = line(await freePort(), { ...REGISTER, transport });
    expect((await faultOf(dial(access))).code).toBe('registrar-unreachable');
  });
});

describe('a listener', () => {
  it('says that its port is taken', async () => {
    expect((await listening(line((await peer()).port))).news).toEqual(['address-in-use']);
  });

  it('closes a TCP connection that is not SIP', async () => {
    const port = await freePort();
    await listening(line(port, { transport: 'tcp' }));
    const socket = connect(port, '127.0.0.1').on('error', () => {});
    socket.resume().write('x'.repeat(20_000));
    await new Promise((closed) => socket.on('close', closed));
    const next = connect(port, '127.0.0.1');
    next.write(invite('', { method: 'OPTIONS' }));
    expect(String((await once(next, 'data'))[0])).toMatch(/^SIP\/2.0 200/);
    next.destroy();
  });

  it('moves its sound and changes its law on a re-INVITE, and refuses T.38, in one stream', async () => {
    const [port, far, first, second] = [await freePort(), await peer(), await peer(), await peer()];
    await listening(line(port));
    const exchange = async (number, body, to) => {
      far.send(invite(body, { number, to }), port);
      const final = RegExp(`^SIP/2.0 [2-6][^]*CSeq: ${number} `);
      const response = await until(() => texts(far).find((text) => final.test(text)));
      const tagged = /^To: (.*)/m.exec(response)[1];
      far.send(invite('', { method: 'ACK', number, to: tagged }), port);
      return { status: response.slice(8, 11), to: tagged };
    };
    const { to } = await exchange(1, sdp(first.port));
    await until(() => first.got.length > 5);
    expect((await exchange(2, sdp(0, '8', 'm=image 9 udptl t38'), to)).status).toBe('488');
    expect((await exchange(3, sdp(second.port, '0'), to)).status).toBe('200');
    await until(() => second.got.length > 5);
    const [before, after] = [first.got.at(-1), second.got[0]];
    expect([before[1], after[1], after.readUInt32BE(8)]).toEqual([8, 0, before.readUInt32BE(8)]);
    expect((after.readUInt32BE(4) - before.readUInt32BE(4)) >>> 0).toBe(160);
  });
});

it("goes on sending while the program's own thread stands still", async () => {
  const sound = await peer();
  const far = await peer((request) => sipResponse(request, '200 OK', [], sdp(sound.port)));
  const openThread = threadsFrom(dirname(COMMAND_ENTRY));
  dial(line(far.port, {}, { clock: systemClock, openThread }));
  await until(() => sound.got.length > 0);
  const before = sound.got.length;
  // Longer than a modem on this thread would make up for afterwards.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2200);
  for (let turn = 0; turn < 10; turn++) await new Promise(setImmediate);
  expect(sound.got.length - before).toBeGreaterThan(60);
});
