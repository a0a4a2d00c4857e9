import { latin1Octets, latin1Text } from '../core/octets';
import { contentLength, END_OF_HEADERS, LONGEST_SIP_MESSAGE, readHead } from './message';

/** Cuts a TCP stream into messages by their Content-Length (RFC 3261 §18.3). */
export class SipStream {
  private text = '';
  /** How much of `text` is known to hold no empty line, so that a trickle is not searched anew. */
  private searched = 0;
  /** That of the message at the front, once its headers are whole. */
  private length: number | undefined;

  /** The messages that are now whole. Nothing if the stream is not SIP, and must be closed. */
  push(octets: Uint8Array): Uint8Array[] | undefined {
    const messages: Uint8Array[] = [];
    this.text += latin1Text(octets);
    for (;;) {
      this.length ??= this.measure();
      if (!((this.length ?? this.text.length) <= LONGEST_SIP_MESSAGE)) return undefined;
      if (this.length === undefined || this.length > this.text.length) return messages;
      messages.push(latin1Octets(this.text.slice(0, this.length)));
      this.text = this.text.slice(this.length);
      this.length = undefined;
      this.searched = 0;
    }
  }

  private measure(): number | undefined {
    // Empty lines between messages are keep-alives.
    if (this.searched === 0) this.text = this.text.trimStart();
    const from = Math.max(0, this.searched - 3);
    const end = END_OF_HEADERS.exec(this.text.slice(from));
    this.searched = this.text.length;
    if (!end) return undefined;
    const head = readHead(this.text.slice(0, from + end.index));
    return head ? from + end.index + end[0].length + (contentLength(head.headers) ?? 0) : NaN;
  }
}
