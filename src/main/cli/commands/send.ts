import { namesMail } from '../../../protocol/control/mail-address';
import { InputError } from '../../../protocol/core/fault';
import { checkIdentifier } from '../../../protocol/t61/identifier';
import type { DocumentType } from '../../../protocol/t62/user';
import { namesTelex } from '../../../protocol/telex/address';
import { prepareTelex } from '../../../protocol/telex/text/convert';
import { importFile, importFileAs, type ImportOptions } from '../../files/import/import';
import type { Mailbox } from '../../mailbox/mailbox';
import type { SendRequest } from '../../outbox/queue';
import { encloser, needsGateway, type ViaOptions } from '../../services/gateway/via';
import type { Service } from '../../services/service';
import { Station } from '../../station/station';
import { localTime, plural } from '../../words';
import type { LineOptions } from '../definitions/common';
import { DONE, FAILED } from '../exit';
import { chooseLine, optionalLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { print, say } from '../output';
import { describeArrival, describeCall } from '../progress';
import { findRecipient } from '../recipient';
import { runStation } from '../running-station';
import { parseSendTime } from '../send-time';

interface CallerOptions extends LineOptions {
  readonly id?: string;
  readonly collect?: boolean;
}

interface SendOptions extends CallerOptions, ImportOptions, ViaOptions {
  readonly via?: string;
  readonly pdf?: boolean;
  readonly to: readonly string[];
  readonly dial?: string;
  readonly expect?: string;
  readonly type: DocumentType;
  readonly at?: string;
}

export async function send(files: readonly string[], options: SendOptions): Promise<number> {
  const sendAt = options.at === undefined ? undefined : parseSendTime(options.at, Date.now());
  return usingMailbox(options, async (mailbox) => {
    const station = callingStation(mailbox, options);
    const { recipients, enclose, mail } = findRecipients(mailbox, options);
    const findLine = recipients.every(({ line, number }) => line || namesMail(number))
      ? optionalLine
      : chooseLine;
    const line = findLine(options, station.lines);
    const request = {
      documents: await readDocuments(files, station.servicesFor({ recipients, line }), options),
      recipients,
      enclose,
      mail,
      line,
      type: options.type,
      identifier: options.id,
      sendAt,
    };
    if (sendAt === undefined) return call(station, options, (done) => station.send(request, done));
    if (options.capture !== undefined || options.collect)
      say('With --at no call is made now, so --capture and --collect have no effect.');
    const when = sendAt > Date.now() ? `waits for ${localTime(sendAt)}` : 'is due now';
    for (const id of station.queue(request)) print(`Document ${id} ${when}.`);
    say('The app sends what is due, as do "teletex listen --outbox" and "teletex flush --due".');
    return DONE;
  });
}

export function flush(options: CallerOptions & { readonly due?: boolean }): Promise<number> {
  return usingMailbox(options, (mailbox) => {
    const station = callingStation(mailbox, options);
    const instead = {
      due: options.due,
      line: optionalLine(options, station.lines),
      identifier: options.id === undefined ? undefined : checkIdentifier(options.id),
    };
    return call(station, options, (done) => {
      const ids = station.flush(instead, done);
      const others = mailbox.documents.count({ folder: 'outbox' }) - ids.length;
      if (ids.length + others === 0) say('The outbox is empty.');
      if (others > 0) say(`Left alone, as not due or being sent: ${plural(others, 'document')}.`);
      return ids;
    });
  });
}

/** The files as each of the services carries them, by its name. */
async function readDocuments(
  files: readonly string[],
  services: readonly Service[],
  options: SendOptions,
): Promise<Map<string, Uint8Array[][]>> {
  // What a gateway is to pass on to telex alone is set as telex is, from the file's own lines.
  const beyond =
    options.via !== undefined && options.to.every(namesTelex) ? prepareTelex : undefined;
  const forms = new Map<string, Uint8Array[][]>();
  for (const { name, sending } of services) {
    const prepare = beyond ?? sending?.prepare;
    const documents: Uint8Array[][] = [];
    for (const file of files) {
      const { pages, notes } = await (prepare
        ? importFileAs(prepare, file, options)
        : importFile(file, options));
      for (const note of notes) say(note);
      documents.push(pages);
    }
    forms.set(name, documents);
  }
  return forms;
}

function callingStation(mailbox: Mailbox, { collect }: CallerOptions): Station {
  return new Station(mailbox, { overrides: collect ? { collectWhenCalling: true } : {} });
}

/** With --via the gateway is the one recipient, and --expect is about the addressees. */
function findRecipients(
  mailbox: Mailbox,
  options: SendOptions,
): Pick<SendRequest, 'recipients' | 'enclose' | 'mail'> {
  const { to, via, dial, line, subject, pdf } = options;
  if (via !== undefined) {
    if (pdf) throw new InputError('A gateway sends only the text: leave out --pdf.');
    if (options.type !== 'normal')
      throw new InputError('Only a normal document can go through a gateway: leave out --type.');
    const enclose = encloser(to, options, say);
    return { recipients: [findRecipient(mailbox, via, { dial, line })], enclose };
  }
  const wanting = to.find((each) => needsGateway(each) && !namesTelex(each) && !namesMail(each));
  if (wanting) throw new InputError(`${wanting} needs a gateway: give its number with --via.`);
  const recipients = to.map((each) => findRecipient(mailbox, each, options));
  if (recipients.some(({ number }) => namesMail(number)))
    return { recipients, mail: { subject, pdf, report: options.report } };
  const stray = (subject && '--subject') ?? (options.report && '--report') ?? (pdf && '--pdf');
  if (stray)
    throw new InputError(
      `${stray} is for mail: send to a mail address, or through a gateway with --via.`,
    );
  return { recipients };
}

async function call(
  station: Station,
  options: CallerOptions,
  begin: (done: () => void) => number[],
): Promise<number> {
  let ids: number[] = [];
  const delivered = new Set<number>();
  station.watch((event) => {
    if (event.kind === 'call-ended') say(describeCall(event.record));
    if (event.kind === 'delivered') delivered.add(event.document);
    if (event.kind === 'received') print(describeArrival(station.mailbox, event.document));
  });
  await runStation(station, options, (finish) => (ids = begin(finish)));
  for (const id of ids) report(station.mailbox, id);
  return ids.every((id) => delivered.has(id)) ? DONE : FAILED;
}

function report(mailbox: Mailbox, id: number): void {
  const document = mailbox.documents.get(id);
  if (document?.folder === 'sent') {
    const { peer, number, pages } = document;
    const taker = needsGateway(number) ? `${peer || 'the gateway'}, for ${number}` : peer || number;
    const fate = document.relay?.by === 'account' ? `the mail server, for ${number}` : taker;
    print(`Document ${id} was delivered to ${fate}: ${plural(pages, 'page')}.`);
  } else if (document?.folder !== 'outbox') {
    say(`Document ${id} was cancelled.`);
  } else if (document.delivery?.failure?.code === 'unsupported') {
    say(`Document ${id} stays in the outbox: "teletex reflow ${id}", then "teletex flush".`);
  } else {
    say(
      `Document ${id} stays in the outbox: "teletex flush" tries again, and "teletex cancel ${id}" takes it back.`,
    );
  }
}
