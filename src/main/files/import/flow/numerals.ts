/** The numbers of list items. A style is named by its first numeral, as in HTML and OpenDocument. */
const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 3999;
const LETTERS = 26;

export function numeral(number: number, style: string): string {
  if (style === '') return '';
  if (style === '01') return String(number).padStart(2, '0');
  if (!/^[ai]$/i.test(style) || number < 1 || number > LARGEST_ROMAN) return String(number);
  const text = /a/i.test(style) ? lettered(number) : roman(number);
  return /[AI]/.test(style) ? text.toUpperCase() : text;
}

/** After z come aa and bb, as in Word. */
function lettered(number: number): string {
  return (((number - 1) % LETTERS) + 10).toString(36).repeat(Math.ceil(number / LETTERS));
}

function roman(number: number): string {
  let [text, rest] = ['', number];
  for (const [letters, value] of ROMAN) {
    text += letters.repeat(Math.floor(rest / value));
    rest %= value;
  }
  return text;
}
