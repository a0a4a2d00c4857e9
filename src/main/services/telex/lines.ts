/** What the telex service needs to know of a line. */
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { answerbackOf } from '../../../protocol/telex/text/answerback';
import type { ItelexSettings } from '../../lines/itelex/parameters';
import { ITELEX } from '../../lines/itelex/kind';
import { stationAt } from '../../lines/itelex/servers';
import { kindOf } from '../../lines/kinds';
import { isSimulated } from '../../lines/traits';
import { lineName, type LineChoice, type LineSettings } from '../../mailbox/records';

export function isTelexLine({ url }: LineSettings): boolean {
  return kindOf(url) === ITELEX;
}

/** Whether any telex number can be called on it, and not only one machine. */
export function reachesNetwork(settings: ItelexSettings): boolean {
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

export function ownAnswerback({ answerback }: ItelexSettings, identifier: string): string {
  return answerback?.toUpperCase() ?? answerbackOf(identifier);
}
