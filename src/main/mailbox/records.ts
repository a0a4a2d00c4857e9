/** What the mailbox holds, as plain JSON. Times are milliseconds since 1970. */
import type { ModemName } from '../../protocol/modem/kinds';
import type { StackSettings } from '../../protocol/stack/settings';
import type { Draft } from '../../protocol/t61/layout';
import type { DocumentReference, DocumentType } from '../../protocol/t62/user';

export const FOLDERS = ['inbox', 'outbox', 'sent', 'drafts', 'trash'] as const;
export type Folder = (typeof FOLDERS)[number];

export interface DocumentQuery {
  /** `all` is every folder but the trash. */
  readonly folder: Folder | 'all';
  /** Every word must begin a word of the text, the peer or the number. Accents are ignored. */
  readonly search?: string | undefined;
  /** Leaves out the control documents whose notices are on other documents. */
  readonly withoutCarriers?: boolean | undefined;
  readonly offset?: number | undefined;
  readonly limit?: number | undefined;
}

export interface DocumentSummary {
  readonly id: number;
  readonly folder: Folder;
  readonly direction: 'incoming' | 'outgoing';
  /** The other terminal's identifier, trimmed and printable. Empty until it has answered. */
  readonly peer: string;
  /** The number called, or the caller's if the network gave it. */
  readonly number: string;
  /** The first line of text. */
  readonly title: string;
  readonly type: DocumentType;
  readonly pages: number;
  /** False for a received document that lacks pages or its end. */
  readonly complete: boolean;
  /** The sender withdrew it (CDD). */
  readonly discarded: boolean;
  readonly unread: boolean;
  /** It went over the practice line. */
  readonly simulated: boolean;
  /** When it was received, delivered, queued or last edited. */
  readonly time: number;
  /** Present in the outbox. */
  readonly delivery?: DeliveryStatus;
  /** Present if it went or came through another system. */
  readonly relay?: Relay;
  /** What that system has reported of it, the oldest first. */
  readonly notices?: readonly DocumentNotice[];
}

export interface Relay {
  /** The user's own mail account, or a gateway. What we send through a gateway has none of the rest. */
  readonly by: 'account' | 'gateway';
  readonly messageId?: string | undefined;
  readonly subject?: string | undefined;
  /** The Message-IDs of the mails before it in its thread. */
  readonly related?: readonly string[] | undefined;
  readonly replyTo?: readonly string[] | undefined;
}

export interface DocumentNotice {
  /** `accepted` is for passing on, and `deleted` is by the recipient, unread. */
  readonly kind: 'accepted' | 'delivered' | 'read' | 'deleted' | 'failed';
  readonly words: string;
  readonly time: number;
}

/** For the recipients that are reached by the mail account. */
export interface MailOptions {
  /** The first line of the text, unless given. */
  readonly subject?: string | undefined;
  /** The pages are attached as they would be printed. */
  readonly pdf?: boolean | undefined;
  /** What to be told of, besides a failure. */
  readonly report?: readonly ('delivery' | 'receipt')[] | undefined;
  /** The Message-IDs of the mails before it. It answers the last. */
  readonly thread?: readonly string[] | undefined;
}

export interface DeliveryStatus {
  /** `held` waits for the user; `scheduled` has not been tried, and waits for its time. */
  readonly state: 'scheduled' | 'waiting' | 'sending' | 'held';
  readonly line: string;
  readonly pagesAcknowledged: number;
  readonly attempts: number;
  readonly nextTry: number | undefined;
  /** With the code `unsupported`, reflowing to the basic page will let it through. */
  readonly failure: { readonly code: string; readonly message: string } | undefined;
}

export interface StoredPage {
  readonly number: number;
  /** Exactly as on the wire. */
  readonly octets: Uint8Array;
  /** The call and the document number under which the page travelled, once it has. */
  readonly reference: DocumentReference | undefined;
}

export interface Recipient {
  /** The called address; also what is dialled, unless `dial` is given. */
  readonly number: string;
  readonly dial?: string | undefined;
  /** Nothing is sent unless the answering terminal's identifier ends in this. */
  readonly mnemonic?: string | undefined;
  /** A saved line to use for this recipient, whatever the others use. */
  readonly line?: string | undefined;
}

/** All that says how to use one line. Its kind may have further parameters, which are kept beside these. */
export interface LineSettings extends StackSettings {
  readonly url: string;
  readonly modem: ModemName;
  readonly framing: 'start-stop' | 'sync';
  /** The speed of the serial port, which a modem's line may be slower than. */
  readonly baud?: number | undefined;
}

/** A line as a document remembers it. While the name is saved, its present settings win. */
export interface LineChoice {
  readonly name?: string | undefined;
  readonly settings: LineSettings;
}

/** How the journal and the outbox name a line. */
export function lineName(line: LineChoice): string {
  return line.name ?? line.settings.url;
}

/** Documents with the same destination go in one call. */
export interface Destination {
  /** The name of a service. With none it is Teletex. */
  readonly service?: string | undefined;
  readonly number: string;
  readonly dial: string;
  readonly line: LineChoice;
  /** Our own identifier, if not the usual one. */
  readonly identifier?: string | undefined;
  /** The answerback to give as ours, for a telex that a gateway sends in a subscriber's name. */
  readonly answerback?: string | undefined;
  /** The pages of a control document that goes before it in each call, a character an octet. */
  readonly control?: readonly string[] | undefined;
  /** Whom the number, which is a gateway's, is to pass it on to, such as `mailto:ada@example.org`. */
  readonly addressee?: string | undefined;
  readonly mail?: MailOptions | undefined;
}

export interface DraftRecord extends Envelope {
  readonly content: Draft;
}

/** All of a draft but its text. */
export interface Envelope {
  readonly recipients: readonly Recipient[];
  readonly line?: string | undefined;
  readonly sendAt?: number | undefined;
  readonly type?: DocumentType | undefined;
  readonly mail?: MailOptions | undefined;
  /** The document that it answers. */
  readonly original?: number | undefined;
}

export interface SavedLine {
  readonly name: string;
  readonly settings: LineSettings;
  /** The app takes calls on it. For a TCP address this means listening there. */
  readonly answers: boolean;
}

export interface Contact extends Recipient {
  readonly name: string;
}

export interface JournalEntry extends CallRecord {
  readonly id: number;
}

export interface CallRecord {
  /** As in Destination. */
  readonly service?: string | undefined;
  readonly direction: 'incoming' | 'outgoing';
  readonly number: string;
  /** Where the number is an international X.121 address. */
  readonly country?: string | undefined;
  readonly peer: string;
  readonly line: string;
  readonly simulated: boolean;
  readonly time: number;
  readonly seconds: number;
  readonly pagesSent: number;
  readonly pagesReceived: number;
  readonly succeeded: boolean;
  readonly outcome: string;
  /** What the network said of the call: charges, redirection. */
  readonly notices: readonly string[];
  /** The documents that it was made for or brought, which may since have been deleted. */
  readonly documents?: readonly number[];
}

export interface Settings {
  /** Our F.200 identifier. Until the user sets one, it is made up. */
  readonly identifier: string;
  readonly identifierChosen: boolean;
  /** Let a caller take the documents that wait for its number. An identifier proves nothing. */
  readonly sendToCallers: boolean;
  /** After sending, offer the called terminal control, so that it can send what it holds for us. */
  readonly collectWhenCalling: boolean;
  /** How often a failed call is repeated before the document is held. */
  readonly redialLimit: number;
  /** The most that received documents may take up, in MiB; 0 is no limit. */
  readonly quotaMiB: number;
}
