/** The terminal's side of the mailbox facility: one call that asks, and stays for the answer. */
import { valueOf } from '../../../protocol/control/document';
import { readControl } from '../../../protocol/control/read';
import {
  readStoreReport,
  type StoreEntry,
  type StoreRequest,
  writeStoreRequest,
} from '../../../protocol/control/t330/store';
import { APDU, ELEMENT, T330 } from '../../../protocol/control/t330/vocabulary';
import type { Fault } from '../../../protocol/core/fault';
import { Call } from '../../calls/call';
import type { Destination } from '../../mailbox/records';
import { tryMailbox } from '../../mailbox/try-mailbox';
import type { ServiceContext } from '../service';
import type { SessionHost } from '../teletex/host';
import { PassingDocument } from '../teletex/passing-document';
import { TELETEX } from '../teletex/teletex';
import { proved } from './mail/password';

export interface StoreResult {
  /** From DS-REPORT, if one came. */
  entries?: StoreEntry[];
  /** What EXCEPTION said, if one came. */
  exception?: string;
  /** The documents that were fetched into the inbox. */
  fetched: number[];
  fault?: Fault | undefined;
}

/** The request is good only once, so it is never stored: not in the outbox, nor among what was sent. */
export function askStore(
  context: ServiceContext,
  destination: Destination,
  request: StoreRequest,
  done: (result: StoreResult) => void,
): void {
  const { line, number } = destination;
  const received = new Set<number>();
  const call = new Call(context, {
    service: TELETEX,
    direction: 'outgoing',
    line,
    number,
    step: 'dialling',
  });
  const questions = [
    new PassingDocument(
      'control',
      writeStoreRequest(proved(request, context.mailbox.now())),
      (outcome) => {
        if (outcome.kind === 'interrupted') call.noteFailure(outcome.fault);
      },
    ),
  ];
  const host: SessionHost = {
    role: 'caller',
    open: () => ({
      nextDocument: () => questions.shift(),
      filed: (_, document) => received.add(document),
    }),
  };
  call.whenEnded((fault) => {
    const result: StoreResult = { fetched: [], fault };
    tryMailbox(context, () => received.forEach((id) => sort(context, id, result)));
    done(result);
  });
  const settings: ServiceContext['settings'] = () => ({
    ...context.settings(),
    collectWhenCalling: true,
    sendToCallers: false,
  });
  TELETEX.sending?.deliver({ ...context, host, settings }, call, destination, []);
}

/** A list or a refusal is for the one who asked, and need not stay in the inbox. */
function sort({ mailbox: { documents } }: ServiceContext, id: number, result: StoreResult): void {
  const pages = documents.get(id)?.type === 'control' ? documents.pages(id) : [];
  const control = readControl(
    pages.map(({ octets }) => octets),
    T330,
  );
  if (control?.kind === APDU.dsReport) result.entries = readStoreReport(control);
  else if (control?.kind === APDU.exception)
    result.exception = valueOf(control, ELEMENT.errors) ?? '';
  else return void result.fetched.push(id);
  documents.remove(id);
}
