import { expect, test } from 'vitest';
import { HostCharset } from '../../../../src/main/services/pad/host-charset';
import { ScreenFilter } from '../../../../src/main/cli/pad/screen-filter';
import { HOSTILE } from './hostile';

const shown = (text, screen = true) => {
  const [filter, charset] = [new ScreenFilter(screen), new HostCharset('auto')];
  const decoded = [...Buffer.from(text)].map((octet) => charset.decode(Uint8Array.of(octet)));
  return [...decoded, charset.flush()].map((part) => filter.pass(part)).join('');
};
const latin1 = (text) => Buffer.from(text, 'latin1');

test("draws DEC's lines from G0 or G1, in a pipe too", () => {
  expect(shown('\x1b(0lqwqk\x1b(Bq \x1b)0x\x0emvj`~A\x0fx', false)).toBe('┌─┬─┐q x└┴┘◆·Ax');
  expect(shown('\x1b7\x1b(0q\x1b8q', false)).toBe('─q');
});

test('lets the keypad and cursor modes through, alone of a list, and undoes them', () => {
  const filter = new ScreenFilter(true);
  expect(filter.pass('\x1b=\x1b[?1000;1;2004h\x1b[4h')).toBe('\x1b=\x1b[?1h\x1b[4h');
  expect(filter.restoration).toContain('\x1b>\x1b[?1l\x1b[4l');
});

test("reads Latin-1 and a VT220's 8-bit controls, which get no further than the others", () => {
  expect(shown(latin1('Grüße, café \x9b1m£é'))).toBe('Grüße, café \x1b[1m£é');
  expect(shown(latin1('a\x9d0;title\x9c\x9d52;c;AA\x07\x9b6n\x90$q\x9c\x9ab'))).toBe('ab');
});

test('a host can pile 30 marks on one character, and no more', () => {
  const marked = (count) => `e${'\u0301'.repeat(count)}`;
  expect(shown(marked(5000) + marked(2))).toBe(marked(30) + marked(2));
  const charset = new HostCharset('auto');
  expect(charset.decode(Buffer.from('\u200d\x7f'.repeat(99))).match(/\u200d/g)).toHaveLength(30);
});

test('what is typed follows what the host wrote, unless a set was chosen', () => {
  const typed = (chosen, heard) => {
    const charset = new HostCharset(chosen);
    charset.decode(heard);
    return Buffer.from(charset.encode(Buffer.from('ü€'))).toString('hex');
  };
  expect([typed('auto', latin1('ü.')), typed('latin-1', Buffer.from('ü'))]).toEqual([
    'fc3f',
    'fc3f',
  ]);
  expect([typed('auto', Buffer.from('ü')), typed('utf-8', latin1('ü.'))]).toEqual([
    'c3bce282ac',
    'c3bce282ac',
  ]);
});

test('lets text, colours and cursor movement reach a screen, and only text a pipe', () => {
  const page = '\x1b[2J\x1b[1;1H\x1b[1;31mGrüße\x1b[0m\r\n';
  expect([shown(page), shown(page, false)]).toEqual([page, 'Grüße\r\n']);
});

test.each([HOSTILE, '\u009b\u009d\u202e', '\x1b[3J\x1b[?1049h\x1b[>c\x1b[\x1b[0c'])(
  'drops %j',
  (sequences) => expect(shown(`a${sequences}b`)).toBe('ab'),
);

test('a string that is never ended hides no more than its line', () => {
  expect(shown('\x1b]0;open\nnext')).toBe('\nnext');
});
