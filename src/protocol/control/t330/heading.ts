/** The heading of a message, which SEND takes to the access unit and DELIVER brings from it. */
import { type ControlDocument, GUARD, elementLines, valueOf } from '../document';
import { type ElementText, optional, type ValueLine, writeControl } from '../write';
import { ApduError } from './exception';
import {
  type OrName,
  personalNameIn,
  readMessageIds,
  readOrName,
  splitDescriptors,
  wordsIn,
  writeDescriptor,
  writeMessageId,
  writeName,
} from './names';
import { APDU, ELEMENT, T330 } from './vocabulary';

export const PRIORITIES = ['Urgent', 'Normal', 'Non-Urgent'] as const;
export const IMPORTANCES = ['Low', 'Normal', 'High'] as const;
export const SENSITIVITIES = ['Personal', 'Private', 'Company-Confidential'] as const;
const REQUESTS = ['No-Report', 'Report', 'RN-Request', 'NRN-Request'] as const;

/** Of a subject that we write or show. */
export const LONGEST_SUBJECT = 256;

export type Priority = (typeof PRIORITIES)[number];

export interface Addressee extends OrName {
  /** With none, only a failure to deliver is reported. */
  readonly requests?: readonly (typeof REQUESTS)[number][] | undefined;
}

/** Plain JSON. Times are `YY-MM-DD-HH:MM`, by the access unit's clock. */
export interface Heading {
  readonly id?: string | undefined;
  readonly from?: OrName | undefined;
  readonly to: readonly Addressee[];
  readonly cc?: readonly Addressee[] | undefined;
  readonly bcc?: readonly Addressee[] | undefined;
  readonly subject?: string | undefined;
  readonly priority?: Priority | undefined;
  readonly importance?: (typeof IMPORTANCES)[number] | undefined;
  readonly sensitivity?: (typeof SENSITIVITIES)[number] | undefined;
  readonly repliedTo?: string | undefined;
  readonly related?: readonly string[] | undefined;
  readonly replyTo?: readonly OrName[] | undefined;
  readonly replyBy?: string | undefined;
  readonly expires?: string | undefined;
  readonly deferredUntil?: string | undefined;
  /** A part of the message was left out. */
  readonly incomplete?: boolean | undefined;
}

/** What DELIVER tells besides the heading. */
interface DeliveryEnvelope {
  readonly originator: OrName | undefined;
  readonly recipient: OrName;
  readonly submitted: string;
}

const TIME = /^\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])-([01]\d|2[0-3]):[0-5]\d$/;

/** The one of `choices` that is among the words, whatever its case. */
export function chosen<Choice extends string>(
  choices: readonly Choice[],
  words: readonly string[],
): Choice | undefined {
  return choices.find((choice) => words.includes(choice.toLowerCase()));
}

export function addresseesOf({ to, cc = [], bcc = [] }: Heading): Addressee[] {
  return [...to, ...cc, ...bcc];
}

/** Throws an ApduError for the first fault. Of FROM, only the personal name is believed. */
export function readSend(send: ControlDocument): Heading {
  const lines = (number: number): string[] => elementLines(send, number);
  const indicators = lines(ELEMENT.contentIndicator).flatMap(wordsIn);
  const reply = splitDescriptors(lines(ELEMENT.reply)).filter(({ text }) => !isTimeLike(text));
  const from = splitDescriptors(lines(ELEMENT.from)).map(({ text }) => personalNameIn(text));
  const heading: Heading = {
    id: readMessageIds(lines(ELEMENT.thisIpm))[0],
    from: { name: from.find((name) => name !== undefined) },
    to: readAddressees(lines(ELEMENT.to)),
    cc: readAddressees(lines(ELEMENT.cc)),
    bcc: readAddressees(lines(ELEMENT.bcc)),
    subject: readSubject(lines(ELEMENT.subject)),
    priority: readPriority(valueOf(send, ELEMENT.priority)),
    importance: chosen(IMPORTANCES, indicators),
    sensitivity: chosen(SENSITIVITIES, indicators),
    repliedTo: readMessageIds(lines(ELEMENT.repliedToIpm))[0],
    related: readMessageIds(lines(ELEMENT.relatedIpms)),
    replyTo: reply.map(({ text }) => readOrName(text)),
    replyBy: readTime(lines(ELEMENT.reply)),
    expires: readTime(lines(ELEMENT.contentIndicator)),
    deferredUntil: readTime(lines(ELEMENT.flags)),
    incomplete: valueOf(send, ELEMENT.msgIncomplete) !== undefined,
  };
  if (addresseesOf(heading).length > 0) return heading;
  throw new ApduError('Recipient-Improperly-Specified');
}

function readAddressees(lines: readonly string[]): Addressee[] {
  return splitDescriptors(lines).map(({ text, words }) => ({
    ...readOrName(text),
    requests: REQUESTS.filter((request) => words.includes(request.toLowerCase())),
  }));
}

function readSubject(lines: readonly string[]): string | undefined {
  const plain = lines.map((line) =>
    line.startsWith(`${GUARD}=`) ? line.slice(GUARD.length) : line,
  );
  return plain.join(' ') || undefined;
}

function readPriority(value: string | undefined): Priority | undefined {
  const priority = chosen(PRIORITIES, wordsIn(value ?? ''));
  if (value && priority === undefined) throw new ApduError('Parameter-Invalid', value);
  return priority;
}

function isTimeLike(text: string): boolean {
  return /^\d[^<@]*$/.test(text);
}

function readTime(lines: readonly string[]): string | undefined {
  const time = splitDescriptors(lines).find(({ text }) => isTimeLike(text))?.text;
  if (time !== undefined && !TIME.test(time)) throw new ApduError('Parameter-Invalid', time);
  return time;
}

export function writeSend(heading: Heading): Uint8Array[] {
  return writeControl(T330, APDU.send, headingElements(heading));
}

/** One normal document follows it. */
export function writeDeliver(heading: Heading, envelope: DeliveryEnvelope): Uint8Array[] {
  return writeControl(T330, APDU.deliver, [
    { number: ELEMENT.quantityOfDocs, text: '1' },
    optional(ELEMENT.priority, heading.priority),
    listed(ELEMENT.originator, [writeName(envelope.originator ?? {})]),
    { number: ELEMENT.thisRecipient, text: writeName(envelope.recipient) },
    { number: ELEMENT.submissionTime, text: envelope.submitted },
    { number: ELEMENT.convertedInformationTypes, text: 'TTX' },
    ...headingElements(heading),
  ]);
}

/** In the order of Annex B. Blind copies are shown to nobody. */
function headingElements(heading: Heading): (ElementText | undefined)[] {
  const { id, from, repliedTo, related = [], replyTo = [], importance, sensitivity } = heading;
  const addressees = (list: readonly Addressee[] = []): ValueLine[] =>
    list.flatMap((addressee) => [...writeDescriptor(addressee), addressee.requests ?? []]);
  const indicators = [importance, sensitivity].filter((word) => word !== undefined);
  return [
    optional(ELEMENT.thisIpm, id && writeMessageId(id)),
    listed(ELEMENT.from, writeDescriptor(from ?? {})),
    listed(ELEMENT.to, addressees(heading.to)),
    listed(ELEMENT.cc, addressees(heading.cc)),
    optional(ELEMENT.repliedToIpm, repliedTo && writeMessageId(repliedTo)),
    listed(ELEMENT.relatedIpms, related.map(writeMessageId)),
    optional(ELEMENT.subject, heading.subject),
    listed(ELEMENT.contentIndicator, [heading.expires ?? '', indicators]),
    listed(ELEMENT.reply, [heading.replyBy ?? '', ...replyTo.flatMap(writeDescriptor)]),
    heading.incomplete ? { number: ELEMENT.msgIncomplete } : undefined,
  ];
}

function listed(number: number, lines: readonly ValueLine[]): ElementText | undefined {
  return lines.some((line) => line.length > 0) ? { number, lines } : undefined;
}
