/** Raised and lowered text in plain text, where 10³ must not become 103. */
import type { Run, Shift } from './page';

const LEVEL = '0123456789+-=()n';
const SIGNS: Readonly<Record<Shift, string>> = {
  superscript: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ',
  subscript: '₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙ',
};
const TYPED: Readonly<Record<Shift, string>> = { superscript: '^', subscript: '_' };
const STRETCH = new RegExp(`([${SIGNS.superscript}]+|[${SIGNS.subscript}]+)`);
/** T.61 has these two as characters. */
const IN_REPERTOIRE = /^[²³]+$/;
/** Endings as in 1st, 2e and Mme, and marks such as * and (R), which read the same on the line. */
const SAME_ON_THE_LINE = /^(st|nd|rd|th|e|er|re|ème|me|lle|\(?(TM|R)\)?|[^\p{L}\d]*)$/u;
/** More than this is a passage that a typist set between the lines, and no index. */
const LONGEST_INDEX = 20;

/** With Unicode's raised and lowered signs, which keep the columns, or else as `x^(a+b)`. */
export function textWithShiftSigns(runs: readonly Run[]): string {
  let text = '';
  for (const { text: own, shift } of runs) text += shift ? withSigns(own, shift) : own;
  return text;
}

function withSigns(text: string, shift: Shift): string {
  const index = text.trim();
  if (index === '' || index.length > LONGEST_INDEX) return text;
  const signs = Array.from(index, (each) => SIGNS[shift][LEVEL.indexOf(each)]);
  if (signs.every(Boolean)) return text.replace(index, signs.join(''));
  if (shift === 'superscript' && SAME_ON_THE_LINE.test(index)) return text;
  return text.replace(index, () => TYPED[shift] + (index.length > 1 ? `(${index})` : index));
}

/** For telex, which has no such signs: a power, or an index that would join a number, stands in brackets. */
export function textWithBracketedIndices(runs: readonly Run[]): string {
  const texts = runs.map(({ text, shift }, at) => {
    const before = runs[at - 1];
    const joins = shift === 'superscript' || (shift && /\d/.test(before?.text.at(-1) ?? ''));
    return joins && /^[-+−]?\d/.test(text) ? `(${text})` : text;
  });
  return texts.join('').replace(/[²³]+/g, (signs) => `(${levelled(signs)})`);
}

/** The way back: Unicode's signs become plain ones, half a line up or down. */
export function shiftSignsAsRuns(run: Run): Run[] {
  if (!STRETCH.test(run.text)) return [run];
  return run.text.split(STRETCH).flatMap((text, at): Run[] => {
    if (at % 2 === 0 || IN_REPERTOIRE.test(text)) return text === '' ? [] : [{ ...run, text }];
    const shift = SIGNS.subscript.includes(text.charAt(0)) ? 'subscript' : 'superscript';
    return [{ ...run, shift, text: levelled(text) }];
  });
}

/** Each raised or lowered sign as the plain one. */
export function levelled(text: string): string {
  const all = SIGNS.superscript + SIGNS.subscript;
  return text.replace(new RegExp(`[${all}]`, 'g'), (sign) =>
    LEVEL.charAt(all.indexOf(sign) % LEVEL.length),
  );
}
