import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Fault } from '../../../src/protocol/core/fault';
import { decodePdu } from '../../../src/protocol/t62/wire/decode';
import { hex } from '../../support/octets';
import {
  A,
  ascii,
  B,
  CDD,
  CDE,
  CDPB,
  CDR,
  CDS,
  CDUI,
  CSA,
  CSA_PROCEDURE,
  CSA_SILENCE,
  CSCC,
  CSE,
  CSS,
  RDDP,
  RDEP,
  RDGR,
  RDPBN,
  RDPBP,
  RDRP,
  RSAP,
  RSCCP,
  RSEP,
  RSSN,
  RSSP,
  T1,
} from './pdus';
import { called, caller, documentOf } from './terminal';

const HUNG_UP = new Fault('station', 'hung-up', 'You hung up.');
const letter = (length = 1) => documentOf([new Uint8Array(length)]);

/** A terminal in each state, by the PDUs that bring it there. */
const STATES = {
  idle: () => called(),
  starting: () => caller(),
  source: () => caller({ documents: [letter()] }).after(RSSP),
  handing: () => caller({ offers: true }).after(RSSP),
  sink: () => called().after(CSS),
  ending: () => caller().after(RSSP),
};

describe.each([
  ['idle', { [CSS]: [RSSP] }],
  ['starting', { [RSSP]: [CSE], [RSSN]: [] }],
  ['source', { [RDEP(1)]: [CSE] }],
  ['handing', { [RSCCP]: [] }],
  ['sink', { [CSE]: [RSEP], [CSCC]: [RSCCP, CSCC], [CDS(1)]: [] }],
  ['ending', { [RSEP]: [] }],
])('in the state %s', (state, answers) => {
  test('every PDU gets its answer, and the misplaced ones CSA', () => {
    for (const pdu of [CSS, RSSP, RSSN, CSE, RSEP, RSAP, CSCC, RSCCP, CDS(1), RDEP(1), '55 00']) {
      expect(STATES[state]().give(pdu), pdu).toEqual(answers[pdu] ?? [CSA_PROCEDURE]);
    }
  });

  test('CSA gets RSAP', () => {
    const terminal = STATES[state]();
    expect([terminal.give(CSA), terminal.disconnect()]).toEqual([[RSAP], 'aborted']);
  });

  test('a lone CSUI or RSUI is ignored', () => {
    expect(STATES[state]().give('01 00', '02 03 10 01 01')).toEqual([]);
  });

  test('60 s of silence get CSA, and 4 s more clear the connection', () => {
    const terminal = STATES[state]();
    expect([terminal.wait(59_999), terminal.wait(1)]).toEqual([[], [CSA_SILENCE]]);
    terminal.wait(3_999);
    expect(terminal.transport.closing).toBe(false);
    terminal.wait(1);
    expect([terminal.transport.closing, terminal.disconnect()]).toEqual([true, 'timeout']);
  });
});

describe('starting', () => {
  test('RSSP offers a window of 20 and echoes the additional reference', () => {
    const terminal = called({ settings: { window: undefined } });
    expect(terminal.give(`0D 33 01 2E 0A 18 ${A} 0B 0E ${T1} 0C 02 30 37 08 01 01`)).toEqual([
      `0E 38 01 2E 09 18 ${B} 0B 0E ${T1} 0C 02 30 37 02 03 0E 01 14 08 01 01`,
    ]);
  });

  test("an X.225 stack's CONNECT, with no service and a short identifier, is accepted", () => {
    const connect = `0D 21 01 13 0A 01 58 0B 0E ${T1} 05 06 13 01 00 16 01 01 14 02 03 49`;
    const terminal = called();
    expect([terminal.give(connect), terminal.reference.calling]).toEqual([[RSSP], 'X']);
  });

  test.each([
    ['another service', CSS.replace(/01$/, '02'), `0C 0F 32 0D 02 ${ascii('TELETEX ONLY')}`],
    [
      'full duplex without activities',
      '0D 0C 05 06 13 01 00 16 01 02 14 02 00 02',
      '0C 03 32 01 00',
    ],
  ])('CSS for %s gets RSSN, with a reason that is not temporary', (_, start, refusal) => {
    const terminal = called();
    expect([terminal.give(start), terminal.disconnect()]).toEqual([[refusal], 'not-teletex']);
  });

  test('a user that refuses the caller is told of no session, and RSSN gives its words', () => {
    const refusal = ({ calling }) => ({
      fault: HUNG_UP,
      reason: 2,
      text: `NOT ${calling.slice(0, 4)}`,
    });
    const terminal = called({ refusal });
    expect(terminal.give(CSS, CDS(1))).toEqual([`0C 0B 32 09 02 ${ascii('NOT 2627')}`]);
    expect([terminal.disconnect(), terminal.reference, terminal.starts]).toEqual([
      'hung-up',
      undefined,
      [],
    ]);
  });

  test('the text of RSSN reaches the user without its control codes', () => {
    const terminal = caller().after(`0C 0A 32 08 02 1B ${ascii('CLOSED')}`);
    terminal.disconnect();
    expect(terminal.endings[0].message).toContain('(\uFFFDCLOSED)');
  });

  test('CSE that keeps the transport connection may be followed by CSS', () => {
    expect(STATES.sink().give('09 03 11 01 00', CSS)).toEqual([RSEP, RSSP]);
  });
});

describe('change of control', () => {
  test('lets the called terminal send, hand back, and the caller end', () => {
    const [there, back] = [letter(), letter()];
    const a = caller({ documents: [there], offers: true });
    const b = called({ documents: [back] });
    for (let said = a.first; said.length > 0;) said = a.give(...b.give(...said));
    expect([...there.outcomes, ...back.outcomes]).toEqual([
      { kind: 'delivered' },
      { kind: 'delivered' },
    ]);
    expect([a.transport.closing, a.disconnect(), b.disconnect()]).toEqual([
      true,
      undefined,
      undefined,
    ]);
  });

  test('is asked for in RSSP and RSUI', () => {
    const answers = called({ documents: [letter()] }).give(CSS, CDS(1), CDUI('41'), CDE(1));
    expect(answers.map((answer) => decodePdu(hex(answer)).wantsControl)).toEqual([true, true]);
  });

  test('does not let the called terminal end the session', () => {
    expect(STATES.handing().give(RSCCP, CSE)).toEqual([CSA_PROCEDURE]);
  });
});

describe('on a slow line', () => {
  const settings = { bitsPerSecond: 300 };

  test('parts of a unit keep the session alive', () => {
    const terminal = STATES.sink().after(CDS(1));
    for (let block = 0; block < 10; block++) {
      expect(terminal.wait(50_000)).toEqual([]);
      terminal.transport.user.blockReceived(2045 * (block + 1));
    }
  });

  test('the source waits for as long as its text may take to leave, but not for ever', () => {
    const terminal = caller({ documents: [letter(4000)], settings }).after(RSSP);
    terminal.transport.user.blockSent();
    expect([terminal.wait(3 * 133_000), terminal.wait(155_000)[0]]).toEqual([[], CSA_SILENCE]);
  });

  test('the sink waits for a whole block', () => {
    const terminal = called({ settings }).after(CSS, CDS(1));
    expect(terminal.wait(3 * 68_000)).toEqual([]);
  });

  test('an inactivity time of 2 minutes is agreed to', () => {
    const terminal = called();
    expect(terminal.give(`0D 32 01 2A 0A 18 ${A} 0B 0E ${T1} 08 01 01 12 01 42`)[0]).toMatch(
      /12 01 42$/,
    );
    expect([terminal.wait(119_999), terminal.wait(1)]).toEqual([[], [CSA_SILENCE]]);
  });
});

describe('aborting', () => {
  test('from within a callback holds back the command, and RSAP clears', () => {
    const document = documentOf(['41'], { starting: () => terminal.session.abort(HUNG_UP) });
    const terminal = caller({ documents: [document] });
    expect(terminal.give(RSSP)).toEqual([CSA]);
    expect([terminal.give(RDEP(1), RSAP), terminal.transport.closing]).toEqual([[], true]);
    terminal.disconnect();
    expect(document.outcomes).toEqual([{ kind: 'interrupted', fault: HUNG_UP }]);
  });

  test('ends even if the transport connection never clears', () => {
    const terminal = STATES.source();
    terminal.session.abort(HUNG_UP);
    terminal.wait(60_000);
    expect([terminal.endings, terminal.clock.pending]).toEqual([[HUNG_UP], 0]);
  });
});

test('any PDUs in any order get valid PDUs, and everything is told of its end once', () => {
  const pdu = fc.oneof(
    {
      weight: 20,
      arbitrary: fc.constantFrom(
        CDS(1),
        CDUI('41'),
        CDPB(1),
        CDE(1),
        CDE(2),
        CDR('05'),
        CDD,
        '01 00 3D 00',
      ),
    },
    { weight: 1, arbitrary: fc.constantFrom(CSS, CSE, CSCC, RSCCP, RSAP, CSA_SILENCE) },
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 8 }) },
  );
  const response = fc.constantFrom(RDPBP(1), RDEP(2), RDPBN, RDGR, RDRP, RDDP, RSCCP);
  const script = fc.oneof(
    fc.tuple(fc.constant(called), fc.constant(CSS), fc.array(pdu, { maxLength: 20 })),
    fc.tuple(fc.constant(caller), fc.constant(RSSP), fc.array(response)),
  );
  fc.assert(
    fc.property(script, ([start, opening, pdus]) => {
      const document = documentOf(['41', '42']);
      const terminal = start({ documents: [document] }).after(opening);
      for (const answer of pdus.flatMap((unit) => terminal.give(unit))) {
        expect(decodePdu(hex(answer)).kind).not.toBe('invalid');
      }
      terminal.disconnect();
      expect(document.outcomes).toHaveLength(1 - terminal.documents.length);
      expect([terminal.endings.length, terminal.clock.pending]).toEqual([1, 0]);
    }),
    { numRuns: 1000 },
  );
});
