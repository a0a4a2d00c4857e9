/** Fills a home's mailbox as calls would have, without the calls. */
import { resolve } from 'node:path';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { prepareDraft } from '../../../src/protocol/t61/prepare';
import { draftFromText } from '../../../src/protocol/t61/text';
import { IDENTIFIER } from './app';

export const pagesOf = (text, layout?) => prepareDraft(draftFromText(text, layout)).pages;

/** Gives what `work` returns. The app may have the mailbox open meanwhile. */
export function withMailbox(folder, home, work) {
  const clock = { time: undefined };
  const mailbox = new Mailbox(resolve(folder, home), () => clock.time ?? Date.now());
  let count = 0;
  const receive = ({ from, text, pages = pagesOf(text), whole = true, time = Date.now() }) => {
    clock.time = time;
    const dateTime = new Date(time).toISOString().slice(2, 16).replace('T', '-');
    const reference = { session: { called: IDENTIFIER, calling: from, dateTime }, number: ++count };
    const arrival = {
      start: { reference, type: 'normal' },
      peer: from,
      number: '',
      simulated: false,
    };
    const arrived = pages.map((octets, at) => ({
      number: at + 1,
      octets,
      last: whole && at === pages.length - 1,
    }));
    return mailbox.inbox.store(arrival, arrived, undefined).document;
  };
  try {
    return mailbox.atomically(() => work({ mailbox, receive }));
  } finally {
    mailbox.close();
  }
}
