import { z } from 'zod';
import { namesMail } from '../../../protocol/control/mail-address';
import { type Draft, EMPTY_DRAFT } from '../../../protocol/t61/layout';
import { runsText } from '../../../protocol/t61/page';
import { prepareDraft } from '../../../protocol/t61/prepare';
import { USUAL_BITS_PER_SECOND } from '../../../protocol/t62/time-limits';
import { importOnThread } from '../../files/import/thread';
import type { Contact, DraftRecord, MailOptions, Recipient } from '../../mailbox/records';
import { recipientsFor } from '../../services/teletex/drafts';
import { accountIn } from '../../services/account/account';
import { mailReply } from '../../services/account/mail';
import { transferSeconds } from '../../calls/pace';
import { MAIL_LINE } from '../../lines/mail/kind';
import { PRACTICE_CONTACT, PRACTICE_LINE } from '../../lines/practice/kind';
import { dials } from '../../lines/traits';
import { routeTelex } from '../../services/telex/lines';
import type { FileKind, OpenedFile } from '../files';
import { feature, procedure } from '../ipc/procedure';
import type { LetterStart } from '../ipc/events';
import { letterShape, readLetter } from '../ipc/letter';
import { id, text } from '../ipc/shapes';
import { contactFinder } from '../names';
import { stationery } from '../preferences';
import { wayBack } from '../replying';
import { lineBelow, NO_STATIONERY, onStationery, stationeryParagraphs } from '../stationery';
import { reviewRecipients } from '../envelope';

const DOCUMENT_FILES: FileKind[] = [
  { name: 'Documents', extensions: ['txt', 't61', 'docx', 'odt', 'rtf', 'html', 'htm', 'eml'] },
  { name: 'All files', extensions: ['*'] },
];

/** Writing a letter, from its first line to the outbox. */
export const compose = feature(({ station, files, window, preferences }) => {
  const lastRates = new Map<string, number>();
  station.watch((event) => {
    if (event.kind === 'call' && event.call.bitsPerSecond !== undefined) {
      lastRates.set(event.call.line, event.call.bitsPerSecond);
    }
  });

  const rateOf = (name: string): number | undefined => {
    if (name === PRACTICE_LINE.name) return station.practice.conditions.bitsPerSecond;
    const settings = station.mailbox.lines.get(name)?.settings;
    const assumed = settings && !dials(settings) ? settings.baud : USUAL_BITS_PER_SECOND;
    return lastRates.get(name) ?? assumed;
  };

  /** The first of the user's own lines comes before the practice line, unless that was asked for. */
  const withLine = (draft: DraftRecord): DraftRecord => {
    const names = station.lines.list().map(({ name }) => name);
    const wanted = [draft.line, preferences.current.lastLine, names[0]];
    return { ...draft, line: wanted.find((name) => names.some((saved) => saved === name)) };
  };

  const ownStationery = (): z.infer<typeof stationery> =>
    preferences.current.stationery ?? NO_STATIONERY;
  const blank = (): Pick<LetterStart, 'content' | 'caret'> =>
    onStationery(ownStationery(), station.mailbox.now());

  /** A mail with no subject takes the first line, which must not be the letterhead. */
  const withSubject = (content: Draft, mail: MailOptions | undefined): MailOptions | undefined => {
    const written = content.paragraphs.map(({ runs }) => runsText(runs)).join('\n');
    const subject = mail?.subject ? undefined : lineBelow(ownStationery(), written);
    return subject === undefined ? mail : { ...mail, subject };
  };

  const begin = (content: Draft): DraftRecord => {
    const draft = withLine({ content, recipients: [] });
    const practising = draft.line === PRACTICE_LINE.name && !accountIn(station.mailbox);
    return practising ? { ...draft, recipients: [recipientOf(PRACTICE_CONTACT)] } : draft;
  };

  const open = async (file: OpenedFile): Promise<void> => {
    const { draft, notes } = await importOnThread({ file });
    window.send('compose', { ...begin(draft), notes });
  };
  for (const kind of DOCUMENT_FILES) files.onOpen(kind, open);

  return {
    begin: procedure(z.undefined(), (): LetterStart => ({ ...begin(EMPTY_DRAFT), ...blank() })),
    chooseFile: procedure(z.undefined(), () => files.choose(DOCUMENT_FILES)),
    edit: procedure(id, (document): LetterStart => {
      // A practice letter that is taken back from the outbox must not move to a real line.
      const practised = station.mailbox.documents.get(document)?.simulated;
      const saved = station.openDraft(document);
      const draft = withLine({ line: practised ? PRACTICE_LINE.name : undefined, ...saved });
      if ([undefined, MAIL_LINE.name, draft.line].includes(saved.line)) return draft;
      const note = `It was to go on ${saved.line}, which is not one of your lines: check the line.`;
      return { ...draft, notes: [note] };
    }),
    forward: procedure(id, (document) => begin(station.openDraft(document).content)),
    reply: procedure(id, (document): LetterStart => {
      const recipients = recipientsFor(station.mailbox, document);
      const summary = station.mailbox.documents.get(document);
      const start = { ...blank(), original: document };
      const byMail = summary && mailReply(summary);
      if (byMail) return withLine({ ...start, ...byMail });
      const contact = summary && contactFinder(station)(summary);
      const { line, note } =
        summary && !contact?.line
          ? wayBack(station, summary)
          : { line: contact?.line, note: undefined };
      return {
        ...withLine({ ...start, recipients: contact ? [recipientOf(contact)] : recipients, line }),
        notes: note === undefined ? [] : [note],
      };
    }),
    save: procedure(z.object({ id: id.optional(), json: z.string() }), async (draft) => {
      const record = await readLetter(draft.json);
      return station.saveDraft(draft.id, record);
    }),
    /** Nothing, on a line that has no rate. */
    estimate: procedure(z.object({ octets: z.int().nonnegative(), line: text }), (load) => {
      const rate = rateOf(load.line);
      return rate === undefined ? null : { rate, seconds: transferSeconds(load.octets, rate) };
    }),
    review: procedure(letterShape.pick({ recipients: true, line: true }), (envelope) =>
      reviewRecipients(station, envelope),
    ),
    stationery: procedure(z.undefined(), () => ({
      ...ownStationery(),
      paragraphs: stationeryParagraphs(ownStationery(), station.mailbox.now()),
    })),
    setStationery: procedure(stationery, (changed) => {
      preferences.change({ stationery: changed });
      window.send('changed', undefined);
    }),
    send: procedure(
      z.object({ id: id.optional(), record: letterShape }),
      ({ id: draft, record: { content, line, ...envelope } }) => {
        const chosen = line === undefined ? undefined : station.lines.find(line);
        const saved = station.lines.list();
        const recipients = envelope.recipients.map((to) => routeTelex(to, chosen, saved));
        const forms = station
          .servicesFor({ recipients, line: chosen })
          .map(({ name, sending }) => ({ name, ...(sending?.prepare ?? prepareDraft)(content) }));
        const documents = new Map(forms.map(({ name, pages }) => [name, [pages]]));
        const mail = recipients.some(({ number }) => namesMail(number))
          ? withSubject(content, envelope.mail)
          : envelope.mail;
        const queued = station.queue({
          ...envelope,
          mail,
          recipients,
          documents,
          line: chosen,
          draft,
        });
        if (line !== PRACTICE_LINE.name) preferences.change({ lastLine: line });
        return { queued, notes: forms.flatMap(({ notes }) => notes) };
      },
    ),
  };
});

function recipientOf({ number, dial, mnemonic, line }: Contact): Recipient {
  return { number, dial, mnemonic, line };
}
