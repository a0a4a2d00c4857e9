import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { correlationElement, readCorrelation } from '../../../src/protocol/control/correlation';
import { valueOf } from '../../../src/protocol/control/document';
import { printedLines, readControl } from '../../../src/protocol/control/read';
import { T330 } from '../../../src/protocol/control/t330/vocabulary';
import { writeControl } from '../../../src/protocol/control/write';
import { latin1Octets } from '../../../src/protocol/core/octets';

const read = (text) => readControl([latin1Octets(text)], T330);

describe('the reader', () => {
  test.each([
    ['numbers and names', '\r\f3.1: SEND:\r\n26: SUBJECT: Two bales\r\n'],
    ['numbers alone, with leading zeros', '\f\r03.01:\r\n026: Two bales\r\n'],
    ['names alone, in small letters', '\r\fsend:\r\nsubject:\r\nTwo bales'],
    ['names in another language', '\r\f3.1: SENDEN:\r\n26: BETREFF DER SENDUNG: Two bales\r\n'],
    ['LF CR, bare LF and empty lines', '\r\f\n3.1: SEND:\n\r\n\r26: SUBJECT:\nTwo\nbales\n'],
    ['spaces and BS before a line', '\r\f  3.1:  SEND:\r\n\b\b26: SUBJECT:   Two   bales\r\n'],
    ['comments', '\r\f3.1: SEND: // to Ada\r\n// nothing\r\n26: Two bales // of wool\r\n'],
    ['unknown elements', '\r\f3.1: SEND:\r\n26: Two bales\r\nHUE: red\r\ndark\r\n1500: x\r\n'],
  ])('takes %s', (_, text) => {
    const document = read(text);
    expect([document.kind, valueOf(document, 26)]).toEqual(['3.1', 'Two bales']);
  });

  test('goes by the number where the name says otherwise', () => {
    expect(read('3.1: SEND:\r\n26: TO: Ada').elements).toEqual([{ number: 26, lines: ['Ada'] }]);
  });

  test('takes a line with a colon for the value that an element still lacks', () => {
    expect(valueOf(read('3.1: SEND:\r\n26: SUBJECT:\r\nRe: wool'), 26)).toBe('Re: wool');
  });

  test('joins a correlation that was broken for its length', () => {
    const notice = read(
      '3.14:\r\n1:\r\n2627-1000=GATE  /2627-891234=PEER  /88-11-14-09:30\r\n/012/07',
    );
    expect(readCorrelation(notice)).toEqual({
      session: {
        called: '2627-1000=GATE',
        calling: '2627-891234=PEER',
        dateTime: '88-11-14-09:30',
        additional: '07',
      },
      number: 12,
    });
  });

  test.each(['Dear Ada,', '1.1: TELEX SUBMISSION:', '26: SUBJECT: x', ''])(
    'does not take "%s" for an APDU',
    (text) => expect(read(text)).toBeUndefined(),
  );
});

describe('the writer', () => {
  test('keeps the 24 columns of the identifiers in element 1', () => {
    const session = {
      called: '2627-1000=GATE',
      calling: '2627-891234=PEER',
      dateTime: '88-11-14-09:30',
    };
    expect(
      printedLines(writeControl(T330, '3.14', [correlationElement({ session, number: 1 })])),
    ).toEqual([
      '3.14: SEND-ACK:',
      '1: CORRELATION-INFORMATION:',
      '2627-1000=GATE          /2627-891234=PEER        /88-11-14-09:30/001',
    ]);
  });

  test('lets no value become an element, a comment or a line of words', () => {
    const piece = fc.constantFrom(
      ...[
        '22:',
        '22: TO:',
        'TO:',
        '3.1: SEND:',
        '=Report',
        ' //',
        '\\\\',
        '\n',
        '\r\n',
        '\f',
        ' ',
        '   ',
      ],
      ...['：', '\u2028', '\u200B', 'x'.repeat(50), 'word ', 'ü', '<', '…', '\x9b', '\b'],
    );
    const value = fc.array(piece, { maxLength: 30 }).map((pieces) => `${pieces.join('')} end`);
    fc.assert(
      fc.property(value, fc.boolean(), (text, ownLine) => {
        const element = ownLine ? { number: 26, lines: [text] } : { number: 26, text };
        const pages = writeControl(T330, '3.3', [element, { number: 67 }]);
        const document = readControl(pages, T330);
        expect(document.elements.map(({ number }) => number)).toEqual([26, 67]);
        expect(valueOf(document, 26)).toMatch(/end$/);
        const lines = printedLines(pages);
        expect(
          lines.filter((line) => line.length > 72 || /^(=|\d+(\.\d+)?:)/.test(line)),
        ).toHaveLength(3);
      }),
      { numRuns: 500 },
    );
  });
});
