import { writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { installation } from '../../../support/command';
import { temporaryFolder } from '../../../support/folders';

/** Installations whose sound cards are files, joined as if by cables. */
function withCables() {
  const folder = temporaryFolder();
  const script = `#!/bin/sh\nexec "${process.execPath}" "${resolve('test/support/sox-stand-in.mjs')}" "$@"\n`;
  writeFileSync(join(folder, 'sox'), script, { mode: 0o755 });
  return () =>
    installation({ environment: { CABLES: folder, PATH: folder + delimiter + process.env.PATH } });
}

const card = (input, output) => ['--line', `audio:${input}`, '--set', `output=${output}`];

describe.skipIf(process.platform === 'win32')('a simulated sound card', () => {
  test.each(['lapx', 'lapb'])('carries two letters over a cable under %s', async (stack) => {
    const install = withCables();
    const [sender, receiver] = [install(), install()];
    const listener = await receiver.listen(
      '--calls',
      2,
      '--stack',
      stack,
      ...card('there', 'back'),
    );
    for (const [at, text] of ['Grüße\n', 'Nochmals\n'].entries()) {
      const words = [sender.file('letter.txt', text), '--to', 1, '--stack', stack];
      expect(await sender.run('send', ...words, ...card('back', 'there'))).toMatchObject({
        status: 0,
      });
      expect((await receiver.run('export', at + 1)).stdout).toBe(text);
    }
    expect(await listener.ended).toMatchObject({ status: 0 });
  });

  test('passes the loopback test, shows a level, and names each thing that is wrong', async () => {
    const install = withCables();
    const results = await Promise.all([
      install().run('lines', 'loopback'),
      install().run('lines', 'level', '--line', 'audio:quiet', '--seconds', 1),
      install().run('lines', 'loopback', ...card('in', 'out')),
      install().run('listen', '--line', 'audio:missing'),
      installation({ environment: { PATH: temporaryFolder() } }).run(
        'lines',
        'level',
        '--set',
        'player=alsa',
      ),
      install().run('lines', 'level', '--line', 'xot://localhost'),
    ]);
    const said = (status, pattern) => ({ status, stderr: expect.stringMatching(pattern) });
    expect(results).toMatchObject([
      { status: 0, stdout: expect.stringMatching(/at -13 dBm0, \d\d dB above the noise: good/) },
      { status: 0, stdout: `${'.'.repeat(30)} -90 dBm0, too quiet for a carrier\n`.repeat(5) },
      said(1, /^The test tones did not come back: .*\n$/),
      said(1, /^sox cannot \w+ \(.*No such device\): .*\n$/),
      said(1, /through a\w+, which is not installed: install alsa-utils/),
      said(2, /has no sound card/),
    ]);
  });
});
