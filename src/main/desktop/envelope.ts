/** What the composer should say of a letter's recipients before it is sent. */
import { namesMail } from '../../protocol/control/mail-address';
import { InputError } from '../../protocol/core/fault';
import { plainNumber } from '../../protocol/modem/dial-string';
import { PRACTICE_CONTACT, PRACTICE_LINE } from '../lines/practice/kind';
import { countryOfLine } from '../lines/telephone-numbers';
import { dials, isSimulated } from '../lines/traits';
import type { Envelope, Recipient, SavedLine } from '../mailbox/records';
import { checkRecipient, serviceFor } from '../services/services';
import { ownAnswerback, routeTelex } from '../services/telex/lines';
import { PRACTICE_TELEPRINTER } from '../services/telex/practice';
import { TELEX } from '../services/telex/telex';
import type { Station } from '../station/station';

interface Objection {
  readonly message: string;
  /** The line that could dial it if it knew its country. */
  readonly lineWithoutCountry?: string;
}

interface Review {
  /** To the first recipient that cannot be called. */
  readonly objection: Objection | undefined;
  /** The numbers that would go by the practice line, though they are not of its correspondents. */
  readonly unreached: readonly string[];
  /** If it goes to a teleprinter: our answerback, and whether it goes to nobody else. */
  readonly telex: { readonly answerback: string; readonly only: boolean } | undefined;
}

interface Route {
  readonly to: Recipient;
  readonly line: SavedLine | undefined;
}

export function reviewRecipients(station: Station, envelope: Envelope): Review {
  const saved = station.lines.list();
  const lineNamed = (name = envelope.line): SavedLine | undefined =>
    saved.find((line) => line.name === name);
  const routed = envelope.recipients
    .map((to) => routeTelex(to, lineNamed(), saved))
    .map((to) => ({ to, line: namesMail(to.number) ? undefined : lineNamed(to.line) }));
  const practised = [PRACTICE_CONTACT.number, PRACTICE_TELEPRINTER.number];
  return {
    objection: routed.map(objectionTo).find(Boolean),
    unreached: routed
      .filter(
        ({ to, line }) => line === PRACTICE_LINE && !practised.includes(to.number.toLowerCase()),
      )
      .map(({ to }) => to.number),
    // Until there is a recipient, the line says what is being written.
    telex: telexAmong(station, routed[0] ? routed : [{ to: { number: '' }, line: lineNamed() }]),
  };
}

function telexAmong(station: Station, routes: readonly Route[]): Review['telex'] {
  const telexes = routes.filter(({ to, line }) => serviceFor(to.number, line) === TELEX);
  if (telexes[0] === undefined) return undefined;
  const { settings } = telexes[0].line ?? PRACTICE_LINE;
  const answerback = ownAnswerback(settings, station.settings().identifier);
  return { answerback, only: telexes.length === routes.length };
}

function objectionTo({ to, line }: Route): Objection | undefined {
  try {
    checkRecipient(to, line);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const dialled = to.dial ?? to.number;
    const needsCountry =
      line && dials(line.settings) && /^\+\d+$/.test(plainNumber(dialled).replace(/[ ()./-]/g, ''));
    if (!needsCountry || countryOfLine(line.settings)) return { message: error.message };
    if (isSimulated(line.settings)) {
      return {
        message: `${dialled} cannot be dialled on the practice line: choose or add a real line.`,
      };
    }
    return {
      message: `${dialled} cannot be dialled until ${line.name} knows which country it is in.`,
      lineWithoutCountry: line.name,
    };
  }
}
