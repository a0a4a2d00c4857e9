/** A page as a Teletex document, by the fall-back rules of T.100 §11.2. */
import { BASIC_LAYOUT, type Draft, type Paragraph } from '../../t61/layout';
import { codeOf } from '../../t61/repertoire';
import { isPicture, isReadable } from '../screen/text';
import type { Cell, View } from '../screen/view';

/** Each stand-in is one character, so that columns stay in line. */
const FALL_BACKS: readonly (readonly [characters: string, standIn: string])[] = [
  // Table 2
  ['←', '<'],
  ['→', '>'],
  ['↑', '¡'],
  ['↓', '!'],
  ['‘’', "'"],
  ['“”', '"'],
  ['―—─', '-'],
  // What the national profiles add to T.100's repertoire
  ['‖▏▕│', '|'],
  ['‾', '¯'],
  ['{', '('],
  ['}', ')'],
  ['\\', '/'],
  ['¹', '1'],
  ['©', 'c'],
  ['®', 'R'],
];

/** Table 2 has one character for every mosaic. */
const FOR_A_PICTURE = '/';

function fallBack(character: string): string {
  if (codeOf(character.charCodeAt(0)) !== 0) return character;
  const listed = FALL_BACKS.find(([characters]) => Array.from(characters).includes(character));
  if (listed) return listed[1];
  if (isPicture(character)) return FOR_A_PICTURE;
  const bare = character.normalize('NFD').charAt(0);
  return codeOf(bare.charCodeAt(0)) === 0 ? '?' : bare;
}

function paragraphOf(row: readonly Cell[], reveal: boolean): Paragraph {
  const characters = row.map((cell) => (isReadable(cell, reveal) ? fallBack(cell.character) : ' '));
  const runs: { text: string; underline?: true }[] = [];
  Array.from(characters.join('').trimEnd()).forEach((text, column) => {
    const cell = row[column];
    const underline = cell?.lined && cell.mosaic < 0 ? true : undefined;
    const last = runs.at(-1);
    if (last && last.underline === underline) last.text += text;
    else runs.push(underline ? { text, underline } : { text });
  });
  return { runs };
}

/** A line for each row (§11.2.3). Of the attributes, Teletex has only underlining. */
export function draftFromView(view: View, reveal = false): Draft {
  // The status row of a Minitel is not part of its page.
  const rows = view.profile === 'minitel' ? view.rows.slice(1) : view.rows;
  const paragraphs = rows.map((row) => paragraphOf(row, reveal));
  while (paragraphs.length > 1 && paragraphs.at(-1)?.runs.length === 0) paragraphs.pop();
  return { ...BASIC_LAYOUT, paragraphs };
}
