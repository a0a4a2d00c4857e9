/** What comes before and after the frames of a call, in words: AT commands, SIP, and why it failed. */
import { latin1Text, printable } from '../core/octets';
import type { Direction } from '../core/services';
import { CALL_FAILURES, resultOf } from '../modem/responses';
import { decodeSip, sequenceOf } from '../sip/message';
import { utf8OrLatin1 } from '../telex/wire/packet';
import { type Field, fieldsOf, type Layer, malformedLayer } from './layer';
import {
  COMMAND_LESSONS,
  OTHER_SIP_LESSON,
  OUTCOME_LESSON,
  RESULT_LESSONS,
  SIP_LESSONS,
} from './lessons/dialogue';

const LONGEST_SUMMARY = 400;
const LONGEST_OUTCOME = 2048;
const MOST_LINES = 200;
/** A challenge is the usual first answer, and no failure. */
const CHALLENGES = [401, 407];

export function modemLayer(octets: Uint8Array, direction: Direction): Layer {
  const line = printable(latin1Text(octets.subarray(0, LONGEST_SUMMARY)));
  const command =
    direction === 'sent' ? COMMAND_LESSONS.find(([form]) => form.test(line)) : undefined;
  const result = command ? undefined : resultOf(line);
  return {
    name: 'AT',
    summary: line,
    lesson: command?.[1] ?? RESULT_LESSONS[result ?? 'text'],
    octets,
    problem: result !== undefined && CALL_FAILURES.includes(result),
    fields: () => [{ name: command ? 'Command' : result ? 'Result' : 'Text', value: line, octets }],
  };
}

export function sipLayer(octets: Uint8Array): Layer {
  const message = decodeSip(octets);
  if (message === undefined) return malformedLayer('SIP', 'no whole message', octets);
  const layer = { name: 'SIP', octets, fields: () => sipFields(octets) } as const;
  const brief = (text: string): string => printable(text.slice(0, LONGEST_SUMMARY));
  if ('method' in message) {
    const lesson = SIP_LESSONS[message.method.toUpperCase()] ?? OTHER_SIP_LESSON;
    return { ...layer, summary: brief(`${message.method} ${message.uri}`), lesson };
  }
  const { status, reason } = message;
  return {
    ...layer,
    summary: brief(`${status} ${reason} (${sequenceOf(message).method})`),
    lesson: SIP_LESSONS[status] ?? SIP_LESSONS[Math.floor(status / 100)] ?? OTHER_SIP_LESSON,
    problem: status >= 300 && !CHALLENGES.includes(status),
  };
}

/** A field for each line: the first, the headers, and those of the session description. */
function sipFields(octets: Uint8Array): Field[] {
  const at = fieldsOf(octets);
  const lines = [...latin1Text(octets).matchAll(/[^\r\n]+/g)].slice(0, MOST_LINES);
  return lines.map(({ 0: line, index }, number) => {
    const [, name = 'Line', value = line] =
      /^([\w.-]+) *: *(.*)$/.exec(line) ?? /^([a-z]=)(.*)$/.exec(line) ?? [];
    return at(number === 0 ? 'Start line' : name, printable(value), index, line.length);
  });
}

/** An outcome is a sentence in UTF-8. */
export function outcomeLayer(octets: Uint8Array): Layer {
  const summary = printable(utf8OrLatin1(octets.subarray(0, LONGEST_OUTCOME)));
  return { name: 'Call', summary, lesson: OUTCOME_LESSON, octets, problem: true, fields: () => [] };
}
