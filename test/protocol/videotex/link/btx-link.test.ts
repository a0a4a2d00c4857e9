import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latin1Text } from '../../../../src/protocol/core/octets';
import { BtxLink } from '../../../../src/protocol/videotex/link/btx-link';
import { btxBlock, damaged, linked } from './support';

const texts = fc.uint8Array({ min: 0x18, minLength: 1, maxLength: 40 }).map(latin1Text);

function inBlocks() {
  const end = linked(BtxLink).hear(btxBlock(''));
  end.answers();
  return end;
}

test('takes bare data, and answers blocks by their CRC', () => {
  // The CRC-16 of "123456789" is BB3D. With ETX after it, it is D03A.
  const [good, bad] = ['\x02123456789\x03\x3a\xd0', '\x02123456780\x03\x3a\xd0'];
  expect(btxBlock('123456789')).toBe(good);
  const end = linked(BtxLink).hear('bare');
  expect([end.shown, end.link.inUse]).toEqual(['bare', false]);
  end.hear(`${bad}${good}\x05`).wait(5000);
  expect([end.shown, end.answers()]).toEqual(['bare123456789', '15 06 06']);
  expect([end.link.inUse, end.link.repeats]).toEqual([true, 1]);
});

test('takes the parts of a block, with or without their STX', () => {
  const parts = btxBlock('a', '\x07') + btxBlock('b', '\x17').slice(1) + btxBlock('c');
  const end = linked(BtxLink).hear(parts);
  expect([end.shown, end.answers()]).toEqual(['abc', '06 06 06']);
});

test('forgets a block that the host gives up', () => {
  expect(
    inBlocks()
      .hear(`\x02lost\x04${btxBlock('kept')}`)
      .wait(5000).shown,
  ).toBe('kept');
});

test('answers ENQ with NAK when the end of the block was lost', () => {
  expect(inBlocks().hear('\x02cut').wait(1000).hear('\x05').answers()).toBe('15');
  expect(inBlocks().hear('\x02cut\x05').answers()).toBe('15');
});

test('a block in which noise made an ending is refused once, and its rest is not shown', () => {
  const block = btxBlock('abc#defgh');
  const end = inBlocks().hear(damaged(block, 8 * 4 + 5) + block);
  expect([end.wait(1000).shown, end.answers()]).toEqual(['abc#defgh', '15 06']);
});

test('shows an echo that comes between blocks', () => {
  const end = inBlocks().hear('1').wait(300);
  expect([end.shown, end.hear(`2${btxBlock('3')}`).shown]).toEqual(['1', '123']);
});

test.each([
  ['a pause', (end) => end.wait(700)],
  ['more than any block holds', (end) => end.hear('x'.repeat(2048))],
  ['the end of the call', (end) => end.link.close()],
  ['a bad CRC and no repeat', (end) => end.hear('\x07xy').wait(2500)],
])('a stray STX from a host without blocks loses nothing after %s', (_, happen) => {
  const end = linked(BtxLink).hear('a\x02b');
  happen(end);
  expect(end.shown.slice(0, 2)).toBe('ab');
});

test('a host whose blocks have no CRC, or are no blocks at all, loses none of its text', () => {
  const pieces = fc.oneof(texts, fc.constantFrom(...'\x02\x03\x04\x05\x07\x17'));
  const text = (octets) => [...octets].filter((octet) => octet > '\x17').join('');
  const property = fc.property(fc.array(pieces, { maxLength: 30, size: 'max' }), (list) => {
    const end = linked(BtxLink).hear(list.join('')).wait(3000);
    expect(text(end.shown)).toBe(text(list.join('')));
  });
  fc.assert(property);
});

test('and is held up for no more than 8 KiB', () => {
  expect(linked(BtxLink).hear('\x02text\x04'.repeat(2100)).shown).toMatch(/^(text){2048}/);
});

test('a first block that is bad twice, and once given up, is shown once', () => {
  const block = btxBlock('first');
  const end = linked(BtxLink).hear(`${damaged(block, 8).repeat(2)}\x02fi\x04${block}`);
  expect(end.wait(5000).shown).toBe('first');
});

test('a host that repeats what is refused gets each block through once, whatever bit is hit', () => {
  const blocks = fc.array(fc.tuple(texts, fc.option(fc.nat(), { freq: 2 })), { maxLength: 8 });
  const property = fc.property(blocks, (list) => {
    const end = inBlocks();
    for (const [text, hit] of list) {
      const block = btxBlock(text);
      // Any bit from the first character on.
      const bit = 8 + (hit % (8 * block.length - 8));
      const first = hit === null ? block : damaged(block, bit);
      const answer = end.hear(first).wait(1000).answers() || end.hear('\x05').answers();
      if (answer !== '06') expect(end.hear(block).answers()).toBe('06');
    }
    expect(end.shown).toBe(list.map(([text]) => text).join(''));
  });
  fc.assert(property, { numRuns: 300 });
});

test('any octets give the same result however they are cut', () => {
  const pieces = fc.oneof(texts, texts.map(btxBlock), fc.constantFrom(...'\x02\x03\x04\x05\x07'));
  const property = fc.property(fc.array(pieces), (list) => {
    const [whole, cut] = [linked(BtxLink).hear(list.join('')), linked(BtxLink)];
    for (const octet of list.join('')) cut.hear(octet);
    expect([cut.wait(3000).shown, cut.answers()]).toEqual([
      whole.wait(3000).shown,
      whole.answers(),
    ]);
  });
  fc.assert(property);
});
