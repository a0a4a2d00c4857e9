import type { Role } from '../../../protocol/core/services';
import type { TelexTap } from '../../../protocol/telex/call/circuit';
import { WRU } from '../../../protocol/telex/text/ita2';
import type { CallContext } from '../../calls/call';
import { tapFor } from '../../calls/tap';
import type { PaperRun, ServiceView } from '../../calls/views';
import type { LineChoice } from '../../mailbox/records';
import { localTime } from '../../words';

export const TELEX_VIEW: ServiceView = {
  name: 'telex',
  title: 'Telex',
  steps: [
    { step: 'dialling', label: 'Line', meaning: 'Connecting the line' },
    { step: 'link', label: 'Machine', meaning: 'The teleprinter starts, and prints the date' },
    { step: 'session', label: 'Answerback', meaning: 'Asking the teleprinter who it is' },
    { step: 'documents', label: 'Text', meaning: 'Printing the text' },
    { step: 'clearing', label: 'End', meaning: 'Ending the call' },
  ],
};

/** The call panel shows only the last lines. */
const MOST_CHARACTERS = 2000;
const MOST_RUNS = 100;

/** The paper with more printed on it. The oldest is torn off. */
export function printOn(paper: readonly PaperRun[], text: string, by: 'us' | 'them'): PaperRun[] {
  const [ours, last] = [by === 'us', paper.at(-1)];
  const shown = text.replaceAll(WRU, '✠').replace(/[^\n\P{Cc}]|\p{Cf}/gu, '');
  if (shown === '') return [...paper];
  const joins = last?.ours === ours;
  const run = { ours, text: ((joins ? last.text : '') + shown).slice(-MOST_CHARACTERS) };
  return [...paper.slice(-MOST_RUNS, joins ? -1 : undefined), run];
}

export function telexTap(context: CallContext, choice: LineChoice, role: Role): TelexTap {
  const tap = tapFor(context, choice);
  return (mode, direction, octets) =>
    tap(
      { units: mode === 'ascii' ? 'characters' : 'itelex', network: 'none', role },
      { kind: 'unit', direction, octets },
    );
}

/** `21.12.2026  09:30`, as a called station prints it. */
export function telexDateLine(time: number): string {
  return localTime(time).replace(/(\d+)-(\d+)-(\d+) /, '$3.$2.$1  ');
}
