import { describe, expect, test } from 'vitest';
import { decodePage } from '../../../src/protocol/t61/decode';
import { BASIC_LAYOUT } from '../../../src/protocol/t61/layout';
import {
  describeCapability,
  neededCapabilities,
  OUR_CAPABILITIES,
  reflowToBasic,
} from '../../../src/protocol/t61/options';
import { ORIENTATIONS, PAPERS, PITCHES, SPACINGS } from '../../../src/protocol/t61/page';
import { prepareDraft } from '../../../src/protocol/t61/prepare';
import { draftFromText, pageText } from '../../../src/protocol/t61/text';
import { hex } from '../../support/octets';

const prepared = (text, layout = {}) =>
  prepareDraft(draftFromText(text, { ...BASIC_LAYOUT, ...layout })).pages;

describe('a document needs', () => {
  test('nothing for either orientation, a basic spacing or underline', () => {
    const pages = [...prepared('a', { orientation: 'horizontal', spacing: '2' }), hex('9B 34 6D')];
    expect(neededCapabilities(pages)).toEqual([]);
  });

  test('each option once', () => {
    const needs = neededCapabilities(prepared('a\fb', { paper: 'a4', pitch: 12, spacing: '0.75' }));
    expect(needs).toEqual([
      { kind: 'page-format', value: hex('01') },
      { kind: 'miscellaneous', value: hex('9B 31 20 4B') },
      { kind: 'miscellaneous', value: hex('9B 34 20 4C') },
    ]);
    expect(needs.map(describeCapability)).toEqual([
      'the A4 page',
      '12 characters to the inch',
      'lines 3.175 mm apart',
    ]);
  });

  test("what another terminal's page uses and we do not", () => {
    const needs = neededCapabilities([hex('1B 24 29 42 9B 31 3B 34 6D 9B 31 30 20 4A')]);
    expect(needs.map(describeCapability)).toEqual([
      'the control function 9B 31 6D',
      'the ideographic A4 page',
      'the character set 1B 24 29 42',
    ]);
  });
});

test('we declare every layout that we compose, and can reflow each', () => {
  for (const paper of PAPERS) {
    for (const orientation of ORIENTATIONS) {
      for (const [at, spacing] of SPACINGS.entries()) {
        const pages = prepared('a', { paper, orientation, spacing, pitch: PITCHES[at % 3] });
        expect(OUR_CAPABILITIES).toEqual(expect.arrayContaining(neededCapabilities(pages)));
        expect(neededCapabilities(reflowToBasic(pages))).toEqual([]);
        expect(decodePage(reflowToBasic(pages)[0]).orientation).toBe(orientation);
      }
    }
  }
});

describe('reflowing', () => {
  test('sets prose as if it had been written on the basic page', () => {
    const text = `${`${'Some words of a long paragraph. '.repeat(14)}End.\n\n`.repeat(20)}End\fAnnex`;
    expect(reflowToBasic(prepared(text, { pitch: 15 }))).toEqual(prepared(text));
  });

  test('keeps the rows of a table apart', () => {
    const row = `left${' '.repeat(76)}right`;
    const [page] = reflowToBasic(prepared(`${row}\n${row}`, { pitch: 12 }));
    expect(pageText(decodePage(page))).toBe('left\nright\nleft\nright\n');
  });

  test('keeps renditions, and leaves basic pages as they are', () => {
    const basic = hex('0C 0D CC 61');
    expect(reflowToBasic([basic, hex('9B 31 20 4B 0D 0C CC 61 8B 32 8C')])).toEqual([
      basic,
      hex('0D 0C 9B 34 6D 61 9B 30 6D 8B 32 8C 0D 0A'),
    ]);
  });
});
