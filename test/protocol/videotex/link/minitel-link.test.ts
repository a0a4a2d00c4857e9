import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latin1Text, toHex } from '../../../../src/protocol/core/octets';
import { MinitelLink } from '../../../../src/protocol/videotex/link/minitel-link';
import { crc7, damaged, linked, minitelBlock, withParity } from './support';

const [START, STOP] = ['\x1b:iD', '\x1b:jD'];
const BLOCK = minitelBlock('Bonjour');
const resync = (number) => withParity(`\x16\x16${String.fromCharCode(0x40 + (number % 16))}`);

function started() {
  const end = linked(MinitelLink).hear(withParity(START));
  end.shown = '';
  return end;
}

test('the host of these tests has the check value of CRC-7/MMC, whose generator is the same', () => {
  expect(crc7('123456789')).toBe(0x75);
});

test('blocks lie between the two commands, and lose their padding and their DLEs', () => {
  const blocks = `\0${minitelBlock('a\x10\x16b')}\0\0${minitelBlock(STOP)}`;
  const end = linked(MinitelLink).hear(`x${START}${blocks}y`).wait(9000);
  expect([end.shown, end.answers()]).toEqual([`x${START}a\x16b${STOP}y`, '']);
});

test('mends any one wrong bit in the first 16 octets', () => {
  for (let bit = 0; bit < 128; bit++) {
    const end = started().hear(damaged(BLOCK, bit));
    expect([bit, end.shown, end.answers()]).toEqual([bit, 'Bonjour', '']);
  }
});

test('takes a block whose parity a gateway has removed', () => {
  const stripped = BLOCK.replace(/[\x80-\xff]/g, (octet) => damaged(octet, 7));
  expect(started().hear(stripped).shown).toBe('Bonjour');
});

test('asks for a bad block by its number, every 1120 ms, and ignores all until it comes', () => {
  const end = started().hear(BLOCK.repeat(18));
  end.shown = '';
  expect(end.hear(damaged(BLOCK, 0, 9) + BLOCK).answers()).toBe('15 42');
  expect([end.wait(1119).answers(), end.wait(1).answers()]).toEqual(['', '15 42']);
  expect(end.hear(resync(3)).answers()).toBe('15 42');
  expect(
    end
      .hear(resync(2) + BLOCK)
      .wait(9000)
      .answers(),
  ).toBe('');
  expect(end.shown).toBe('Bonjour');
});

test('a block that lost an octet is asked for again', () => {
  expect(
    started()
      .hear(`${BLOCK.slice(1)}\0`)
      .answers(),
  ).toBe('15 40');
});

test('keys that look like its own codes follow a DLE while it is on', () => {
  const keys = Uint8Array.of(0x15, 0x41, 0x10);
  expect(toHex(linked(MinitelLink).link.outgoing(keys))).toBe('15 41 10');
  expect(toHex(started().link.outgoing(keys))).toBe('10 15 41 10 10');
});

test.each(['short', 'a page that holds the command by accident'])(
  '"%s" is shown in the end',
  (text) => {
    const end = started().hear(text).wait(3400);
    expect([end.shown, end.link.inUse]).toEqual([text, false]);
  },
);

test('a host that has nothing to send when noise comes may answer the request much later', () => {
  const end = started().hear('~').wait(60_000);
  for (const octet of resync(0) + BLOCK + BLOCK) end.hear(octet);
  expect([end.shown, end.link.inUse]).toEqual(['~BonjourBonjour', true]);
});

test('a host that sends no blocks keeps the single shift of old pages, which is also SYN', () => {
  expect(started().hear('~').wait(3400).hear('\x16Be\x16\x16#').shown).toBe('~\x16Be\x16#');
});

test('a host that missed the answer and repeats its command can still begin', () => {
  const end = started().hear(START).wait(3400);
  expect(end.hear(BLOCK).shown).toBe(`${START}Bonjour`);
});

test('a host that repeats on request gets its text through, with up to two bits hit in a block', () => {
  const texts = fc
    .uint8Array({ min: 0x20, max: 0x7f, minLength: 1, maxLength: 15 })
    .map(latin1Text);
  const hits = fc.uniqueArray(fc.nat(135), { maxLength: 2 });
  const property = fc.property(fc.array(fc.tuple(texts, hits), { maxLength: 40 }), (list) => {
    const end = started();
    list.forEach(([text, bits], number) => {
      const block = minitelBlock(text);
      // The host follows its last block with NUL, in case an octet was lost.
      if (end.hear(`${damaged(block, ...bits)}\0`).answers()) end.hear(resync(number) + block);
    });
    expect(end.shown).toBe(list.map(([text]) => text).join(''));
  });
  fc.assert(property, { numRuns: 200 });
});
