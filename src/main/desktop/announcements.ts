import { app, Notification } from 'electron';
import { namesMail } from '../../protocol/control/mail-address';
import type { NoticeEvent } from '../calls/views';
import type { DocumentSummary } from '../mailbox/records';
import type { Desktop } from './desktop';
import { namer } from './names';

/** By then a window that was closed has lost the focus. */
const HIDING_MILLISECONDS = 500;

/** Tells of arrivals and reports: in the window if the user is there, else by a notification. */
export function announceArrivals(desktop: Desktop): void {
  const { station, window, preferences } = desktop;
  // A notification that is collected as garbage no longer answers a click.
  let last: Notification | undefined;
  const notify = (
    title: string,
    body: string,
    place?: { screen: string; document: number },
  ): void => {
    if (window.native.isDestroyed() || window.native.isFocused()) return;
    if (!preferences.current.notify || !Notification.isSupported()) return;
    last = new Notification({ title, body: withoutMarkup(body) });
    last.on('click', () => window.show(place));
    // macOS refuses the notifications of an app that is not signed. Other systems have no Dock.
    last.on('failed', () => app.dock?.bounce());
    last.show();
  };

  const announce = (document: DocumentSummary): void => {
    const { name, title, id } = namer(station)(document);
    const message = `${arrivalOf(document)} from ${name || 'an unknown terminal'}${document.simulated ? ' (simulated)' : ''}`;
    const place = { screen: 'inbox', document: id };
    window.send('notice', { message: `${message}.`, tone: 'plain', place });
    notify(message, title, place);
  };

  const announceNotice = ({ document, notice }: NoticeEvent): void => {
    if (notice.kind === 'accepted') return;
    const place = { screen: station.mailbox.documents.get(document)?.folder ?? 'sent', document };
    window.send('notice', { message: notice.words, tone: 'plain', place });
    if (notice.kind === 'failed') notify('A letter did not arrive', notice.words, place);
  };

  station.watch((event) => {
    if (event.kind === 'warning') notify(app.name, event.message);
    if (event.kind === 'notice') setImmediate(() => announceNotice(event));
    if (event.kind !== 'received') return;
    setImmediate(() => {
      const document = station.mailbox.documents.get(event.document);
      // A gateway's heading is announced with the text that follows it.
      const isHeading = document?.type === 'control' && document.relay !== undefined;
      if (document && !isHeading && !station.mailbox.relays.isCarrier(document.id))
        announce(document);
    });
  });
  window.native.once('close', () => {
    if (!preferences.current.keepRunning) return;
    setTimeout(
      () => notify(`${app.name} is still answering`, 'Quit it from the tray.'),
      HIDING_MILLISECONDS,
    );
  });
}

function arrivalOf({ complete, type, number, relay }: DocumentSummary): string {
  if (!complete) return 'Part of a document came';
  if (relay?.by === 'account' || namesMail(number)) return 'A mail came';
  return type === 'operator' ? 'A note for the operator came' : 'A document came';
}

/** Linux desktops read the body of a notification as markup. */
function withoutMarkup(text: string): string {
  return text.replaceAll('<', '‹').replaceAll('>', '›');
}
