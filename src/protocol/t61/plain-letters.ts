/** Letters of T.61 that Unicode does not take apart into a letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ŧ: 't',
  þ: 'th',
  ŋ: 'n',
  ĸ: 'k',
};

/** As plain digits these would make another number: 10³ is not 103, nor 1½ 11/2. */
const KEPT_SIGNS = /((?<=\d)[⁰¹²³⁴-⁹₀-₉]+|[¼½¾])/;

/** For comparing text whatever its case and accents. */
export function plainLetters(text: string): string {
  return text
    .split(KEPT_SIGNS)
    .map((part, at) => (at % 2 === 0 ? folded(part) : part))
    .join('');
}

function folded(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\0-\x7f]/gu, (letter) => PLAIN_LETTERS[letter] ?? letter.replace(/\p{M}/u, ''));
}
