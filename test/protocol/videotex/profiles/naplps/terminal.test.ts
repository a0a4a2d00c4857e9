import { describe, expect, test } from 'vitest';
import { keyFor } from '../../../../../src/protocol/videotex/terminal/keys';
import { Terminal } from '../../../../../src/protocol/videotex/terminal/terminal';
import { viewText } from '../../../../../src/protocol/videotex/screen/text';
import { drawn, xy } from '../../drawn';
import { shown, stream } from '../../screen';

/** G3 is the macro set, so that `1D` calls one. */
const MACROS = '1B 2F 7A';
const naplps = (text) => drawn('naplps', `${MACROS} 1E ${text}`);

/** A terminal whose user keeps the time. */
function timed(text, profile = 'naplps') {
  const waits = [];
  const terminal = new Terminal(profile, { wait: (time) => waits.push(time) > 0 });
  terminal.write(stream(text));
  const read = () => viewText(terminal.view()).trim();
  return { terminal, waits, read, next: () => (terminal.proceed(), read()) };
}

describe('macros', () => {
  test.each([
    ['are stored, and run when called', "1B 40 41 'x' 1B 45 'a' 1D 41 1D 41", 'axx'],
    ['can run while they are stored', "81 C1 'x' 1D 41 85 1D 41", 'xx'],
    ['call others by name, as those are then', "80 41 1D 42 80 42 'x' 80 42 'y' 85 1D 41", 'y'],
    ['are deleted by an empty body', "80 41 'x' 80 41 85 'a' 1D 41", 'a'],
    ['or by a RESET', "80 41 'x' 85 A0 C0 D0 'a' 1D 41", 'a'],
    ['are stopped by CAN', "80 41 'x' 18 'y' 80 42 1D 41 'z' 85 1D 42 'a'", 'xa'],
    ['lose a bad name with their control', "80 0A 'a' 85", 'a'],
    ['run once round if they call themselves', "80 41 'x' 1D 41 85 1D 41 'a'", 'xa'],
  ])('%s', (_, text, read) => expect(naplps(text).text()).toBe(read));

  test('can supply the operands of an instruction', () => {
    const { marks } = naplps(`80 41 ${xy([64, 32])} 85 0E 26 1D 41`).drawing();
    expect(marks[0].points).toEqual([{ x: 0.25, y: 0.125 }]);
  });

  test('that multiply each other are cut short, and the rest of the page is drawn', () => {
    const names = Array.from({ length: 60 }, (_, at) => (0x30 + at).toString(16));
    const bodies = names.map((name, at) => `80 ${name} ${`1D ${names[at + 1] ?? 20} `.repeat(4)}`);
    const screen = naplps(`${bodies.join(' ')} 85 1D 30 'after'`);
    expect([screen.text(), screen.terminal.view().lacking]).toEqual([
      'after',
      expect.stringMatching(/left out/),
    ]);
    expect(screen.write('0C').terminal.view().lacking).toBeUndefined();
  });

  test('are sent for a function key, and never because the stream calls them', () => {
    const screen = naplps("82 21 'GO' 0D 80 22 'run' 85 1D 21");
    expect(screen.sent()).toBe('');
    for (const key of ['F1', 'F2', 'F3']) screen.terminal.press(keyFor('naplps', { key }));
    expect([screen.sent(), screen.text()]).toEqual(['47 4F 0D', 'run']);
  });
});

describe('waits', () => {
  test('hold back what follows, an operand at a time', () => {
    const { waits, read, next, terminal } = timed("'a' BD DC CA C3 'b'");
    terminal.write(stream("'c'"));
    expect([read(), terminal.backlog, next(), next(), waits]).toEqual([
      'a',
      3,
      'a',
      'abc',
      [1000, 300],
    ]);
  });

  test('are skipped in a still picture, and do nothing with another first octet', () => {
    expect([naplps("'a' BD DC FF 'b'").text(), timed("BD C0 FF 'b'").read()]).toEqual(['ab', 'b']);
  });

  test('keep the last command of a file until its turn', () => {
    const { terminal } = timed(`0E 3D 5C 41 37 ${xy([0, 0], [9, 0], [0, 9])}`);
    const marks = () => terminal.view().drawing.marks.length;
    terminal.finish();
    expect([marks(), terminal.proceed(), marks()]).toEqual([0, undefined, 1]);
  });

  test('let a macro go round until CAN comes', () => {
    const { terminal, read, next } = timed(`${MACROS} 80 41 'x' BD DC C2 1D 41 85 1D 41`);
    expect([read(), next(), next()]).toEqual(['x', 'xx', 'xxx']);
    terminal.write(stream("'a' 18 'b'"));
    expect(next()).toBe('xxxab');
  });

  test('are given to a loop that has none, which also yields to a full backlog', () => {
    const { terminal, waits, next } = timed(`${MACROS} 80 41 'x' 1D 41 85 1D 41`);
    expect([next(), waits]).toEqual(['xx', [100, 100]]);
    terminal.write(stream(`${'00 '.repeat(4096)} 'a'`));
    expect(next()).toBe('xxxa');
  });

  test.each([
    ['telidon', ''],
    ['t100-parallel', '1B 25 50'],
  ])('hold back the next page in %s too', (profile, opening) => {
    const text = `${opening} 0E 24 ${xy([9, 9])} 0F 'a' 0E 3D 5C 42 41 0C 0F 'b'`;
    const { read, next, waits } = timed(text, profile);
    expect([read(), next(), waits]).toEqual(['a', 'b', [6600]]);
  });
});

describe('a form', () => {
  const field = (y, rest = '') => `0E 38 ${xy([64, y], [20, 10])} 0F 9F ${rest}`;
  const sentField = (y, text) => `0E 38 ${xy([64, y], [20, 10])} 0F ${text} 1B 45`;

  test('is filled in on the screen, and sent from the top field down', () => {
    const { terminal, sent, captions } = naplps(`${field(50)} ${field(100, "'no'")}`);
    terminal.press('backspace');
    terminal.type('é');
    terminal.press('down');
    terminal.type('abcd');
    expect([sent(), captions()]).toEqual(['', ['né 64 100', 'abc 64 50']]);
    terminal.press('return');
    const fields = `${sentField(100, '6E 19 42 65')} ${sentField(50, '61 62 63')}`;
    expect(sent()).toBe(`1F ${fields} 0E 24 ${xy([77, 50])} 1A`);
  });

  test.each(['90', 'A0 C0 C4 1A', '0C'])('is closed by %s, and keys go out again', (closing) => {
    const { terminal, sent } = naplps(field(50, closing));
    terminal.type('#é\n');
    expect(sent()).toBe('23 19 42 65 0D');
  });
});

test('a picture is the same in seven bits and in eight', () => {
  const figure = `3E 60 37 ${xy([9, 9], [50, 0], [0, 50])}`;
  const high = Array.from(stream(figure), (octet) => (octet | 0x80).toString(16)).join(' ');
  expect(naplps(`${high} 8F 'a'`).drawing()).toEqual(naplps(`0E ${figure} 1B 4F 0F 'a'`).drawing());
});

test('local echo leaves an instruction that is half received whole', () => {
  const screen = shown('naplps', '0E 26 51');
  screen.terminal.localEcho = true;
  screen.terminal.type('a');
  const { marks } = screen.write('40 40').terminal.view().drawing;
  expect([screen.text(), marks[1].points]).toEqual(['a', [{ x: 0.5, y: 0.25 }]]);
});

test('a page ends where the resets before its clearing begin', () => {
  const screen = shown('naplps', "0C 'one' 18 1F 0E 20 48 0F 'two' 07 0C 0C");
  expect(screen.events).toEqual(['one 4', 'bell', 'two 14']);
});

test('CAPTAIN is named and skipped, with the reason', () => {
  const screen = naplps("1B 25 41 'a' 1B 25 43 'garbage' 0C 1B 25 41 'b'");
  expect([screen.text(), screen.terminal.view().lacking]).toEqual([
    'ab',
    expect.stringMatching(/CAPTAIN.*no specification/),
  ]);
});
