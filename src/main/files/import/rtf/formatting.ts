/** What RTF's control words do to the characters and the paragraph that follow. */
import { type BlockFormat, MOST_TABS, type TabStop } from '../flow/flow';
import type { CharacterStyle } from '../flow/writer';
import type { RtfHeader } from './header';
import type { RtfWord } from './syntax';

/** A group starts with a copy of this, so its parts are replaced and never changed. */
export interface RtfState {
  style: CharacterStyle;
  font?: number | undefined;
  /** Raised or lowered by a distance. */
  moved?: boolean | undefined;
  deleted?: boolean | undefined;
  format: BlockFormat;
  /** The number of its paragraph style. */
  named: number;
  /** In how many tables the paragraph stands. */
  depth: number;
  listed?: boolean | undefined;
  /** The kind of the next tab stop. */
  stop?: Omit<TabStop, 'position'> | undefined;
}

const UNDERLINE = /^ul(d|db|w|th|wave|hwave|(th)?l?dashd{0,2}|thd|uldbwave|dbwave)?$/;
/** In half points. */
const USUAL_MOVE = 6;
const DEEPEST_TABLE = 16;

const SWITCHES = new Map<string, keyof CharacterStyle>([
  ['b', 'bold'],
  ['i', 'italic'],
  ['strike', 'struck'],
  ['striked', 'struck'],
  ['caps', 'capitals'],
  ['scaps', 'capitals'],
  ['v', 'hidden'],
]);

const STYLES = new Map<string, CharacterStyle>([
  ['ulnone', { underline: false }],
  ['super', { shift: 'superscript' }],
  ['sub', { shift: 'subscript' }],
  ['nosupersub', { shift: undefined }],
]);

const LENGTHS = new Map<string, keyof BlockFormat>([
  ['li', 'left'],
  ['ri', 'right'],
  ['fi', 'first'],
  ['sb', 'before'],
  ['sa', 'after'],
]);

const FORMATS = new Map<string, BlockFormat>([
  ['ql', { align: undefined }],
  ['qj', { align: undefined }],
  ['qc', { align: 'centre' }],
  ['qr', { align: 'right' }],
]);

const STOPS = new Map<string, RtfState['stop']>([
  ['tqr', { align: 'right' }],
  ['tqc', { align: 'centre' }],
  ['tqdec', { align: 'decimal' }],
  ['tldot', { leader: '.' }],
  ['tlhyph', { leader: '-' }],
  ['tlul', { leader: '_' }],
  ['tlth', { leader: '_' }],
]);

export function applyWord(state: RtfState, word: RtfWord, header: RtfHeader): void {
  const { name, value = /^(up|dn)$/.test(name) ? USUAL_MOVE : 1 } = word;
  // TextEdit may write `\super \up0`, which ends nothing.
  const moves = name === 'up' || name === 'dn';
  if (moves && value < 4 && !state.moved) return;
  if (moves) state.moved = value >= 4;
  const style = styleChange(name, value, header);
  const format = formatChange(name, value, state);
  if (style) state.style = { ...state.style, ...style };
  else if (format) state.format = { ...state.format, ...format };
  else if (STOPS.has(name)) state.stop = { ...state.stop, ...STOPS.get(name) };
  else if (name === 'plain') Object.assign(state, { style: {}, font: undefined, deleted: false });
  else if (name === 'pard') Object.assign(state, { format: {}, named: 0, depth: 0, listed: false });
  else if (name === 'f') state.font = value;
  else if (name === 's') state.named = value;
  else if (name === 'ls') state.listed = value > 0;
  else if (name === 'deleted') state.deleted = value !== 0;
  else if (name === 'intbl') state.depth ||= 1;
  else if (name === 'itap') state.depth = Math.max(0, Math.min(value, DEEPEST_TABLE));
  if (name === 'tx') state.stop = undefined;
}

function styleChange(name: string, value: number, header: RtfHeader): CharacterStyle | undefined {
  const switched = UNDERLINE.test(name) ? 'underline' : SWITCHES.get(name);
  if (switched) return { [switched]: value !== 0 };
  if (name === 'cf') return { coloured: header.isColoured(value) };
  if (name === 'highlight' || name === 'chcbpat') return { highlighted: header.isColoured(value) };
  if (name !== 'up' && name !== 'dn') return STYLES.get(name);
  // Less than two points only evens out a line.
  return STYLES.get(value < 4 ? 'nosupersub' : name === 'up' ? 'super' : 'sub');
}

function formatChange(name: string, value: number, state: RtfState): BlockFormat | undefined {
  const length = LENGTHS.get(name);
  if (length) return { [length]: value };
  if (name === 'pagebb') return { newPage: value !== 0 };
  if (name === 'contextualspace') return { group: String(state.named) };
  if (name !== 'tx') return FORMATS.get(name);
  const { tabs = [] } = state.format;
  return { tabs: [...tabs.slice(0, MOST_TABS), { ...state.stop, position: value }] };
}
