/** RTF's groups, control words and text, as a tree. */
import { tooManyPages } from '../../../../protocol/t61/prepare';
import { damagedDocument, DEEPEST_NESTING } from '../xml';

export type RtfItem = RtfGroup | RtfWord | RtfText;

export interface RtfGroup {
  readonly kind: 'group';
  /** Its first control word, which may name a destination. */
  name: string;
  /** Marked `\*`: a reader that does not know it leaves it out. */
  optional: boolean;
  readonly items: RtfItem[];
}

export interface RtfWord {
  readonly kind: 'word';
  readonly name: string;
  readonly value: number | undefined;
}

/** `octets` are in the code page of their font, one to a character. */
interface RtfText {
  readonly kind: 'octets' | 'unicode';
  text: string;
}

const TOKEN = /\\([a-z]{1,32})(-?\d{1,10})? ?|\\'([\da-f]{2})|\\([^])|([{}])|([^\\{}\r\n\0]+)/gi;

const MOST_GROUPS = 500_000;
/** About as many as a word processor writes in a file of the largest size. */
const MOST_WORDS = 2_000_000;

const SIGNS = new Map(
  Object.entries({
    '~': '\xA0',
    _: '-',
    '-': '',
    '|': '',
    ':': '',
    tab: '\t',
    line: '\n',
    column: '\n',
    emdash: '—',
    endash: '–',
    emspace: ' ',
    enspace: ' ',
    qmspace: ' ',
    bullet: '•',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
  }),
);

/** `source` has one character for each octet of the file. */
export function parseRtf(source: string): RtfGroup {
  const tree = new RtfTree();
  const tokens = new RegExp(TOKEN);
  for (let token = tokens.exec(source); token !== null; token = tokens.exec(source)) {
    const [, word, number, hex, symbol, brace, plain] = token;
    if (brace === '{') tree.open();
    else if (brace === '}') {
      const whole = tree.close();
      if (whole) return whole;
    } else if (word === 'bin') tokens.lastIndex += Math.max(0, Number(number ?? 0));
    else if (word) tree.addWord(word, number === undefined ? undefined : Number(number));
    else if (symbol && !'\\{}'.includes(symbol)) tree.addWord(symbol.trim() || 'par', undefined);
    else tree.addOctets(plain ?? symbol ?? String.fromCharCode(parseInt(hex ?? '', 16)));
  }
  throw damagedDocument();
}

class RtfTree {
  /** After `\u` come `substitutes` characters for readers that lack it. */
  private readonly groups: { readonly group: RtfGroup; substitutes: number }[] = [];
  private skip = 0;
  private groupCount = 0;
  private wordCount = 0;

  open(): void {
    const outer = this.groups.at(-1);
    const group: RtfGroup = { kind: 'group', name: '', optional: false, items: [] };
    outer?.group.items.push(group);
    if (++this.groupCount > MOST_GROUPS) throw tooManyPages();
    this.skip = 0;
    const depth = this.groups.push({ group, substitutes: outer?.substitutes ?? 1 });
    if (depth > DEEPEST_NESTING) throw damagedDocument();
  }

  /** Gives the document, at its end. */
  close(): RtfGroup | undefined {
    this.skip = 0;
    const closed = this.groups.pop();
    return this.groups.length === 0 ? closed?.group : undefined;
  }

  addWord(name: string, value: number | undefined): void {
    const open = this.groups.at(-1);
    if (open === undefined) return;
    const { group } = open;
    const sign = SIGNS.get(name);
    this.skip = 0;
    if (sign !== undefined) this.addText('unicode', sign);
    else if (name === '*') group.optional ||= group.items.length === 0;
    else if (name === 'uc') open.substitutes = value ?? 1;
    else if (name === 'u') {
      this.addText('unicode', String.fromCharCode(value ?? 0));
      this.skip = open.substitutes;
    } else {
      if (++this.wordCount > MOST_WORDS) throw tooManyPages();
      if (group.items.length === 0) group.name = name;
      group.items.push({ kind: 'word', name, value });
    }
  }

  addOctets(text: string): void {
    const skipped = Math.max(0, Math.min(this.skip, text.length));
    this.skip -= skipped;
    this.addText('octets', text.slice(skipped));
  }

  /** A character of two octets, or of two surrogates, must stay together. */
  private addText(kind: RtfText['kind'], text: string): void {
    const items = this.groups.at(-1)?.group.items;
    const last = items?.at(-1);
    if (last?.kind === kind) last.text += text;
    else if (text !== '') items?.push({ kind, text });
  }
}

/** All beneath `parent` that have the name, but none inside another, or inside a group named `closed`. */
export function groupsNamed(
  parent: RtfGroup | undefined,
  name: string,
  closed?: string,
): RtfGroup[] {
  const found: RtfGroup[] = [];
  const search = ({ items }: RtfGroup): void => {
    for (const item of items) {
      if (item.kind !== 'group' || item.name === closed) continue;
      if (item.name === name) found.push(item);
      else search(item);
    }
  };
  if (parent) search(parent);
  return found;
}

/** The value of a control word anywhere in the group. One that has none gives 1. */
export function wordValue(parent: RtfGroup | undefined, name: string): number | undefined {
  for (const item of parent?.items ?? []) {
    if (item.kind === 'word' && item.name === name) return item.value ?? 1;
    const inner = item.kind === 'group' ? wordValue(item, name) : undefined;
    if (inner !== undefined) return inner;
  }
  return undefined;
}
