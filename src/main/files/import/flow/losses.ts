/** The words for what several formats can hold and the page cannot. */
export const LOST = {
  pictures: 'pictures',
  drawings: 'drawings',
  objects: 'embedded objects',
  comments: 'comments',
  deletions: 'text deleted in tracked changes',
  hidden: 'hidden text',
  borders: 'borders',
  links: 'the addresses of links',
  headers: 'the headers of later pages',
  footers: 'the footers of later pages',
  numerals: "a list's own numerals, shown as digits",
} as const;

/** A link within the document, or one whose text is its address, loses nothing. */
export function hidesAddress(address: string | undefined, shown: string): boolean {
  if (address === undefined || !/^(https?|ftp|mailto):/i.test(address)) return false;
  return !shown.includes(address.replace(/^\w+:(\/\/)?/, '').replace(/\/$/, ''));
}

/** Of `#rgb`, `rrggbb`, `rgb(…)` or a name. Black, white and the greys are no colour. */
export function isColour(written = ''): boolean {
  const hex = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(written)?.[1];
  const parts = hex
    ? hex.match(hex.length === 3 ? /./g : /../g)?.map((part) => parseInt(part.padEnd(2, part), 16))
    : /^rgba?\((\d+)\D+(\d+)\D+(\d+)/.exec(written)?.slice(1).map(Number);
  if (parts) return Math.max(...parts) - Math.min(...parts) > GREY_SPREAD;
  return /^[a-z]*(red|green|blue|yellow|orange|purple|pink|cyan|magenta|lime|navy)$/i.test(written);
}

const GREY_SPREAD = 48;

/** Of a border as CSS and OpenDocument write it, such as `1pt solid #000000`. */
export function isBorder(written = ''): boolean {
  const words = written.replace(/\([^()]*\)/g, '').split(' ');
  const isUnseen = (word: string): boolean => word === 'transparent' || parseFloat(word) === 0;
  return /solid|double|dotted|dashed|groove|ridge/.test(written) && !words.some(isUnseen);
}

/** The same for all the fonts of one family, such as `Arial`, `Arial CE` and `Arial-BoldMT`. */
export function typefaceOf(font: string): string {
  const [name = ''] = font.slice(0, 80).toLowerCase().split(/[,-]/, 1);
  return name.replace(/["' ]/g, '').replace(/(ps|mt|light|ce|cyr|greek|tur|baltic){1,2}$/, '');
}
