/** Telewriting as other programs see it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { sheetImage } from '../../../src/main/files/export/sheet-image';
import { readSheet } from '../../../src/protocol/t150/picture/sheet-file';
import { joined } from '../../support/audio';
import { installation } from '../../support/command';
import { OtherModems } from '../../support/other-modems';
import { needPackage } from '../../support/system-tools';
import { circle, planStroke, twoTerminals } from '../../support/telewriting';

test('minimodem reads our words: eight bits, low one first, and even parity', (context) => {
  needPackage(context, 'minimodem');
  needPackage(context, 'sox');
  const [others, pieces] = [new OtherModems(), []];
  onTestFinished(() => others.remove());
  const { clock, a } = twoTerminals({ sent: (samples) => pieces.push(samples.slice()) });
  clock.advance(planStroke(clock, a, circle(200, 200, 90, 80)) + 2000);
  const sent = a.passed.flatMap(({ what }) => (typeof what === 'string' ? [] : [...what]));
  const wav = others.write(joined(...pieces));
  const rows = others.timed(
    'minimodem',
    '--rx',
    '-f',
    wav,
    '-M',
    1650,
    '-S',
    1850,
    '--binary-raw',
    11,
    300,
  );
  const words = String(rows)
    .replace(/\s/g, '')
    .matchAll(/0([01]{8})([01])1/g);
  const read = [...words].map(([, data, parity]) => ({
    octet: parseInt([...data].reverse().join(''), 2),
    ones: (data + parity).replaceAll('0', '').length % 2,
  }));
  expect(sent.slice(0, 6)).toEqual([0x1b, 0x70, 0x20, 0x40, 0x1f, 0xc9]);
  // It takes the onset of each mark of the start combination for a start bit.
  expect(read.slice(read.findIndex(({ octet }) => octet !== 0xff))).toEqual(
    sent.map((octet) => ({ octet, ones: 0 })),
  );
});

test('telewriting render draws a file as PNG and as SVG', async () => {
  const teletex = installation();
  // In chain coding: a red square from 100, 100 to 200, 200, a part of it erased, and a green line.
  const square = '1$A1%A!cDcDcD@@cDsD@';
  const file = teletex.file('sheet.t150', `\x1bp A${square}1$@!cDcDaD@@aD1 B1!a\`@ @Jo_@`);
  const { status } = await teletex.run('telewriting', 'render', file, '-o', 'sheet.png');
  const { data, width, height } = PNG.sync.read(readFileSync(join(teletex.folder, 'sheet.png')));
  const colourAt = (x, y) =>
    data.readUIntBE(4 * ((height - 2 * y - 1) * width + 2 * x), 3).toString(16);
  expect([status, width, height]).toEqual([0, 1024, 768]);
  expect(
    [
      [150, 150],
      [130, 105],
      [105, 130],
      [300, 10],
      [300, 14],
    ].map(([x, y]) => colourAt(x, y)),
  ).toEqual(['ff4b42', '0', 'ff4b42', '3ddc5a', '0']);
  const { stdout } = await teletex.run('telewriting', 'render', file);
  expect(stdout).toContain(
    '<path d="M0.5 373.5 511.5 373.5" fill="none" stroke="#3ddc5a" stroke-width="2"/>',
  );
});

test('an area may have as many corners as a sheet has points', () => {
  const { entries } = readSheet(Buffer.from(`\x1bp A1$A!JJ${'A@@AQ@@Q'.repeat(49_000)}`));
  const { data, width } = PNG.sync.read(Buffer.from(sheetImage(entries, 'png')));
  expect(data.readUIntBE(4 * (746 * width + 22), 3).toString(16)).toBe('ff4b42');
});

test('what is no sheet is refused by name', async () => {
  const teletex = installation();
  const { status, stderr } = await teletex.run(
    'telewriting',
    'render',
    teletex.file('letter.txt', 'Dear Sir,\n'),
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/letter\.txt.*no telewriting sheet/)]);
});
