/** Two calls, octet for octet. They were constructed from X.225's codes, not captured from a terminal. */
import { expect, test } from 'vitest';
import { toHex } from '../../../src/protocol/core/octets';
import { decodePdu } from '../../../src/protocol/t62/wire/decode';
import { encodePdu } from '../../../src/protocol/t62/wire/encode';
import { hex } from '../../support/octets';
import { A, ALPHA, ascii, B, BETA, T1, TWELVE_PITCH } from './pdus';
import { called, caller, documentOf } from './terminal';

const T2 = ascii('88-11-14-09:35');
const GREETING = '0D 0C 47 72 C8 75 FB 65 0D 0A';

const FIRST_CALL = {
  caller: [
    `0D 2F 01 2A 0A 18 ${A} 0B 0E ${T1} 08 01 01`,
    '01 00 2D 05 29 03 30 30 31',
    `01 00 01 00 ${GREETING}`,
    '01 00 31 05 2A 03 30 30 31',
    '01 00 01 00 0D 0C A4 35',
    '01 00 29 05 2A 03 30 30 32',
    '01 00 2D 05 29 03 30 30 32',
    '01 00 01 00 0D 0C 4F 6E 65',
    '01 00 31 05 2A 03 30 30 31',
  ],
  called: [
    `0E 2F 01 2A 09 18 ${B} 0B 0E ${T1} 08 01 01`,
    '02 00 32 08 2A 03 30 30 31 2E 01 00',
    '02 00 2A 05 2A 03 30 30 32',
    '02 00 32 08 2A 03 30 30 31 2E 01 00',
  ],
};

const SECOND_CALL = {
  caller: [
    `0D 2F 01 2A 0A 18 ${A} 0B 0E ${T2} 08 01 01`,
    `01 00 1D 55 21 4E 09 18 ${B} 0A 18 ${A} 0B 0E ${T1} 29 03 30 30 32 2A 03 30 30 31 29 03 30 30 31`,
    '01 00 01 00 0D 0C 54 77 6F',
    '01 00 29 05 2A 03 30 30 32',
    '09 03 11 01 01',
  ],
  called: [`0E 2F 01 2A 09 18 ${B} 0B 0E ${T2} 08 01 01`, '02 00 2A 05 2A 03 30 30 32', '0A 00'],
};

const SECOND_DOCUMENT = ['0D 0C 4F 6E 65', '0D 0C 54 77 6F'];
const LINK = {
  document: {
    session: { called: BETA.padEnd(24), calling: ALPHA.padEnd(24), dateTime: '88-11-14-09:30' },
    number: 2,
  },
  after: 1,
};

const answers = (terminal, pdus) => [
  ...terminal.first,
  ...pdus.flatMap((pdu) => terminal.give(pdu)),
];

test('the caller sends one document, is cut off in the next, and continues it', () => {
  const [one, two] = [documentOf([GREETING, '0D 0C A4 35']), documentOf(SECOND_DOCUMENT)];
  const first = caller({ documents: [one, two] });
  expect(answers(first, FIRST_CALL.called).slice(0, 9)).toEqual(FIRST_CALL.caller);
  expect(first.disconnect()).toBe('cut-off');
  expect([one, two].map(({ outcomes }) => outcomes[0].kind)).toEqual(['delivered', 'interrupted']);
  expect({ document: two.references[0], after: two.taken }).toEqual(LINK);

  const rest = documentOf(SECOND_DOCUMENT, { continues: LINK });
  const second = caller({ documents: [rest], settings: { dateTime: '88-11-14-09:35' } });
  expect(answers(second, SECOND_CALL.called)).toEqual(SECOND_CALL.caller);
  expect(second.transport.closing).toBe(true);
  expect([second.disconnect(), rest.outcomes]).toEqual([undefined, [{ kind: 'delivered' }]]);
});

test('the called terminal stores each page before it answers, and drops the unfinished one', () => {
  const first = called();
  expect(answers(first, [...FIRST_CALL.caller, '01 00 01 00 0D 0C 54 77'])).toEqual(
    FIRST_CALL.called,
  );
  first.disconnect();
  expect(first.log).toEqual([
    ...[`page 1: ${GREETING}`, 'commit', 'last 2: 0D 0C A4 35', 'commit'],
    ...['page 1: 0D 0C 4F 6E 65', 'commit', 'interrupted'],
  ]);

  const second = called();
  expect(answers(second, SECOND_CALL.caller)).toEqual(SECOND_CALL.called);
  expect(second.starts[0].continues).toEqual(LINK);
  expect([second.disconnect(), second.log]).toEqual([
    undefined,
    ['last 2: 0D 0C 54 77 6F', 'commit'],
  ]);
});

test.each([
  ['19 03 11 01 05', { kind: 'session-abort', termination: 5 }],
  ['1A 00', { kind: 'abort-accept' }],
  ['15 00', { kind: 'change-control' }],
  ['16 00', { kind: 'control-accept' }],
  ['02 00 30 03 32 01 01', { response: { kind: 'page-refuse', reason: 1 } }],
  ['01 00 19 03 32 01 01', { command: { kind: 'resynchronize', reason: 1 } }],
  ['02 00 1A 00', { response: { kind: 'resynchronize-accept' } }],
  ['01 00 39 03 32 01 05', { command: { kind: 'discard', reason: 5 } }],
  ['02 00 3A 00', { response: { kind: 'discard-accept' } }],
  [
    '02 00 00 09 31 07 31 05 2A 03 30 30 37',
    { response: { reflected: hex('31 05 2A 03 30 30 37') } },
  ],
  [
    '01 00 3D 0C 2D 02 02 08 41 06 4B 04 9B 31 20 4B',
    { command: { storage: { kind: 'amount', octets: 8192 }, capabilities: [TWELVE_PITCH] } },
  ],
  [
    '02 00 3E 07 2C 01 01 2D 02 01 08',
    { response: { acceptsAll: true, storage: { kind: 'reserved' } } },
  ],
  [
    '02 03 10 01 01 32 08 2A 03 30 30 31 2E 01 01',
    { wantsControl: true, response: { checkpoint: '001', jeopardized: true } },
  ],
])('%s is read, and written again', (octets, meaning) => {
  const pdu = decodePdu(hex(octets));
  expect(pdu).toMatchObject(meaning);
  expect(toHex(encodePdu(pdu))).toBe(octets);
});
