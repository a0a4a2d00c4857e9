import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { installation } from '../../support/command';

test('demo exchanges two letters and says that the line is simulated', async () => {
  const a = installation();
  const { status, stdout, stderr } = await a.run('demo');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Grüße aus Köln![^]*Dear DEMO/);
  expect(stderr).toContain('simulated');
  expect(existsSync(a.home)).toBe(false);
});

test.each([
  ['--stack lapb --modem v80', /full-duplex.*ATDT2400/s, 'X.25 Call request'],
  ['--modem none --framing sync', /half-duplex(?!.*ATD)/s, 'X.25 Call request'],
  ['--stack cspdn --rate 300', /300 bit\/s/, 'T.70 network Data'],
  ['--stack aps-v42', /full-duplex/, 'X.445 cr-NPDU'],
  ['--noise 0.001', /one bit in 1000/, 'Damaged'],
  ['--set pageWindow=5', /half-duplex/, '"name":"Window size","value":"5"'],
])('demo --fast %s goes as asked', async (flags, said, captured) => {
  const a = installation();
  const { status, stdout, stderr } = await a.run(
    'demo',
    '--fast',
    '--capture',
    'c.pcapng',
    ...flags.split(' '),
  );
  expect(status).toBe(0);
  expect(stdout).toContain('Dear DEMO');
  expect(stderr).toMatch(said);
  expect((await a.run('decode', 'c.pcapng', '--json')).stdout).toContain(captured);
});

test('demo fails on a line that is too noisy', async () => {
  const { status, stdout } = await installation().run('demo', '--fast', '--noise', 0.01);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
});
