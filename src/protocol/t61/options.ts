/** What a page asks of its receiver beyond the basic service, as T.62's non-basic capabilities. */
import { CSI, ESC } from '../core/characters';
import { sameOctets, toHex } from '../core/octets';
import { MAXIMUM_PAGES } from '../t62/limits';
import type { Capability } from '../t62/user';
import {
  CHARACTER_SPACING,
  controlSequence,
  type ControlSequence,
  escapeLength,
  LINE_SPACING,
  LINE_SPACINGS,
  DEFAULT_RENDITION,
  PAGE_FORMAT,
  readSequence,
  RENDITION,
  selectPitch,
  selectSpacing,
  SUBREPERTOIRE,
  UNDERLINED,
} from './controls';
import { decodePage } from './decode';
import { LINE_FEED } from './geometry';
import { PITCHES } from './page';
import { tooManyPages } from './prepare';
import { reflow } from './reflow';

/** The values of each control sequence that every terminal takes. */
const BASIC_VALUES: Readonly<Record<string, readonly number[]>> = {
  [PAGE_FORMAT]: [0, 1],
  [CHARACTER_SPACING]: [0],
  [LINE_SPACING]: [0, 1, 2, 3],
  [RENDITION]: [DEFAULT_RENDITION, UNDERLINED],
};

/** The octets of T.62's page format parameter, with the PFS values that each allows. */
const FORMATS = [
  { octet: 0x01, values: [2, 3], name: 'the A4 page', ours: true },
  { octet: 0x02, values: [4, 5], name: 'the North American letter page', ours: true },
  { octet: 0x84, values: [6], name: 'the vertical extended A4 page', ours: true },
  { octet: 0x44, values: [7], name: 'the horizontal extended A4 page', ours: true },
  { octet: 0x88, values: [8], name: 'the vertical legal page', ours: true },
  { octet: 0x48, values: [9], name: 'the horizontal legal page', ours: true },
  { octet: 0x03, values: [10, 11], name: 'the ideographic A4 page', ours: false },
  { octet: 0x10, values: [12, 13], name: 'the ideographic B5 page', ours: false },
  { octet: 0x20, values: [14, 15], name: 'the ideographic B4 page', ours: false },
];

const MISCELLANEOUS = [
  ...PITCHES.slice(1).map((pitch) => ({
    value: selectPitch(pitch),
    name: `${pitch} characters to the inch`,
  })),
  ...LINE_SPACINGS.slice(BASIC_VALUES[LINE_SPACING]?.length).map((spacing) => ({
    value: selectSpacing(spacing),
    name: `lines ${Number(LINE_FEED[spacing].toFixed(3))} mm apart`,
  })),
];

/** More than any real document has, and few enough for one CDS. */
const MOST_NEEDS = 32;

const pageFormat = (octet: number): Capability => ({
  kind: 'page-format',
  value: Uint8Array.of(octet),
});

/** What we declare as a receiver. */
export const OUR_CAPABILITIES: readonly Capability[] = [
  ...FORMATS.filter(({ ours }) => ours).map(({ octet }) => pageFormat(octet)),
  ...MISCELLANEOUS.map(({ value }): Capability => ({ kind: 'miscellaneous', value })),
];

export function neededCapabilities(pages: readonly Uint8Array[]): Capability[] {
  const needs = new Map<string, Capability>();
  for (const page of pages) {
    for (const need of needsOf(page)) {
      if (needs.set(need.kind + toHex(need.value), need).size === MOST_NEEDS) {
        return [...needs.values()];
      }
    }
  }
  return [...needs.values()];
}

function* needsOf(page: Uint8Array): Generator<Capability> {
  for (let at = page.indexOf(CSI); at >= 0; at = page.indexOf(CSI, at + 1)) {
    const sequence = readSequence(page, at);
    if (sequence !== undefined) yield* sequenceNeeds(sequence);
  }
  for (let at = page.indexOf(ESC); at >= 0; at = page.indexOf(ESC, at + 1)) {
    const value = page.slice(at, at + escapeLength(page, at));
    // ISO 2022: the intermediates 21 and 22 designate control sets, the others graphic sets.
    const kind = value[1] === 0x21 || value[1] === 0x22 ? 'control-set' : 'graphic-set';
    if (value.length > 2) yield { kind, value };
  }
}

function sequenceNeeds({ parameters, ending }: ControlSequence): Capability[] {
  if (ending === SUBREPERTOIRE) return [];
  const basic = BASIC_VALUES[ending];
  if (basic === undefined) {
    return [{ kind: 'miscellaneous', value: controlSequence(parameters.join(';'), ending) }];
  }
  return parameters
    .filter((value) => !basic.includes(value))
    .map((value) => {
      const format = ending === PAGE_FORMAT && FORMATS.find(({ values }) => values.includes(value));
      return format
        ? pageFormat(format.octet)
        : { kind: 'miscellaneous', value: controlSequence(value, ending) };
    });
}

/** Words that fit "The other terminal cannot take …". */
export function describeCapability({ kind, value }: Capability): string {
  switch (kind) {
    case 'page-format':
      return FORMATS.find(({ octet }) => octet === value[0])?.name ?? `page format ${toHex(value)}`;
    case 'miscellaneous':
      return (
        MISCELLANEOUS.find((known) => sameOctets(known.value, value))?.name ??
        `the control function ${toHex(value)}`
      );
    case 'graphic-set':
      return `the character set ${toHex(value)}`;
    case 'control-set':
      return `the control set ${toHex(value)}`;
  }
}

/** The same text on pages that every terminal takes. Pages that need no option stay as they are. */
export function reflowToBasic(pages: readonly Uint8Array[]): Uint8Array[] {
  const result: Uint8Array[] = [];
  let waiting: Uint8Array[] = [];
  const flush = (): void => {
    result.push(...reflow(waiting.map(decodePage)));
    waiting = [];
  };
  for (const page of pages) {
    if (needsOf(page).next().done) {
      flush();
      result.push(page);
    } else {
      waiting.push(page);
    }
  }
  flush();
  if (result.length > MAXIMUM_PAGES) throw tooManyPages();
  return result;
}
