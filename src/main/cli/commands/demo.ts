import { decodePage } from '../../../protocol/t61/decode';
import { callIdentificationLine } from '../../../protocol/t61/call-identification';
import { prepareDraft } from '../../../protocol/t61/prepare';
import { draftFromText, pageText } from '../../../protocol/t61/text';
import { Mailbox } from '../../mailbox/mailbox';
import { PRACTICE_CONTACT } from '../../station/practice-line';
import { PRACTICE_LINE } from '../../station/saved-lines';
import { Station } from '../../station/station';
import { DONE, FAILED } from '../exit';
import { print, say } from '../output';
import { describeCall } from '../progress';
import { runStation } from '../running-station';

const LETTER = `Grüße aus Köln!

This letter is on its way through a T.62 session, T.70, X.25 and LAPX.
Accents are no trouble: Łódź, Århus, Besançon, ¿sí?`;

/** Works in a mailbox of its own, in memory, so it leaves nothing behind. */
export async function demo(options: { readonly capture?: string }): Promise<number> {
  const mailbox = new Mailbox(undefined);
  const station = new Station(mailbox, { overrides: { identifier: '9999-1988=DEMO' } });
  const { bitsPerSecond } = station.practice.conditions;
  const shown: number[] = [];
  say(`A simulated half-duplex line at ${bitsPerSecond} bit/s, with the real protocols on it.`);
  await runStation(station, options, (finish) => {
    const arrived: number[] = [];
    station.watch((event) => {
      if (event.kind === 'received' || event.kind === 'delivered') arrived.push(event.document);
      if (event.kind === 'access' && event.event.kind === 'dialogue') {
        if (/^(ATD|ATA|RING|CONNECT)/.test(event.event.text)) say(`  modem: ${event.event.text}`);
      }
      if (event.kind !== 'call-ended') return;
      say(describeCall(event.record));
      for (const id of arrived.splice(0)) shown.push(show(mailbox, id));
      if (event.record.direction === 'incoming' || !event.record.succeeded) finish();
      else say('Waiting for the practice correspondent to call back.');
    });
    station.listen(PRACTICE_LINE);
    const { pages } = prepareDraft(draftFromText(LETTER));
    station.send({ documents: [pages], recipients: [PRACTICE_CONTACT] }, () => undefined);
  });
  mailbox.close();
  return shown.length === 2 ? DONE : FAILED;
}

/** Prints each page under its call identification line. */
function show(mailbox: Mailbox, id: number): number {
  for (const { octets, number, reference } of mailbox.documents.pages(id)) {
    const heading = reference === undefined ? [] : [callIdentificationLine(reference, number), ''];
    const lines = pageText(decodePage(octets)).trimEnd().split('\n');
    for (const line of ['', ...heading, ...lines, '']) print(`  ${line}`.trimEnd());
  }
  return id;
}
