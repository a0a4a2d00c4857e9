import { z } from 'zod';
import { MARGIN_COLUMNS } from '../../../protocol/t61/geometry';
import { EMPTY_DRAFT } from '../../../protocol/t61/layout';
import { PITCHES, SPACINGS } from '../../../protocol/t61/page';
import { prepareDraft } from '../../../protocol/t61/prepare';
import { USUAL_BITS_PER_SECOND } from '../../../protocol/t62/time-limits';
import { DOCUMENT_TYPE_NAMES } from '../../../protocol/t62/user';
import { namesTelex } from '../../../protocol/telex/address';
import type { Contact, DraftRecord, Recipient, SavedLine } from '../../mailbox/records';
import { recipientsFor } from '../../services/teletex/drafts';
import { accountIn } from '../../services/account/account';
import { mailReply } from '../../services/account/mail';
import { transferSeconds } from '../../calls/pace';
import { PRACTICE_CONTACT, PRACTICE_LINE } from '../../lines/practice/kind';
import { dials } from '../../lines/traits';
import { serviceFor } from '../../services/services';
import { lineForReply, ownAnswerback, routeTelex } from '../../services/telex/lines';
import { TELEX } from '../../services/telex/telex';
import type { FileKind, OpenedFile } from '../files';
import { feature, procedure } from '../ipc/procedure';
import { id, pageFormat, recipient, text } from '../ipc/shapes';
import { contactFinder } from '../names';

const run = z.object({
  text: z.string(),
  underline: z.boolean().optional(),
  shift: z.enum(['subscript', 'superscript']).optional(),
});

const paragraph = z.object({
  runs: z.array(run).readonly(),
  newPage: z.boolean().optional(),
  outdent: z.int().min(0).max(MARGIN_COLUMNS[15]).optional(),
});

const record = z.object({
  content: pageFormat.extend({
    pitch: z.literal(PITCHES),
    spacing: z.string().pipe(z.enum(SPACINGS)),
    paragraphs: z.array(paragraph).readonly(),
  }),
  recipients: z.array(recipient).max(1000).readonly(),
  line: text.optional(),
  sendAt: z.int().nonnegative().optional(),
  type: z.enum(DOCUMENT_TYPE_NAMES).optional(),
  mail: z
    .object({
      subject: text.optional(),
      pdf: z.boolean().optional(),
      report: z
        .array(z.enum(['delivery', 'receipt']))
        .max(2)
        .readonly()
        .optional(),
      thread: z.array(text).max(100).readonly().optional(),
    })
    .optional(),
});

const letter = z.object({ id: id.optional(), record });

const DOCUMENT_FILES: FileKind[] = [
  { name: 'Documents', extensions: ['txt', 't61', 'docx'] },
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

  const begin = (content = EMPTY_DRAFT): DraftRecord => {
    const draft = withLine({ content, recipients: [] });
    const practising = draft.line === PRACTICE_LINE.name && !accountIn(station.mailbox);
    return practising ? { ...draft, recipients: [recipientOf(PRACTICE_CONTACT)] } : draft;
  };

  const open = async (file: OpenedFile): Promise<void> => {
    const { draft, notes } = await (await import('../../files/import/import')).importDraft(file);
    window.send('compose', begin(draft));
    for (const message of notes) window.send('notice', { message, tone: 'plain' });
  };
  for (const kind of DOCUMENT_FILES) files.onOpen(kind, open);

  return {
    begin: procedure(z.undefined(), () => begin()),
    chooseFile: procedure(z.undefined(), () => files.choose(DOCUMENT_FILES)),
    edit: procedure(id, (document) => {
      // A practice letter that is taken back from the outbox must not move to a real line.
      const practised = station.mailbox.documents.get(document)?.simulated;
      return withLine({
        line: practised ? PRACTICE_LINE.name : undefined,
        ...station.openDraft(document),
      });
    }),
    forward: procedure(id, (document) => begin(station.openDraft(document).content)),
    reply: procedure(id, (document) => {
      const recipients = recipientsFor(station.mailbox, document);
      const summary = station.mailbox.documents.get(document);
      const byMail = summary && mailReply(summary);
      if (byMail) return withLine({ content: EMPTY_DRAFT, ...byMail });
      const contact = summary && contactFinder(station)(summary);
      const isTelex = recipients.some(({ number }) => namesTelex(number));
      return withLine({
        content: EMPTY_DRAFT,
        recipients: contact ? [recipientOf(contact)] : recipients,
        line: contact?.line ?? (isTelex ? lineForReply(station.lines.list())?.name : undefined),
      });
    }),
    save: procedure(letter, (draft) => station.saveDraft(draft.id, draft.record)),
    /** Nothing, on a line that has no rate. */
    estimate: procedure(z.object({ octets: z.int().nonnegative(), line: text }), (load) => {
      const rate = rateOf(load.line);
      return rate === undefined ? null : { rate, seconds: transferSeconds(load.octets, rate) };
    }),
    /** Nothing, unless the letter goes to a teleprinter. `only` if it goes to nobody else. */
    telex: procedure(record.pick({ recipients: true, line: true }), (envelope) => {
      const saved = station.lines.list();
      const lineNamed = (name = envelope.line): SavedLine | undefined =>
        saved.find((line) => line.name === name);
      const routed = envelope.recipients.map((to) => routeTelex(to, lineNamed(), saved));
      // Until there is a recipient, the line says what is being written.
      const addressed: Recipient[] = routed.length > 0 ? routed : [{ number: '' }];
      const telexes = addressed.filter((to) => serviceFor(to.number, lineNamed(to.line)) === TELEX);
      if (telexes[0] === undefined) return null;
      const { settings } = lineNamed(telexes[0].line) ?? PRACTICE_LINE;
      const answerback = ownAnswerback(settings, station.settings().identifier);
      return { answerback, only: telexes.length === addressed.length };
    }),
    send: procedure(letter, ({ id: draft, record: { content, line, ...envelope } }) => {
      const chosen = line === undefined ? undefined : station.lines.find(line);
      const saved = station.lines.list();
      const recipients = envelope.recipients.map((to) => routeTelex(to, chosen, saved));
      const forms = station
        .servicesFor({ recipients, line: chosen })
        .map(({ name, sending }) => ({ name, ...(sending?.prepare ?? prepareDraft)(content) }));
      const documents = new Map(forms.map(({ name, pages }) => [name, [pages]]));
      const queued = station.queue({ ...envelope, recipients, documents, line: chosen, draft });
      if (line !== PRACTICE_LINE.name) preferences.change({ lastLine: line });
      return { queued, notes: forms.flatMap(({ notes }) => notes) };
    }),
  };
});

function recipientOf({ number, dial, mnemonic, line }: Contact): Recipient {
  return { number, dial, mnemonic, line };
}
