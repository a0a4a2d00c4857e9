import { describe, expect, test } from 'vitest';
import { hex } from '../../support/octets';
import {
  B,
  CDD,
  CDE,
  CDPB,
  CDR,
  CDS,
  CDUI,
  CSA,
  CSA_PROCEDURE,
  CSE,
  RDDP,
  RDEP,
  RDGR,
  RDPBN,
  RDPBP,
  RDRP,
  RSSP,
  T1,
  TWELVE_PITCH,
} from './pdus';
import { caller, documentOf } from './terminal';

const pages = (count) => Array.from({ length: count }, () => '41');
const page = (number) => [CDUI('41'), CDPB(number)];
const LINK = {
  document: { session: { called: 'B', calling: 'A', dateTime: 'T' }, number: 7 },
  after: 0,
};
const CDC =
  '01 00 1D 1A 21 13 09 01 42 0A 01 41 0B 01 54 29 03 30 30 37 2A 03 30 30 30 29 03 30 30 31';

function sending(document, accept = RSSP) {
  const terminal = caller({ documents: [document] });
  return { terminal, document, sent: terminal.give(accept) };
}

describe('with the window', () => {
  test('full at 3, each RDPBP lets one more page go', () => {
    const { terminal, sent } = sending(documentOf(pages(9)));
    expect(sent).toEqual([CDS(1), ...page(1), ...page(2), ...page(3)]);
    expect(terminal.give(RDPBP(1))).toEqual(page(4));
  });

  test('that RSSP names, that many pages go', () => {
    const accept = `0E 34 01 2A 09 18 ${B} 0B 0E ${T1} 02 03 0E 01 01 08 01 01`;
    expect(sending(documentOf(pages(9)), accept).sent).toEqual([CDS(1), ...page(1)]);
  });

  test('a cumulative RDPBP without leading zeros or 2E opens it', () => {
    const { terminal, document } = sending(documentOf(pages(9)));
    expect(terminal.give('02 00 32 03 2A 01 32')).toEqual([...page(4), ...page(5)]);
    expect(document.taken).toBe(2);
  });

  test('"receiving ability jeopardized" narrows it to one page until it is withdrawn', () => {
    const { terminal } = sending(documentOf(pages(9)));
    expect(terminal.give(RDPBP(1, '01'), RDPBP(2, '01'))).toEqual([]);
    expect(terminal.give(RDPBP(3, '01'))).toEqual(page(4));
    expect(terminal.give(RDPBP(4))).toHaveLength(6);
  });

  test.each([RDPBP(0), RDPBP(4), RDEP(3), RDRP, '02 00 3E 00'])('full, %s gets CSA', (response) => {
    const { terminal, document } = sending(documentOf(pages(9)));
    expect(terminal.give(response)).toEqual([CSA_PROCEDURE]);
    expect(document.taken).toBe(0);
  });
});

test('a long page goes in several CDUIs', () => {
  const { sent } = sending(documentOf([new Uint8Array(10_000)]));
  expect(sent.slice(1, -1).map((unit) => hex(unit).length - 4)).toEqual([8176, 1824]);
});

test('a document that is not normal names its type', () => {
  const { sent } = sending(documentOf(pages(1), { type: 'control' }));
  expect(sent[0]).toBe('01 00 2D 08 29 03 30 30 31 30 01 02');
});

test.each([
  [RDPBN, '01', 'page-refused'],
  [RDGR, '03', 'rejected'],
])('in a document, %s gets CDR, and the next document follows RDRP', (response, reason, code) => {
  const { terminal, document } = sending(documentOf(pages(9)));
  terminal.documents.push(documentOf(pages(1)));
  expect(terminal.give(RDPBP(1), response)).toEqual([CDR(reason)]);
  expect(terminal.give(RDPBP(2), RDGR)).toEqual([]);
  expect(terminal.give(RDRP)).toEqual([CDS(2), CDUI('41'), CDE(1)]);
  expect([document.taken, document.outcomes[0].fault.code]).toEqual([1, code]);
});

describe('a begun document', () => {
  test('goes on with CDC even after page 0', () => {
    expect(sending(documentOf(pages(1), { continues: LINK })).sent).toEqual([
      CDC,
      CDUI('41'),
      CDE(1),
    ]);
  });

  test('starts afresh with CDS if CDC is rejected, but only once', () => {
    const { terminal, document } = sending(
      documentOf(pages(2), { continues: { ...LINK, after: 1 } }),
    );
    expect(terminal.give(RDGR)).toEqual([CDR('03')]);
    expect(terminal.give(RDRP)).toEqual([CDS(2), ...page(1), CDUI('41'), CDE(2)]);
    terminal.give(RDGR);
    expect(terminal.give(RDRP)).toEqual([CSE]);
    expect(document.references.map(({ number }) => number)).toEqual([1, 2]);
  });

  test.each([
    [CSA_PROCEDURE, 'continuation-refused'],
    [CSA, 'aborted'],
  ])('whose CDC is answered by %s is reported as %s', (abort, code) => {
    const { terminal, document } = sending(documentOf(pages(2), { continues: LINK }));
    terminal.give(abort);
    terminal.disconnect();
    expect(document.outcomes[0].fault.code).toBe(code);
  });

  test('keeps its place if the sink is only full', () => {
    const { terminal } = sending(documentOf(pages(2), { continues: LINK }));
    terminal.give(RDPBN);
    expect(terminal.give(RDRP)).toEqual([CSE]);
  });
});

describe('a withdrawn document', () => {
  test('that was never begun is not mentioned', () => {
    const { sent, document } = sending(documentOf(pages(2), { cancelled: true }));
    expect([sent, document.outcomes]).toEqual([[CSE], [{ kind: 'withdrawn' }]]);
  });

  test('from an earlier call gets CDC and CDD', () => {
    const { sent } = sending(documentOf(pages(2), { cancelled: true, continues: LINK }));
    expect(sent).toEqual([CDC, CDD]);
  });

  test('gets CDD even if that crosses RDEP', () => {
    const { terminal, document } = sending(documentOf(pages(2)));
    document.cancelled = true;
    expect(terminal.give(RDPBP(1))).toEqual([CDD]);
    expect(terminal.give(RDEP(2), RDDP)).toEqual([CSE]);
    expect(document.outcomes).toEqual([{ kind: 'withdrawn' }]);
  });
});

describe('a document that needs an option', () => {
  const CDCL = '01 00 3D 08 41 06 4B 04 9B 31 20 4B';
  const START = '01 00 2D 0D 29 03 30 30 31 41 06 4B 04 9B 31 20 4B';
  const needy = () => documentOf(pages(1), { needs: [TWELVE_PITCH] });

  test('goes at once if RSSP declared it', () => {
    const accept = `0E 37 01 2A 09 18 ${B} 0B 0E ${T1} 08 01 01 41 06 4B 04 9B 31 20 4B`;
    expect(sending(needy(), accept).sent[0]).toBe(START);
  });

  test.each(['02 00 3E 03 2C 01 01', '02 00 3E 08 41 06 4B 04 9B 31 20 4B'])(
    'goes after the RDCLP %s, and the next one does not ask again',
    (answer) => {
      const { terminal, sent } = sending(needy());
      terminal.documents.push(needy());
      expect(sent).toEqual([CDCL]);
      expect(terminal.give(answer)[0]).toBe(START);
      expect(terminal.give(RDEP(1))[0]).toMatch(/^01 00 2D/);
    },
  );

  test('stays here if RDCLP is empty', () => {
    const { terminal, document } = sending(needy());
    expect(terminal.give('02 00 3E 00')).toEqual([CSE]);
    expect(document.outcomes).toEqual([{ kind: 'unsupported', lacking: [TWELVE_PITCH] }]);
  });
});

describe('a large document', () => {
  const large = () => sending(documentOf(pages(1), { octetCount: 100 * 1024 }));

  test('asks for storage', () => {
    expect(large().sent).toEqual(['01 00 3D 04 2D 02 02 64']);
  });

  test.each([
    ['nothing', '00', CDS(1)],
    ['reserved', '04 2D 02 01 64', CDS(1)],
    ['cannot estimate', '04 2D 02 04 FF', CDS(1)],
    ['7 × 16 kilo-octets', '04 2D 02 10 07', CDS(1)],
    ['99 kilo-octets', '04 2D 02 02 63', CSE],
    ['cannot reserve', '04 2D 02 08 FF', CSE],
  ])('on the answer "%s" goes only if there may be room', (_, answer, next) => {
    expect(large().terminal.give(`02 00 3E ${answer}`)[0]).toBe(next);
  });

  test('still goes to a sink that rejects CDCL', () => {
    const { terminal } = large();
    expect(terminal.give(RDGR)).toEqual([CDR('03')]);
    expect(terminal.give(RDRP)[0]).toBe(CDS(1));
  });
});
