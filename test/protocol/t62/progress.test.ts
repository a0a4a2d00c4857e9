import { describe, expect, test } from 'vitest';
import {
  A,
  ascii,
  CDD,
  CDE,
  CDPB,
  CDR,
  CDS,
  CDUI,
  CSA_SILENCE,
  CSCC,
  CSS,
  RDGR,
  RDPBP,
  RDRP,
  RSCCP,
  RSSP,
  T1,
} from './pdus';
import { called, caller, documentOf } from './terminal';

const CDCL = '01 00 3D 00';
const CDC = `01 00 1D 11 21 0A 29 03 ${ascii('001')} 2A 03 ${ascii('000')} 29 03 ${ascii('002')}`;
const CSE_KEEPING_TRANSPORT = '09 03 11 01 00';
const TEXT = CDUI(ascii('x'.repeat(256)));

const sending = (pages = ['41']) => caller({ documents: [documentOf(pages)] }).after(RSSP);
const betweenDocuments = (options) => called(options).after(CSS);
const inDocument = (options) => betweenDocuments(options).after(CDS(1));
const gives =
  (...pdus) =>
  (terminal) =>
    terminal.give(...pdus);

/** The peer acts every 28 s. Gives the whole seconds until CSA, or Infinity after an hour. */
function secondsUntilAbort(terminal, act) {
  for (let second = 1; second <= 3600; second++) {
    if (terminal.wait(1000).includes(CSA_SILENCE)) return second;
    if (second % 28 === 0) act(terminal, second / 28);
  }
  return Infinity;
}

describe.each([
  ['awaiting CSS', called, 150],
  ['awaiting RSSP', caller, 150],
  ['awaiting RDEP', sending, 150],
  ['awaiting RSCCP', () => caller({ offers: true }).after(RSSP), 150],
  ['awaiting RSEP', () => caller().after(RSSP), 150],
  [
    'as a caller that has handed over',
    () => caller({ offers: true }).after(RSSP).after(RSCCP),
    150,
  ],
  ['between documents', betweenDocuments, 150],
  ['in a document', inDocument, 163],
  ['after RDGR', () => betweenDocuments().after(CDPB(1)), 163],
])('%s, a session is not kept alive by', (_, start, limit) => {
  test.each([
    ['bad frames', ({ session }) => session.linkRecovering()],
    ['empty RSUIs', gives('02 00')],
    ['empty CSUIs', gives('01 00')],
    ['blocks of one octet', ({ transport }, turn) => transport.user.blockReceived(turn)],
  ])('%s', (_, act) => {
    const terminal = start();
    expect(secondsUntilAbort(terminal, act)).toBe(limit);
    terminal.disconnect();
    expect(terminal.endings[0].message).toContain('no document advanced');
  });
});

describe('a peer achieves nothing with', () => {
  test.each([
    ['capability lists', betweenDocuments, gives(CDCL), 150],
    [
      'change of control back and forth',
      betweenDocuments,
      (terminal) => terminal.after(CSCC).give(RSCCP),
      150,
    ],
    ['session after session', betweenDocuments, gives(CSE_KEEPING_TRANSPORT, CSS), 150],
    ['empty documents, discarded', betweenDocuments, gives(CDS(1), CDD), 163],
    ['empty documents, ended', betweenDocuments, gives(CDS(1), CDE(1)), 163],
    ['empty pages', inDocument, (terminal, turn) => terminal.give(CDPB(turn)), 163],
    ['text an octet at a time', inDocument, gives(CDUI('41')), 163],
    ['rejections', () => sending().after(RDGR), gives(RDGR), 150],
    [
      'a long unit that is no text',
      betweenDocuments,
      ({ transport }, turn) => transport.user.blockReceived(2045 * turn),
      150,
    ],
  ])('%s', (_, start, act, limit) => {
    expect(secondsUntilAbort(start(), act)).toBe(limit);
  });

  test.each([
    ['text that it interrupts', [CDS(1), TEXT, CDR('05')]],
    ['pages that it discards', [CDS(1), TEXT, CDPB(1), CDD]],
    ['whole documents that it discards', [CDS(1), TEXT, CDE(1), CDD]],
    ['the same last page again and again', [CDC, TEXT, CDE(1)]],
  ])('%s, after eight times', (_, pdus) => {
    expect(secondsUntilAbort(betweenDocuments(), gives(...pdus))).toBe(8 * 28 + 163);
  });

  test('an inactivity time of "never": it gets 10 minutes, and 90 s more', () => {
    const terminal = called().after(`0D 32 01 2A 0A 18 ${A} 0B 0E ${T1} 08 01 01 12 01 00`);
    expect(secondsUntilAbort(terminal, gives('01 00'))).toBe(690);
  });
});

describe('a slow peer may take an hour over', () => {
  test.each([
    ['a page', inDocument, gives(TEXT)],
    [
      'one unit of text',
      inDocument,
      ({ transport }, turn) => transport.user.blockReceived(125 * turn),
    ],
    ['short pages', inDocument, (terminal, turn) => terminal.give(CDUI('41'), CDPB(turn))],
    [
      'short documents',
      betweenDocuments,
      (terminal, turn) => terminal.give(CDS(turn), CDUI('41'), CDE(1)),
    ],
    [
      'its acknowledgements',
      () => sending(Array(200).fill('41')),
      (terminal, turn) => terminal.give(RDPBP(turn)),
    ],
  ])('%s', (_, start, act) => {
    expect(secondsUntilAbort(start(), act)).toBe(Infinity);
  });
});

test('at 300 bit/s the limits are longer', () => {
  const slow = { settings: { bitsPerSecond: 300 } };
  const limits = [betweenDocuments, inDocument].map((start) =>
    secondsUntilAbort(start(slow), gives('01 00')),
  );
  expect(limits).toEqual([265, 880]);
});

test('a refusal that comes late, after much text, leaves time to send the next document', () => {
  const documents = [documentOf([new Uint8Array(16_000)]), documentOf(['41'])];
  const terminal = caller({ documents }).after(RSSP);
  terminal.transport.user.blockSent();
  expect([terminal.wait(250_000), terminal.give(RDGR), terminal.wait(50_000)]).toEqual([
    [],
    [CDR('03')],
    [],
  ]);
  expect([terminal.give(RDRP)[0], terminal.wait(59_000)]).toEqual([CDS(2), []]);
});
