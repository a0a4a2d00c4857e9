import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printedLines, readControl } from '../../../src/protocol/control/read';
import { readSend, writeDeliver, writeSend } from '../../../src/protocol/control/t330/heading';
import { writeName } from '../../../src/protocol/control/t330/names';
import { writeDeliveryNotice } from '../../../src/protocol/control/t330/notices';
import { readStoreReport, writeStoreReport } from '../../../src/protocol/control/t330/store';
import { T330 } from '../../../src/protocol/control/t330/vocabulary';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';

const send = (...lines) =>
  readSend(readControl([latin1Octets(['\r\f3.1: SEND:', ...lines].join('\r\n'))], T330));

describe('an Internet address', () => {
  test("is coded with RFC 2156's letters and numbers", () => {
    expect(writeName({ address: '"a_b%c!~"@x.org' })).toBe(
      '<DDA=RFC-822,(q)a(u)b(p)c(b)(126)(q)(a)x.org>',
    );
  });

  test.each([
    '<DDA=RFC-822,Ada(u)l(a)example.org>',
    '<dda=rfc-822,Ada(U)l(064)example.org>',
    '<CN=DE;ON=Mill><DDA=ID,7;RFC-822,Ada(u)l(a)example.org>',
    '<CN=DE:ON=Mill> <Domain Defined Attributes=RFC-822,Ada(u)l(a)example.org:ID,7>',
    '<DDA=RFC-822,Ada(u)l\r\n(a)example.org>/TEL=123',
    'Ada_l@example.org',
    '<Ada_l@example.org>',
    'mailto:Ada_l@example.org',
  ])('is read from %j', (name) => {
    expect(send('22: TO:', name).to).toMatchObject([{ address: 'Ada_l@example.org' }]);
  });

  test.each([
    ['<DDA=RFC-822,ada>', 'Name-Malformed <DDA=RFC-822,ada>'],
    ['<DDA=RFC-822,a(a)x.org(013)(010)Bcc(058)e(a)x.org>', 'Name-Malformed'],
    ['<DDA=RFC-822,a(a)x.org,e(a)x.org>', 'Name-Malformed'],
    ['<DDA=RFC-822,a(062)(060)e(a)x.org>', 'Name-Malformed'],
    ['<DDA=RFC-822,a(a)x.org', 'Name-Malformed'],
    ['a@x.org e@x.org', 'Name-Malformed'],
    ['<CN=DE;SN=Miller>', 'Recipient-Improperly-Specified <CN=DE;SN=Miller>'],
    ['', 'Recipient-Improperly-Specified'],
  ])('%j refuses the SEND', (name, cause) => {
    expect(() => send('22: TO:', name)).toThrow(cause);
  });

  test('of any length and form comes through folding, beside any name', () => {
    const local = fc.stringMatching(/^[a-z0-9=/_+~%!]{1,150}$/);
    fc.assert(
      fc.property(local, fc.string({ unit: 'binary', maxLength: 90 }), (start, name) => {
        const to = [
          { address: `${start}@example.org`, name, requests: ['Report'] },
          { number: '12' },
        ];
        expect(readSend(readControl(writeSend({ to }), T330)).to).toMatchObject([
          { address: to[0].address, requests: ['Report'] },
          { number: '12', requests: [] },
        ]);
      }),
    );
  });
});

describe('SEND', () => {
  test('takes no `mailto:` for an unknown element, which would hide the recipients after it', () => {
    const { to } = send('22: TO:', 'a@x.org', 'mailto:b@x.org', 'c@x.org');
    expect(to.map(({ address }) => address)).toEqual(['a@x.org', 'b@x.org', 'c@x.org']);
  });

  test('gives each request to the recipient before it, and takes only the name of FROM', () => {
    expect(
      send(
        ...['13: non-urgent', '19: FLAGS:', '88-11-15-08:00', '=No-Disclosure'],
        ...['20: FROM: <DDA=RFC-822,boss(a)bank.example>; FN=Ada Lovelace'],
        ...['22: a@x.org, <X121=555000>', '=Report,rn-request', '24: b@x.org', '=No-Report'],
        ...['30: <LID=a17(a)x.org>', '18:', '88-12-01-00:00', '=High,Private'],
        ...['25: REPLY:', '88-11-20-12:00', 'c@x.org'],
      ),
    ).toMatchObject({
      priority: 'Non-Urgent',
      deferredUntil: '88-11-15-08:00',
      from: { name: 'Ada Lovelace' },
      to: [
        { address: 'a@x.org', requests: [] },
        { number: '555000', requests: ['Report', 'RN-Request'] },
      ],
      bcc: [{ address: 'b@x.org', requests: ['No-Report'] }],
      repliedTo: 'a17@x.org',
      ...{ expires: '88-12-01-00:00', importance: 'High', sensitivity: 'Private' },
      ...{ replyBy: '88-11-20-12:00', replyTo: [{ address: 'c@x.org' }] },
    });
  });

  test('of any text is either read, and can be written again, or refused with a cause', () => {
    const piece = fc.constantFrom(
      ...[
        '\r\n22:',
        '\r\n20:',
        '\r\n25:',
        '\r\n27:',
        '\r\n19:',
        '\r\n',
        '<',
        '>',
        'DDA=RFC-822,',
        'X121=',
        'LID=',
      ],
      ...[
        'a@x.org',
        '(a)',
        '(000)',
        '(',
        '1',
        ';',
        ',',
        '/',
        '=',
        ' FN=',
        ' ',
        '\xc8',
        '"',
        '@'.repeat(3000),
      ],
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 16 }), (pieces) => {
        try {
          const heading = send('23: b@x.org', pieces.join(''));
          expect(readSend(readControl(writeSend(heading), T330)).cc[0].address).toBe('b@x.org');
        } catch (error) {
          if (error.name !== 'ApduError') throw error;
        }
      }),
      { numRuns: 500 },
    );
  });

  test.each(['13: Soon', '19: 88-13-01-00:00'])('with "%s" is invalid', (element) => {
    expect(() => send('22: a@x.org', element)).toThrow(`Parameter-Invalid ${element.slice(4)}`);
  });
});

test('DELIVER has its elements in the order of Annex B, in T.61', () => {
  const heading = {
    id: 'a17@example.org',
    from: { address: 'ada_l@example.org', name: 'Lovelace, Ada <boss>' },
    to: [],
    bcc: [{ address: 'secret@example.org' }],
    subject: 'Re: Grüße // all',
    incomplete: true,
  };
  const [page] = writeDeliver(heading, {
    recipient: { number: '891234' },
    submitted: '88-11-14-10:05',
  });
  expect(latin1Text(page).split('\r\n')).toEqual([
    '\r\f3.3: DELIVER:',
    '62: QUANTITY-OF-DOCS: 1',
    '39: THIS-RECIPIENT: <X121=891234>',
    '33: SUBMISSION-TIME: 88-11-14-10:05',
    '44: CONVERTED-INFORMATION-TYPES: TTX',
    '27: THIS-IPM: <LID=a17(a)example.org>',
    '20: FROM:',
    '<DDA=RFC-822,ada(u)l(a)example.org>; FN=Lovelace Ada boss',
    '26: SUBJECT: Re: Gr\xc8u\xfbe / / all',
    '67: MSG-INCOMPLETE:',
    '',
  ]);
});

test('DELIVERY-STATUS-NOTICE repeats its elements for each recipient', () => {
  const session = { called: 'A', calling: 'B', dateTime: '88-11-14-09:30', additional: '07' };
  const outcomes = [
    { recipient: { address: 'a@x.org' }, words: '' },
    { recipient: { address: 'e@x.org' }, reason: 'Unable-To-Transfer', words: '550 No' },
  ];
  const pages = writeDeliveryNotice(
    { reference: { session, number: 3 }, id: 'S1' },
    outcomes,
    '88-11-14-09:31',
  );
  expect(printedLines(pages).slice(2)).toEqual([
    `${'A'.padEnd(24)}/${'B'.padEnd(24)}/88-11-14-09:30/003/07`,
    '65: SUBMISSION-ID: S1',
    ...['3: REPORTED-RECIPIENT:', '<DDA=RFC-822,a(a)x.org>', '43: NOTIFICATION-TYPE: Delivery'],
    '4: TIME-OF-DELIVERY: 88-11-14-09:31',
    ...['3: REPORTED-RECIPIENT:', '<DDA=RFC-822,e(a)x.org>', '43: NOTIFICATION-TYPE: Non-delivery'],
    '46: NON-DELIVERY-REASON: Unable-To-Transfer',
    '68: SUPPLEMENTARY-INFORMATION: 550 No',
  ]);
});

test('a DS-REPORT of 200 messages can be read, however long the addresses of their senders', () => {
  const entries = Array.from({ length: 200 }, (_, at) => ({
    ...{ id: String(at), type: 'DELIVER', priority: 'Non-Urgent', octets: 100_000 },
    originator: writeName({ address: `${'_'.repeat(at)}a@example.org` }),
  }));
  const read = readStoreReport(readControl(writeStoreReport(entries), T330));
  expect([read.length, read[30], read[199]]).toEqual([
    200,
    entries[30],
    { ...entries[199], originator: '' },
  ]);
});
