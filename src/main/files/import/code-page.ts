/**
 * Guesses the code page of text that is not Unicode. Each candidate reads the text; the winner is the
 * one whose accented letters belong to one language and whose signs stand where signs do.
 */
import iconv from 'iconv-lite';

const SELDOM_MET = ['windows-1257', 'macintosh', 'cp865'];
/** T.61 cannot carry these scripts. They are recognized so that such text is refused, not garbled. */
const NOT_LATIN = ['windows-1251', 'cp866', 'koi8-r', 'windows-1253'];
/** A tie goes to the earlier. */
const CANDIDATES = [
  'windows-1252',
  'cp850',
  'cp437',
  'windows-1250',
  'cp852',
  'iso-8859-2',
  'iso-8859-15',
  'windows-1254',
  ...SELDOM_MET,
  ...NOT_LATIN,
];

/** The letters beyond ASCII that each language often uses, and those that it seldom does. */
const ALPHABETS: readonly (readonly [common: string, rare: string])[] = [
  ['äöüß', 'é'],
  ['éèàçêœ', 'âëîïôùû'],
  ['áéíóúñ', 'üªº'],
  ['ãçáéíóêõâ', 'ôúàªº'],
  ['àèéìòù', ''],
  ['éë', 'ïèöü'],
  ['åäö', 'é'],
  ['åæø', 'é'],
  ['áðéíóúþæö', 'ý'],
  ['ąćęłńóśżź', ''],
  ['áčéěířšůýž', 'ďňťúóľôä'],
  ['áéíóöőü', 'úű'],
  ['čćšžđ', ''],
  ['ăâîşţ', ''],
  ['çğıöşüİ', 'â'],
  ['ąčėįšųūž', 'ę'],
  ['āēīšūņļž', 'čģķ'],
  ['äõöü', 'šž'],
  ['абвгдежзийклмнопрстухчшыья', 'ёфцщъэюіїє'],
  ['αάεέηήιίοόυύωώγδθκλμνπρσςτχ', 'βζξφψ'],
];

const SAMPLE_OCTETS = 4000;
const LIKELY = 2;
const POSSIBLE = 1.5;
const ODD = -1;
const UNLIKELY = -3;
const IMPOSSIBLE = -10;

const isLetter = (character: string): boolean => /[\p{Lu}\p{Ll}ªº]/u.test(character);
/** ß stands among capitals too. */
const isSmall = (character: string): boolean => /(?!ß)\p{Ll}/u.test(character);
const isCapital = (character: string): boolean => /\p{Lu}/u.test(character);
const isRule = (character: string): boolean => /[\u2500-\u259F]/.test(character);

/** Undefined if no candidate makes sense of the text. */
export function guessCodePage(octets: Buffer): string | undefined {
  const sample = sampleOf(octets);
  const beyondAscii = sample.filter((octet) => octet > 0x7f).length;
  const scores = CANDIDATES.map(
    (name) => (handicap(name) + plausibility(iconv.decode(sample, name))) / beyondAscii,
  );
  const best = Math.max(...scores);
  // A few odd characters are too little to give up on.
  return best > ODD / 2 || beyondAscii < 8 ? CANDIDATES[scores.indexOf(best)] : undefined;
}

/** A penalty for the rarer code pages, which decides when a text has few accents. */
function handicap(name: string): number {
  return NOT_LATIN.includes(name) ? 2 * UNLIKELY : SELDOM_MET.includes(name) ? ODD : 0;
}

/** The octets beyond ASCII with their neighbours. */
function sampleOf(octets: Buffer): Buffer {
  const text = octets.toString('latin1');
  let sample = '';
  for (const { 0: run, index } of text.matchAll(/[\x80-\xFF]{1,80}/g)) {
    sample += `${text.slice(Math.max(0, index - 1), index + run.length + 1)} `;
    if (sample.length > SAMPLE_OCTETS) break;
  }
  return Buffer.from(sample, 'latin1');
}

function plausibility(text: string): number {
  const letters = new Map<string, number>();
  let score = 0;
  for (const { 0: character, index } of text.matchAll(/[\x80-\uFFFF]/g)) {
    const [before = ' ', after = ' '] = [text[index - 1], text[index + 1]];
    if (isLetter(character) && character !== 'µ') {
      const letter = character === 'İ' ? character : character.toLowerCase();
      letters.set(letter, (letters.get(letter) ?? 0) + 1);
      score += letterInPlace(before, character, after);
    } else {
      score += signInPlace(before, character, after);
    }
  }
  const fits = ALPHABETS.map(([common, rare]) => {
    let fit = 0;
    for (const [letter, count] of letters) {
      // A foreign name may hold any letter, so a letter of another language still scores a little.
      fit += count * (common.includes(letter) ? LIKELY : rare.includes(letter) ? POSSIBLE : 0.5);
    }
    return fit;
  });
  return score + Math.max(...fits);
}

function letterInPlace(before: string, letter: string, after: string): number {
  const latin = /\p{sc=Latin}/u.test(letter);
  if (!latin && /[A-Za-z]/.test(before + after)) return 2 * UNLIKELY;
  // A word is seldom all accented letters. A list of letters is, and may mix the cases.
  if (latin && before > '~' && after > '~') return -LIKELY;
  if (isCapital(letter) && isSmall(before)) return before > '~' ? UNLIKELY : 2 * UNLIKELY;
  if (/[aeo]{2}/.test(before + after) && /[áéíóú]/.test(letter)) return ODD;
  if (isSmall(letter) && isCapital(after)) return UNLIKELY;
  if (isCapital(before) && isCapital(letter) && isSmall(after)) return UNLIKELY;
  if (!isLetter(before) && !isLetter(after)) return /[àèéåøíáªº]/i.test(letter) ? 0 : -LIKELY;
  // No word is one letter over and over.
  return before === letter && after === letter ? UNLIKELY : 0;
}

function signInPlace(before: string, sign: string, after: string): number {
  const [follows, precedes] = [isLetter(before), isLetter(after)];
  if (/[\p{Cc}\uFFFD]/u.test(sign)) return IMPOSSIBLE;
  if (isRule(sign)) return isRule(before) || isRule(after) ? POSSIBLE : follows ? UNLIKELY : 0;
  if ('’–—\u00A0'.includes(sign)) return LIKELY;
  if (sign === '…') return follows && precedes ? POSSIBLE : LIKELY;
  if ('´·'.includes(sign)) return 1;
  if (follows && precedes) return UNLIKELY;
  if ('„‚¡¿µ'.includes(sign)) return follows ? UNLIKELY : precedes ? LIKELY : 0;
  if ('“”‘«»°'.includes(sign)) return LIKELY;
  if ('²³®™'.includes(sign)) return precedes ? UNLIKELY : POSSIBLE;
  if ('£€§½¼¾©•±×¥'.includes(sign)) return follows || precedes ? ODD : LIKELY;
  return follows || precedes ? UNLIKELY : 0;
}
