/** What the telex service needs to know of a line. */
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { namesTelex } from '../../../protocol/telex/address';
import { answerbackOf } from '../../../protocol/telex/text/answerback';
import type { ItelexSettings } from '../../lines/itelex/parameters';
import { ITELEX } from '../../lines/itelex/kind';
import { stationAt } from '../../lines/itelex/servers';
import { kindOf } from '../../lines/kinds';
import { isSimulated } from '../../lines/traits';
import {
  lineName,
  type LineChoice,
  type LineSettings,
  type Recipient,
  type SavedLine,
} from '../../mailbox/records';

function isTelexLine({ url }: LineSettings): boolean {
  return kindOf(url) === ITELEX;
}

/** Whether any telex number can be called on it, and not only one machine. */
function reachesNetwork(settings: ItelexSettings): boolean {
  return isTelexLine(settings) && !stationAt(settings.url) && settings.directory !== undefined;
}

/** Throws InputError unless a teleprinter can be called on the line. */
export function checkTelexLine(line: LineChoice): void {
  const { settings } = line;
  if (isSimulated(settings) || reachesNetwork(settings)) return;
  if (!isTelexLine(settings)) {
    throw new InputError(
      `${printable(lineName(line))} leads to no teleprinter: choose or add an i-Telex line, or name a gateway with --via.`,
    );
  }
  if (stationAt(settings.url) === undefined) {
    throw new InputError(
      'The line itelex: has no subscriber server in which to look numbers up: name one, as with --set directory=HOST.',
    );
  }
}

/**
 * A `telex:` number in a letter that is written for a Teletex line goes by the first line that
 * reaches the telex network. Practice stays practice.
 */
export function routeTelex(
  recipient: Recipient,
  letterLine: LineChoice | undefined,
  saved: readonly SavedLine[],
): Recipient {
  const fits = letterLine && (isSimulated(letterLine.settings) || isTelexLine(letterLine.settings));
  if (fits || recipient.line || !namesTelex(recipient.number)) return recipient;
  return { ...recipient, line: saved.find(({ settings }) => reachesNetwork(settings))?.name };
}

/** The line for a reply to a telex. One that listens at its own address would only call ourselves. */
export function lineForReply(saved: readonly SavedLine[]): SavedLine | undefined {
  return (
    saved.find(({ settings }) => reachesNetwork(settings)) ??
    saved.find(({ settings, answers }) => isTelexLine(settings) && !answers)
  );
}

export function ownAnswerback({ answerback, number }: ItelexSettings, identifier: string): string {
  return answerback?.toUpperCase() ?? answerbackOf(identifier, number);
}
