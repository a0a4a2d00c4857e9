import type { Cancel, Clock } from '../../protocol/core/clock';
import { PROFILES } from '../../protocol/stack/profiles';
import { identifierParts } from '../../protocol/t61/identifier';
import { prepareDraft } from '../../protocol/t61/prepare';
import { draftFromText } from '../../protocol/t61/text';
import type { StationEvent } from '../calls/views';
import type { Mailbox } from '../mailbox/mailbox';
import type { DocumentSummary, LineChoice, LineSettings, StoredPage } from '../mailbox/records';
import type { SendRequest } from '../outbox/queue';
import { plural } from '../words';

export const CORRESPONDENT = { identifier: '9999-2400=PRACTICE' };

/** What the correspondent uses of its own station, which keeps its mailbox in memory. */
interface OwnStation {
  readonly mailbox: Mailbox;
  queue(request: SendRequest): void;
  watch(listener: (event: StationEvent) => void): Cancel;
  listen(line: LineChoice): Cancel;
  start(options: { answering: boolean }): void;
  close(done: () => void): void;
}

/** Time for the caller to hang up. */
const THINKING_TIME = 4000;

/**
 * Makes a station answer calls, and call back with a letter for each whole one that it gets.
 * `subscriber` says who it is, if it is on the practice network and not behind the practice line.
 */
export function correspond(
  station: OwnStation,
  settings: LineSettings,
  clock: Clock,
  subscriber?: string,
): Pick<OwnStation, 'close'> {
  const { mailbox } = station;
  const line = { settings };
  const arrived: number[] = [];
  const answer = (id: number): void => {
    const letter = mailbox.documents.get(id);
    if (!letter?.complete) return;
    const text = answerTo(letter, mailbox.documents.pages(id), line, subscriber);
    // An exchange vouches for the calling address, and knows nothing of identifiers.
    const number = subscriber ? letter.number : identifierParts(letter.peer).subscriber;
    if (subscriber && !/^\d+$/.test(number)) return;
    station.queue({
      documents: [prepareDraft(draftFromText(text), true).pages],
      recipients: [{ number }],
      line,
      sendAt: mailbox.now() + THINKING_TIME,
    });
  };
  station.watch((event) => {
    if (event.kind === 'received') arrived.push(event.document);
    if (event.kind === 'call-ended') clock.after(0, () => arrived.splice(0).forEach(answer));
  });
  station.listen(line);
  station.start({ answering: false });
  return {
    close: (done) =>
      station.close(() => {
        mailbox.close();
        done();
      }),
  };
}

function answerTo(
  { peer, title }: DocumentSummary,
  pages: readonly StoredPage[],
  { settings }: LineChoice,
  subscriber: string | undefined,
): string {
  const octets = pages.reduce((sum, page) => sum + page.octets.length, 0);
  const calls = new Set(pages.map((page) => JSON.stringify(page.reference?.session))).size;
  const introduction = subscriber
    ? `I am ${subscriber}, built into this program. The wires between us are simulated.`
    : 'I am the practice correspondent built into this program. The modems and the line between us are simulated.';
  const beneath = subscriber ? 'X.25, switched by an exchange' : PROFILES[settings.stack].layers;
  return [
    `Dear ${identifierParts(peer).mnemonic},`,
    `Your letter has arrived: ${plural(pages.length, 'page')} and ${plural(octets, 'octet')}, in ` +
      `${plural(calls, 'call')}. It begins:`,
    `    "${title.slice(0, 60)}"`,
    `${introduction} The protocols are the real ones: T.61 text in a T.62 session, over T.70. ` +
      `Beneath that: ${beneath}.`,
    'Grüße, amitiés, pozdrowienia z Łodzi!',
  ].join('\n\n');
}
