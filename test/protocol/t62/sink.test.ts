import { describe, expect, test } from 'vitest';
import { Fault } from '../../../src/protocol/core/fault';
import { concat } from '../../../src/protocol/core/octets';
import { cannotContinue } from '../../../src/protocol/t62/faults';
import {
  CDD,
  CDE,
  CDPB,
  CDR,
  CDS,
  CDUI,
  CSA_PROCEDURE,
  CSCC,
  CSE,
  CSS,
  RDDP,
  RDEP,
  RDGR,
  RDPBN,
  RDPBP,
  RDRP,
  TWELVE_PITCH,
} from './pdus';
import { called } from './terminal';

const FULL = new Fault('station', 'disk-full', 'The disk is full.');
const TEXT = CDUI('41');
const text = (length) => concat([[1, 0, 1, 0], new Uint8Array(length)]);

const sink = (...commands) =>
  called({ settings: { capabilities: [TWELVE_PITCH] } }).after(CSS, ...commands);

describe('receiving', () => {
  test('pages that come together share one commit, made when the answers are pulled', () => {
    const terminal = sink(CDS(1));
    const answers = terminal.give(TEXT, CDUI('42'), CDPB(1), TEXT, CDPB(2), TEXT, CDE(3));
    expect(answers).toEqual([RDPBP(1), RDPBP(2), RDEP(3)]);
    expect(terminal.log).toEqual(['page 1: 41 42', 'page 2: 41', 'last 3: 41', 'commit']);
  });

  test('a checkpoint is compared as a number and echoed as it came', () => {
    expect(sink(CDS(1)).give(TEXT, '01 00 29 03 2A 01 31')).toEqual(['02 00 2A 03 2A 01 31']);
  });

  test('a failed commit refuses all its pages, the last too', () => {
    const terminal = sink(CDS(1));
    terminal.commitFault = FULL;
    expect(terminal.give(TEXT, CDPB(1), TEXT, CDE(2))).toEqual([RDPBN]);
    expect(terminal.give(CDR('01'))).toEqual([RDRP]);
    expect(terminal.log.at(-1)).toBe('interrupted');
  });

  test('after a refused page, commands are dropped until CDR', () => {
    const terminal = sink(CDS(1), TEXT, CDPB(1));
    terminal.pageFault = FULL;
    expect(terminal.give(TEXT, CDPB(2), TEXT, CDE(3), CDS(2), '01 00 55 00')).toEqual([RDPBN]);
    terminal.pageFault = undefined;
    expect(terminal.give(CDR('01'), CDS(2), TEXT, CDE(1))).toEqual([RDRP, RDEP(1)]);
  });

  test('a page that cannot be joined is refused as a sequence error, not for want of memory', () => {
    const terminal = sink(CDS(1));
    terminal.pageFault = cannotContinue();
    expect(terminal.give(TEXT, CDPB(1))).toEqual(['02 00 30 03 32 01 03']);
  });

  test('a wrong checkpoint gets RDGR, after the pages before it are acknowledged', () => {
    expect(sink(CDS(1)).give(TEXT, CDPB(1), TEXT, CDPB(7))).toEqual([RDPBP(1), RDGR]);
  });

  test('with little storage left, RDPBP says so', () => {
    const terminal = sink(CDS(1));
    terminal.free = 5000;
    expect(terminal.give(TEXT, CDPB(1))).toEqual([RDPBP(1, '01')]);
  });

  test('CDR keeps the whole pages and drops the unfinished one', () => {
    const terminal = sink(CDS(1), TEXT, CDPB(1), CDUI('58'), CDR('05'), CDS(2), TEXT, CDE(1));
    expect(terminal.log).toEqual(['page 1: 41', 'commit', 'interrupted', 'last 1: 41', 'commit']);
  });

  test.each([CSE, CSCC])('%s gets CSA', (pdu) => {
    expect(sink(CDS(1)).give(pdu)).toEqual([CSA_PROCEDURE]);
  });
});

describe('CDD', () => {
  test.each([
    ['within a document', [CDS(1), TEXT, CDPB(1)], true],
    ['that has crossed RDEP', [CDS(1), TEXT, CDE(1)], true],
    ['after CDR', [CDS(1), TEXT, CDPB(1), CDR('05')], false],
    ['for a malformed CDS after a whole document', [CDS(1), TEXT, CDE(1), '01 00 2D 00'], false],
  ])('%s gets RDDP', (_, before, discards) => {
    const terminal = sink(...before);
    expect(terminal.give(CDD)).toEqual([RDDP]);
    expect(terminal.log.includes('discarded')).toBe(discards);
  });
});

describe('between documents', () => {
  test.each([
    [TEXT, '02 00 00 04 31 02 01 00'],
    [CDPB(7), RDGR],
    ['01 00 55 00', '02 00 00 04 31 02 55 00'],
  ])('%s gets RDGR', (command, answer) => {
    expect(sink().give(command)).toEqual([answer]);
  });

  test('CDC within one session may leave out the session reference', () => {
    const terminal = sink('01 00 1D 0E 21 06 29 01 31 2A 01 34 29 01 32 30 01 01');
    const session = terminal.reference;
    expect(terminal.starts).toEqual([
      {
        reference: { session, number: 2 },
        type: 'operator',
        continues: { document: { session, number: 1 }, after: 4 },
      },
    ]);
    expect(terminal.give(TEXT, CDE(5))).toEqual([RDEP(5)]);
  });

  test.each([
    ['what we have', '0C 2D 02 02 08 41 06 4B 04 9B 31 20 4B', 9000, '07 2C 01 01 2D 02 01 08'],
    ['an option we lack', '05 41 03 4A 01 03', 9000, '08 41 06 4B 04 9B 31 20 4B'],
    ['more storage than is free', '04 2D 02 10 08', 9000, '07 2C 01 01 2D 02 02 08'],
    ['storage when there is none', '04 2D 02 02 08', 0, '07 2C 01 01 2D 02 08 FF'],
  ])('CDCL for %s is answered', (_, list, free, answer) => {
    const terminal = sink();
    terminal.free = free;
    expect(terminal.give(`01 00 3D ${list}`)).toEqual([`02 00 3E ${answer}`]);
  });
});

describe('whatever a peer sends', () => {
  test('a page may have 256 KiB and no more', () => {
    const terminal = sink(CDS(1));
    expect(terminal.give(text(256 * 1024), CDPB(1))).toEqual([RDPBP(1)]);
    expect(terminal.give(text(256 * 1024), TEXT)).toEqual([RDPBN]);
    expect(terminal.limitPassed).toContain('256 KiB');
  });

  test('a document may have 999 pages and no more, and few wait in memory', () => {
    const terminal = sink(CDS(1));
    const pages = Array.from({ length: 1000 }, (_, index) => [TEXT, CDPB(index + 1)]).flat();
    pages[1999] = '01 00 31 06 2A 04 31 30 30 30';
    expect(terminal.give(...pages).slice(-2)).toEqual([RDPBP(999), RDPBN]);
    expect(terminal.log.indexOf('commit')).toBe(32);
    expect(terminal.limitPassed).toContain('999 pages');
  });

  test('answers that are never read do not pile up', () => {
    expect(sink().give(...Array(5000).fill(CDR('05')))).toEqual([CSA_PROCEDURE]);
  });
});
