import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../src/protocol/core/octets';
import {
  answerbackHas,
  answerbackOf,
  telexIdentifier,
  telexNumberIn,
} from '../../../src/protocol/telex/text/answerback';
import { pagesToTelex, telexPages, toTelex } from '../../../src/protocol/telex/text/convert';
import { printingSeconds, TypeBasket } from '../../../src/protocol/telex/text/ita2';
import { TelexPaper } from '../../../src/protocol/telex/text/paper';
import { extensionIn, extensionOctet } from '../../../src/protocol/telex/wire/packet';
import { hex } from '../../support/octets';

describe('ITA2', () => {
  test('the first element weighs 16', () => {
    expect(toHex(new TypeBasket().encode('\nRY 1\n'))).toBe('02 08 1F 0A 15 04 1B 1D 02 08');
  });

  test('every key has the letter and the figure of the alphabet', () => {
    const keys = hex(
      '18 13 0E 12 10 16 0B 05 0C 1A 1E 09 07 06 03 0D 1D 0A 14 01 1C 0F 19 17 15 11',
    );
    expect(new TypeBasket().decode([0x1f, ...keys])).toBe('ABCDEFGHIJKLMNOPQRSTUVWXYZ');
    expect(new TypeBasket().decode([0x1b, ...keys])).toBe("-?:\x053???8\x07().,9014'57=2/6+");
  });

  test('a machine prints 400 codes a minute', () => {
    expect(printingSeconds('E'.repeat(399))).toBe(60);
  });
});

describe('the conversion', () => {
  test.each([
    ['Grüße, Zoë; Ærø, Łódź, Århus!', 'GRUESSE, ZOE, AERO, LODZ, ARHUS.'],
    ['U\u0308ber İ ĳ Þ', 'UEBER I IJ TH'],
    ['[a] <b> c_d 3×4*5 #7 & 9%', '(A) (B) C-D 3X4X5 NO.7 + 90/0'],
    ['1½ £2 $3 ¥4 €5 — …', '1 1/2 GBP2 DLR3 YEN4 EUR5 -- ...'],
    ['a\tb', 'A       B'],
  ])('%s', (text, printed) => {
    expect(toTelex(text)).toEqual({ lines: [printed], lost: [] });
  });

  test('what has no spelling is a question mark, and is named once', () => {
    expect(toTelex('10² § 漢§')).toEqual({ lines: ['10? ? ??'], lost: ['²', '§', '漢'] });
  });

  test('curly quotation marks and guillemets are apostrophes (piTelex issue 32)', () => {
    expect(toTelex('“a” „b“ ‘c’ «d» ‹e›').lines).toEqual(["'A' 'B' 'C' 'D' 'E'"]);
  });

  test('lines are folded after the spelling, at the last space within 69 columns', () => {
    const { lines } = toTelex(`${'größe '.repeat(11)}\n${'a'.repeat(69)} b\n${'x'.repeat(70)}`);
    const words = (count) => Array(count).fill('GROESSE').join(' ');
    expect(lines).toEqual([words(8), words(3), 'A'.repeat(69), 'B', 'X'.repeat(69), 'X']);
  });

  test('a page break is a new line, and empty lines stay but at the head and the foot', () => {
    expect(toTelex('\n\na\n\nb\n\fc\fd\n\n').lines).toEqual(['A', '', 'B', 'C', 'D']);
  });

  test('no text yields WRU, the bell or a long line (piTelex issue 21)', () => {
    expect(toTelex('a@b\x05\x07').lines).toEqual(['A(AT)B??']);
    const any = fc.string({
      unit: fc.oneof(fc.constantFrom(...' \n@$'), fc.string({ unit: 'binary', maxLength: 1 })),
      size: 'large',
    });
    fc.assert(
      fc.property(any, (text) => {
        const { lines } = toTelex(text);
        for (const line of lines) expect(line).toMatch(/^[A-Z0-9 '()+,\-./:=?]{0,69}$/);
        expect(pagesToTelex(telexPages(lines))).toEqual({ lines, lost: [] });
      }),
      { numRuns: 40 },
    );
  });

  test('empty lines at the end of a page survive being stored', () => {
    const lines = [...Array(53).fill('A'), '', '', '', 'B'];
    expect(pagesToTelex(telexPages(lines)).lines).toEqual(lines);
  });
});

describe('answerbacks', () => {
  test('ours is the number and the mnemonic, in 20 codes', () => {
    expect(answerbackOf('2342-19201005=BETA')).toBe('19201005 BETA');
    expect(answerbackOf('2342-19201005=BETA', '55502')).toBe('55502 BETA');
    expect(answerbackOf('2-19201005=Wollkontor')).toBe('19201005 WOLLKON');
  });

  test('case and spaces do not count', () => {
    expect(answerbackHas('55501 MILL D', '01mill')).toBe(true);
    expect(answerbackHas('55501 MILL D', 'bank')).toBe(false);
  });

  test('an identifier holds 24 characters, and gives the number back', () => {
    expect(telexIdentifier('55501 MILL AND WOOLLEN GOODS')).toBe('8-=55501 MILL AND WOOLLE');
    const identifiers = ['8-=55501 MILL D', '841-=55501 MILL D', '8-=MILL', '8888-1234=TTX'];
    expect(identifiers.map(telexNumberIn)).toEqual(['55501', '55501', '', undefined]);
  });
});

test('the extension octet tells 1 from 01', () => {
  const octets = { '': 0, '01': 1, 99: 99, '00': 100, 1: 101, 9: 109, 0: 110 };
  for (const [extension, octet] of Object.entries(octets)) {
    expect([extensionOctet(extension), extensionIn(octet)]).toEqual([octet, extension]);
  }
  expect(extensionIn(111)).toBeUndefined();
});

test.each([
  ['\r\n\r\nA\r\r\nB\nC\rD\r\n\r\nE\r\n\r\n', ['A', 'B', 'C', 'D', '', 'E']],
  ['A\x05\x07B\n\rC', ['AB', 'C']],
  [`${'X'.repeat(72)}   \r\nY`, ['X'.repeat(72), 'Y']],
  [`${'X'.repeat(70)} YYY`, ['X'.repeat(70), 'YYY']],
  ['X'.repeat(73), ['X'.repeat(72), 'X']],
])('the paper of %j', (text, lines) => {
  const paper = new TelexPaper();
  expect([...paper.strike(text), ...paper.tearOff()]).toEqual(lines);
});
