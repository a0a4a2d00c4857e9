/** A PAD's call in words: X.29 messages, and the characters between them. */
import { latin1Text, printable } from '../core/octets';
import { describePadMessage } from '../x29/describe';
import { fieldsOf, type Layer, payload, phrase } from './layer';
import { CHARACTERS_LESSON, PAD_LESSONS } from './lessons/characters';

/** No PAD message has more settings than fit in this. */
const LONGEST_MESSAGE = 256;
const SUMMARY_OCTETS = 60;

export function padMessageLayer(octets: Uint8Array): Layer {
  const { type, name, details } = describePadMessage(octets.subarray(0, LONGEST_MESSAGE));
  const at = fieldsOf(octets);
  return {
    name: 'X.29',
    summary: phrase(name, details.length > 0 && `(${details.join(', ')})`),
    lesson: PAD_LESSONS[type],
    octets,
    fields: () => [
      at('Message', name, 0),
      ...details.map((detail, index) => at('Parameter', detail, 1 + 2 * index, 2)),
    ],
  };
}

/** Bit 8 is often parity. Control codes are shown by their pictures: ␍␊. */
export function padDataLayer(octets: Uint8Array): Layer {
  const text = latin1Text(octets.subarray(0, SUMMARY_OCTETS).map((octet) => octet & 0x7f)).replace(
    /[^ -\x7f]/g,
    (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)),
  );
  return {
    name: 'Data',
    summary: `“${printable(text)}${octets.length > SUMMARY_OCTETS ? '…' : ''}”`,
    lesson: CHARACTERS_LESSON,
    octets,
    fields: () => payload('Characters', octets),
  };
}
