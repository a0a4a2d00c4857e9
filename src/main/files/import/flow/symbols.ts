/** Symbol, Wingdings and Webdings put signs at the codes of letters: Symbol's `m` is µ. */
import { codePoint } from 'dingbat-to-unicode';
import { WITHOUT_STAND_IN } from '../../../../protocol/t61/stand-ins';

const SYMBOL_FONT = /^["']?(symbol|webdings|wingdings(?: [23])?)(?: ?mt)?["']?(?:,|$)/i;
/** Fonts of pictures for which we have no table. */
const PICTURE_FONT = /^["']?((itc )?zapf ?dingbats|monotype sorts|marlett|mt extra)/i;
const PICTURED = 'pictorial symbols, each shown as *';
/** Word keeps the codes of such fonts in the private use area, from here on. */
const PRIVATE_BASE = 0xf000;

/** Dingbats that say the same as a commoner character. */
const PLAINER: readonly (readonly [dingbats: RegExp, plain: string])[] = [
  [/[🡪🡲🡢🡺⇨➔⭢]/u, '→'],
  [/[🡨🡰🡠🡸⇦⭠]/u, '←'],
  [/[⬄⭤⇔]/u, '↔'],
  [/[🗹🗷⌧⮽🗵]/u, '☒'],
  [/[◻□🞎🞏🞐❑❒⬜]/u, '☐'],
  [/🗸/u, '✓'],
  [/[🗶🗴]/u, '✗'],
  [/[⚫⏺■◼◾◆⬥⬧⧫❖⮚⮞🞄🞌🞍]/u, '•'],
  [/[☺🙂]/u, ':-)'],
  [/[☹🙁]/u, ':-('],
  [/[🕿☎🕾]/u, 'Tel.'],
];

export function isSymbolFont(font = ''): boolean {
  return SYMBOL_FONT.test(font) || PICTURE_FONT.test(font);
}

export function fromSymbolFont(
  text: string,
  font: string | undefined,
  leftOut: Set<string>,
): string {
  if (!isSymbolFont(font)) return text;
  const face = SYMBOL_FONT.exec(font ?? '')?.[1];
  return text.replace(/[!-~\xA1-\xFF\x80-\x9F\uF020-\uF0FF]/g, (found) => {
    const sign = (face && codePoint(face, found.charCodeAt(0) % PRIVATE_BASE)?.string) ?? '\0';
    const plain = PLAINER.find(([dingbats]) => dingbats.test(sign))?.[1] ?? sign;
    // Greek and mathematics are text, and are refused like any that Teletex lacks.
    if (!WITHOUT_STAND_IN.test(plain) || (/symbol/i.test(face ?? '') && sign !== '\0'))
      return plain;
    leftOut.add(PICTURED);
    return '*';
  });
}

/** For a label that a file stores as text. Word's second bullet is the letter o. */
export function labelFor(text: string, font: string | undefined): string {
  const label = text.trim();
  const isSign = SYMBOL_FONT.test(font ?? '') || /^([^\p{L}\d]|o)$/u.test(label);
  return isSign && label.length <= 1 ? bulletFor(label, font) : label;
}

/** Any bullet is a dash, unless it says whether something is done. */
export function bulletFor(text: string, font?: string): string {
  const sign = fromSymbolFont(text, font, new Set()).trim();
  return sign === '' || /^[☐☑☒✓✔✗✘]$/.test(sign) ? sign : '-';
}

export function checkBox(checked: boolean): string {
  return checked ? '[x]' : '[ ]';
}
