import { describeAddress } from '../../protocol/x25/wire/x121';
import type { Mailbox } from '../mailbox/mailbox';
import type { CallRecord } from '../mailbox/records';
import type { CallStep, CallView } from '../calls/views';
import { plural } from '../words';

const STEPS: Readonly<Record<CallStep, string>> = {
  dialling: 'dialling',
  link: 'setting up the link',
  network: 'placing the virtual call',
  transport: 'opening the transport connection',
  session: 'starting the session',
  documents: 'in session',
  clearing: 'hanging up',
};

/** A call as it stands, in one line. */
export function describeProgress(call: CallView, now: number): string {
  const { bitsPerSecond, retransmissions } = call;
  const secondsLeft = Math.round(((call.sending?.expectedEnd ?? now) - now) / 1000);
  const parts = [
    activity(call),
    secondsLeft > 0 && `about ${secondsLeft} s left`,
    bitsPerSecond !== undefined && `${bitsPerSecond} bit/s`,
    retransmissions > 0 && `${plural(retransmissions, 'frame')} resent`,
    call.turn !== undefined && (call.turn === 'ours' ? 'our turn' : 'their turn'),
  ];
  return `${party(call)}: ${parts.filter(Boolean).join(', ')}`;
}

/** A call that has ended. */
export function describeCall(record: CallRecord): string {
  const way = record.direction === 'incoming' ? 'from' : 'to';
  const sentences = [record.outcome, ...record.notices].join(' ');
  return `Call ${way} ${party(record)} (${record.seconds.toFixed(1)} s): ${sentences}`;
}

function activity({ service, step, sending, pagesReceived, paper }: CallView): string {
  if (sending?.share !== undefined) return `${Math.floor(100 * sending.share)}% printed`;
  const own = paper && service.steps.find((each) => each.step === step)?.meaning;
  if (own) return own.charAt(0).toLowerCase() + own.slice(1);
  if (step !== 'documents') return STEPS[step];
  if (sending !== undefined) {
    return `${sending.pagesAcknowledged} of ${plural(sending.pages, 'page')} taken`;
  }
  return pagesReceived > 0 ? `${plural(pagesReceived, 'page')} received` : STEPS[step];
}

/** The other end of a call, and an X.121 number with its country. */
export function party({ peer, number, country }: CallRecord | CallView): string {
  if (country === undefined) return peer || number || 'an unknown terminal';
  return peer ? `${peer} at ${describeAddress(number)}` : describeAddress(number);
}

export function describeArrival(mailbox: Mailbox, id: number): string {
  const { peer = '', pages = 0, complete = false } = mailbox.documents.get(id) ?? {};
  const from = peer || 'a terminal with no identifier';
  return `Document ${id} came from ${from}: ${plural(pages, 'page')}${complete ? '' : ', incomplete'}.`;
}
