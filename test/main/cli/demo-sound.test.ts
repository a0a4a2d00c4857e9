import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { installation } from '../../support/command';
import { temporaryFolder } from '../../support/folders';

test('the sound of the demo can be recorded, and read again as both calls', async () => {
  const [teletex, wav] = [installation(), join(temporaryFolder(), 'call.wav')];
  const demo = await teletex.run('demo', '--fast', '--wav', wav);
  expect(demo).toMatchObject({ status: 0, stdout: expect.stringContaining('Dear DEMO') });
  expect(demo.stderr).toMatch(/ringing tone[^]*answer tone[^]*Connected by V.26 bis/);
  expect((await teletex.run('decode', wav)).stdout).toMatch(
    /#1 .*Grüße aus Köln[^]*#2 .*Dear DEMO/,
  );
});

test.skipIf(process.platform === 'win32')(
  'the player gets the dial tone, and may fail',
  async () => {
    const folder = temporaryFolder();
    // It takes four seconds, and then fails.
    const script = `#!/bin/sh\nhead -c 384000 > "${folder}/played"\necho unplugged >&2\n`;
    writeFileSync(join(folder, 'sox'), script, { mode: 0o755 });
    const environment = { PATH: folder + delimiter + process.env.PATH };
    const demo = installation({ environment }).start('demo', '--play', 100);
    await demo.says('There is no sound. sox cannot play (unplugged)');
    await demo.says('ringing tone');
    const played = readFileSync(join(folder, 'played'));
    // On a busy machine the tone has gaps, so its pitch is taken from its usual cycle.
    const rises = [];
    for (let at = 2; at < played.length && rises.length < 32; at += 2) {
      if (played.readInt16LE(at) >= 1000 && played.readInt16LE(at - 2) < 1000) rises.push(at / 2);
    }
    const cycles = rises.slice(1).map((rise, at) => rise - rises[at]);
    expect(48_000 / cycles.sort((a, b) => a - b)[15]).toBeCloseTo(425, -1);
  },
);

test.each([
  [['--wav', 'unused.wav', '--modem', 'v80'], 'Only the software modem makes sound'],
  [['--modem', 'software', '--rate', 300], 'leave out --rate'],
  [['--set', 'modulation=v21'], 'Only the software modem has v21'],
])('demo %j is refused', async (words, sentence) => {
  expect(await installation().run('demo', ...words)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(sentence),
  });
});
