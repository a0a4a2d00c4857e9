import type { Law } from '../dsp/g711';
import type { SipAddress } from '../sip/fields';

/** What the two ends have agreed about the sound. Plain data. */
export interface MediaPath {
  /** Where to send. Absent while the other end does not want to hear us. */
  readonly remote: SipAddress | undefined;
  /** For now the other end sends nothing, or only music. */
  readonly held: boolean;
  /** The payload types of G.711. We send the first, and read each packet by its own. */
  readonly codecs: readonly [Codec, ...Codec[]];
  /** The payload type of RFC 4733's events, if the other end takes them. */
  readonly events: number | undefined;
  readonly packetMilliseconds: number;
}

export interface Codec {
  readonly type: number;
  readonly law: Law;
}

/** RFC 3551 Table 4. */
export const G711_CODECS: readonly [Codec, Codec] = [
  { type: 8, law: 'a-law' },
  { type: 0, law: 'mu-law' },
];
