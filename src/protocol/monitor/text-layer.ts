/** The text of a CDUI, line by line. */
import { LF } from '../core/characters';
import { printable } from '../core/octets';
import { decodePage } from '../t61/decode';
import { pageText } from '../t61/text';
import { type Field, type Layer, payload } from './layer';
import { TEXT_LESSON } from './lessons/teletex';

const SUMMARY_OCTETS = 60;
const LONGEST_LINE = 256;
const MOST_LINES = 200;

export function textLayer(octets: Uint8Array): Layer {
  const start = readable(octets.subarray(0, SUMMARY_OCTETS)).replace(/ +/g, ' ');
  return {
    name: 'T.61',
    summary: `“${start}${octets.length > SUMMARY_OCTETS ? '…' : ''}”`,
    lesson: TEXT_LESSON,
    octets,
    fields: () => lineFields(octets),
  };
}

function lineFields(octets: Uint8Array): Field[] {
  const fields: Field[] = [];
  let rest = octets;
  while (rest.length > 0 && fields.length < MOST_LINES) {
    const longest = rest.subarray(0, LONGEST_LINE);
    const line = longest.subarray(0, longest.indexOf(LF) + 1 || undefined);
    fields.push({ name: `Line ${fields.length + 1}`, value: readable(line), octets: line });
    rest = rest.subarray(line.length);
  }
  return [...fields, ...payload('More text', rest)];
}

function readable(octets: Uint8Array): string {
  return printable(pageText(decodePage(octets)).replaceAll('\n', ' ')).trim();
}
