/** The built command in real time. Calls that do not depend on each other run side by side. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installation } from '../../../support/command';
import { temporaryFolder } from '../../../support/folders';
import { freePort } from '../../../support/loopback';
import { hasNamespaces, loopbackNamespace } from '../../../support/namespace';
import { baresip, kamailio } from '../../../support/sip-peers';
import { needPackage } from '../../../support/system-tools';

const PASSWORD = 'Circle-Of-Life';
const LETTER = 'Grüße über das Internet\n';

function network(context, ...packages) {
  needPackage(context, 'iproute2, and leave to make a network namespace', hasNamespaces());
  for (const name of packages) needPackage(context, name);
  return loopbackNamespace();
}

function sound(...effects) {
  const path = join(temporaryFolder(), 'sound.wav');
  execFileSync('sox', [
    '-D',
    '-n',
    '-r',
    '8000',
    '-b',
    '16',
    path,
    ...effects.join(' ').split(' '),
  ]);
  return path;
}

const send = (home, to, ...line) =>
  home.run('send', home.file('letter.txt', LETTER), '--to', to, ...line);

test('a letter goes through Kamailio from TCP to UDP, and no password is left anywhere', async (context) => {
  const inside = await network(context, 'kamailio');
  const registrar = await kamailio(inside, PASSWORD);
  const account = (user) => ['--line', `sip://${user}@127.0.0.1:5090`, '--set', 'register=on'];
  const withPassword = (environment) => installation({ inside, environment });
  const sender = withPassword({ TELETEX_SIP_PASSWORD: PASSWORD });
  const file = installation().file('password', `${PASSWORD}\n`);
  const receiver = withPassword({ TELETEX_SIP_PASSWORD_FILE: file });
  const listener = await receiver.listen('--calls', 1, ...account(621));

  await sender.run('lines', 'save', 'Office', ...account(620), '--set', 'transport=tcp');
  const [sent, wrong, missing, unknown] = await Promise.all([
    send(sender, 621, '--line', 'Office', '--capture', 'call.pcapng'),
    withPassword({ TELETEX_SIP_PASSWORD: 'guess' }).run('lines', 'test', ...account(622)),
    withPassword({}).run('listen', ...account(623)),
    send(withPassword({ TELETEX_SIP_PASSWORD: PASSWORD }), 999, ...account(624)),
  ]);
  expect(sent).toMatchObject({ status: 0 });
  expect(await listener.ended).toMatchObject({ status: 0 });
  expect((await receiver.run('export', 1)).stdout).toBe(LETTER);
  expect(registrar.log()).toMatch(/\[INVITE 621 tcp\][^]*\[ACK 621 tcp\][^]*\[BYE /);

  expect([wrong, missing, unknown]).toMatchObject([
    { status: 1, stderr: expect.stringMatching(/^The password for 622 was not accepted: .*\n$/) },
    {
      status: 1,
      stderr: expect.stringMatching(/^There is no password .*TELETEX_SIP_PASSWORD.*\n$/),
    },
    { status: 1, stderr: expect.stringContaining('There is no such number (SIP 404') },
  ]);
  const gone = await sender.run('lines', 'test', '--line', 'Office', '--to', 621);
  expect(gone.stderr).toContain('SIP 404');

  const lines = await sender.run('lines', 'list', '--json');
  const written = [sender, receiver].flatMap(({ folder }) =>
    readdirSync(folder, { recursive: true })
      .map((name) => join(folder, name))
      .filter((path) => statSync(path).isFile())
      .map((path) => readFileSync(path, 'latin1')),
  );
  expect([...written, lines.stdout, sent.stderr, listener.output().stderr].join()).not.toContain(
    PASSWORD,
  );
});

test('baresip hears our SABM, hears our answer tone, holds and resumes, and is told of no common codec', async (context) => {
  const inside = await network(context, 'baresip', 'sox');
  const at = (port) => ['--line', `sip://030123@127.0.0.1:${port}`];

  const called = async () => {
    const phone = await baresip(inside, {
      port: 5070,
      sound: sound('synth 3.3 sine 2100 vol 0.15 pad 1 4'),
    });
    const home = installation({ inside });
    expect((await send(home, '030123', ...at(5070))).status).toBe(1);
    const mode = ['--mode', 'v26bis', '--framing', 'sync'];
    const { stdout } = await home.run('modem', 'demodulate', ...mode, await phone.recording());
    expect(stdout.replaceAll(' ', '')).toMatch(/^013f$/im);
  };

  const calling = async () => {
    const listener = await installation({ inside }).listen(...at(5072));
    const phone = await baresip(inside, { port: 5074, sound: sound('trim 0 100') });
    phone.type('/dial sip:891234@127.0.0.1:5072;transport=tcp\n');
    await phone.says(/\[0:00:04\]/);
    phone.type('/hold\n');
    await phone.says(/a=recvonly/);
    phone.type('/resume\n');
    await phone.says(/a=recvonly[^]*200 OK[^]*a=sendrecv/);
    phone.type('/hangup\n');
    await listener.says('A call from 030123 came to nothing');
    const words = [await phone.recording(), '-n', 'sinc', '1900-2300', 'stat'];
    const report = execFileSync('sh', ['-c', 'sox "$@" 2>&1', 'sh', ...words], {
      encoding: 'utf8',
    });
    expect(Number(/RMS +amplitude: +(\S+)/.exec(report)[1])).toBeGreaterThan(0.02);
  };

  const mismatched = async () => {
    await baresip(inside, { port: 5076, sound: sound('trim 0 5'), codec: 'gsm' });
    const { stderr } = await send(installation({ inside }), '030123', ...at(5076));
    expect(stderr).toContain('The other end has no codec in common with us');
  };

  await Promise.all([called(), calling(), mismatched()]);
});

test('the exchange takes a call on one SIP port, and dials out on another', async () => {
  const [office, sender, receiver] = [installation(), installation(), installation()];
  const [ours, theirs] = [await freePort(), await freePort()].map(
    (port) => `sip://127.0.0.1:${port}`,
  );
  const ports = {
    visitors: { listen: ours, line: { stack: 'pspdn' } },
    far: { dial: theirs, number: '4711', address: '2342101', line: { stack: 'lapx' } },
  };
  const exchange = office.start(
    'exchange',
    '--config',
    office.file('x.yaml', JSON.stringify({ ports })),
  );
  await Promise.all([exchange.says('listening'), receiver.listen('--line', theirs)]);
  expect(await send(sender, 2342101, '--line', ours, '--stack', 'pspdn')).toMatchObject({
    status: 0,
  });
  expect((await receiver.run('export', 1)).stdout).toBe(LETTER);
});
