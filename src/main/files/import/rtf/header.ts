/** The tables at the start of an RTF file: its fonts with their code pages, and its colours. */
import iconv from 'iconv-lite';
import { isColour } from '../flow/losses';
import { groupsNamed, type RtfGroup, type RtfItem } from './syntax';

interface RtfFont {
  name: string;
  encoding?: string | undefined;
}

/** By `\fcharset`. The codes of a symbol font, number 2, are left as they are. */
const CHARACTER_SETS: Readonly<Record<number, string>> = {
  0: 'cp1252',
  2: 'latin1',
  77: 'macintosh',
  128: 'cp932',
  129: 'cp949',
  134: 'cp936',
  136: 'cp950',
  161: 'cp1253',
  162: 'cp1254',
  163: 'cp1258',
  177: 'cp1255',
  178: 'cp1256',
  186: 'cp1257',
  204: 'cp1251',
  222: 'cp874',
  238: 'cp1250',
  254: 'cp437',
  255: 'cp850',
};
const PLATFORMS = new Map(Object.entries({ mac: 'macintosh', pc: 'cp437', pca: 'cp850' }));
const LONGEST_FONT_NAME = 80;

export class RtfHeader {
  private readonly fonts = new Map<number | undefined, RtfFont>();
  private readonly colours: boolean[] = [];
  /** The first value of each control word outside the groups, such as `paperw`. */
  readonly settings = new Map<string, number>();
  private encoding = 'cp1252';

  constructor(document: RtfGroup) {
    for (const item of document.items) {
      if (item.kind !== 'word' || this.settings.has(item.name)) continue;
      this.settings.set(item.name, item.value ?? 1);
      const page = item.name === 'ansicpg' ? codePage(item.value) : PLATFORMS.get(item.name);
      this.encoding = page ?? this.encoding;
    }
    this.readFonts(groupsNamed(document, 'fonttbl')[0]?.items ?? []);
    for (const font of this.fonts.values()) {
      font.name = font.name.slice(0, LONGEST_FONT_NAME).replace(/;.*/, '').trim();
    }
    const parts = new Map<string, number | undefined>();
    for (const item of groupsNamed(document, 'colortbl')[0]?.items ?? []) {
      if (item.kind === 'word') parts.set(item.name, item.value);
      if (item.kind !== 'octets') continue;
      const rgb = ['red', 'green', 'blue'].map((name) => parts.get(name) ?? 0).join();
      for (const sign of item.text) if (sign === ';') this.colours.push(isColour(`rgb(${rgb})`));
    }
  }

  isColoured(index: number): boolean {
    return this.colours[index] ?? false;
  }

  fontName(font = this.settings.get('deff')): string | undefined {
    return this.fonts.get(font)?.name;
  }

  /** The characters of a text, or all those in a group. */
  textOf(item: RtfItem | undefined, font = this.settings.get('deff')): string {
    if (item === undefined || item.kind === 'word') return '';
    if (item.kind === 'group') return item.items.map((each) => this.textOf(each, font)).join('');
    if (item.kind === 'unicode' || /^[ -~]*$/.test(item.text)) return item.text;
    const encoding = this.fonts.get(font)?.encoding ?? this.encoding;
    return iconv.decode(Buffer.from(item.text, 'latin1'), encoding);
  }

  /** Each font may have a group of its own, or all may stand in one. */
  private readFonts(items: readonly RtfItem[]): void {
    let font: RtfFont = { name: '' };
    for (const item of items) {
      if (item.kind === 'group') {
        if (!item.optional) this.readFonts(item.items);
      } else if (item.kind !== 'word') font.name += item.text;
      else if (item.name === 'f') this.fonts.set(item.value, (font = { name: '' }));
      else if (item.name === 'fcharset') font.encoding = CHARACTER_SETS[item.value ?? 0];
      else if (item.name === 'cpg') font.encoding = codePage(item.value) ?? font.encoding;
    }
  }
}

function codePage(number = 0): string | undefined {
  const name = number === 65001 ? 'utf-8' : number === 10000 ? 'macintosh' : `cp${number}`;
  return iconv.encodingExists(name) ? name : undefined;
}
