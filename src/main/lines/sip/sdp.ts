/** Offers and answers (RFC 3264) of G.711 alone, since no other codec carries a modem. */
import { type MediaDescription, parse, type SessionDescription, write } from 'sdp-transform';
import type { Law } from '../../../protocol/dsp/g711';
import { type Codec, G711_CODECS, type MediaPath } from '../../../protocol/rtp/path';
import type { Negotiator } from '../../../protocol/sip/call';
import {
  isPort,
  isUnspecified,
  reachableHost,
  type SipAddress,
} from '../../../protocol/sip/fields';

const CODEC_NAMES: Readonly<Record<Law, string>> = { 'a-law': 'PCMA', 'mu-law': 'PCMU' };
const EVENTS = 'telephone-event';
const USUAL_EVENT_TYPE = 101;
const RATE = 8000;
const PACKET_MILLISECONDS = 20;

type Direction = NonNullable<MediaDescription['direction']>;

const REVERSED: Readonly<Record<Direction, Direction>> = {
  sendrecv: 'sendrecv',
  sendonly: 'recvonly',
  recvonly: 'sendonly',
  inactive: 'inactive',
};

/** The parser tries some sixty patterns on a line, so it is given only those that matter, cut short. */
const WANTED_LINE = /^([cm]=|a=(rtpmap:|(max)?ptime:|sendrecv|sendonly|recvonly|inactive))/;
const LONGEST_LINE = 200;
const MOST_LINES = 200;

interface Agreement {
  readonly path: MediaPath;
  readonly direction: Direction;
  /** Every stream of the description, and which of them is ours. */
  readonly streams: readonly MediaDescription[];
  readonly chosen: number;
}

export class SdpNegotiator implements Negotiator {
  private agreement: Agreement | undefined;
  private readonly id = Math.floor(Math.random() * 2 ** 31);
  private version = 0;
  private described = '';

  constructor(
    private readonly own: SipAddress,
    /** Where the signalling comes from. */
    private readonly neighbour: string,
    private readonly agreed: (path: MediaPath) => void,
  ) {}

  offer(): string {
    const { path } = this.agreement ?? {};
    const [present] = path?.codecs ?? G711_CODECS;
    const others = G711_CODECS.filter(({ law }) => law !== present.law);
    return this.describe([present, ...others], path?.events ?? USUAL_EVENT_TYPE, 'sendrecv');
  }

  /** It names one codec, so that both directions have the same. */
  answer(offer: string): string | undefined {
    const agreement = this.agree(offer);
    if (!agreement) return undefined;
    const { path, direction } = agreement;
    return this.describe([path.codecs[0]], path.events, REVERSED[direction]);
  }

  accept(answer: string): boolean {
    return this.agree(answer) !== undefined;
  }

  private agree(text: string): Agreement | undefined {
    const lines = text.split(/[\r\n]+/).filter((line) => WANTED_LINE.test(line));
    const cut = lines.slice(0, MOST_LINES).map((line) => line.slice(0, LONGEST_LINE).trimEnd());
    const session = parse(cut.join('\r\n'));
    for (const [chosen, stream] of session.media.entries()) {
      const direction = stream.direction ?? session.direction ?? 'sendrecv';
      const path = pathOf(session, stream, direction, this.neighbour);
      if (!path) continue;
      this.agreement = { path, direction, streams: session.media, chosen };
      this.agreed(path);
      return this.agreement;
    }
    return undefined;
  }

  private describe(
    codecs: readonly Codec[],
    events: number | undefined,
    direction: Direction,
  ): string {
    const { host, port } = this.own;
    const rtp = [
      ...codecs.map(({ type, law }) => ({ payload: type, codec: CODEC_NAMES[law], rate: RATE })),
      ...(events === undefined ? [] : [{ payload: events, codec: EVENTS, rate: RATE }]),
    ];
    const audio = {
      type: 'audio',
      port,
      protocol: 'RTP/AVP',
      rtp,
      direction,
      payloads: rtp.map(({ payload }) => payload).join(' '),
      // Not 32 to 35, which would turn the answer tone into events.
      fmtp: events === undefined ? [] : [{ payload: events, config: '0-15' }],
      ptime: PACKET_MILLISECONDS,
      // The library's place for attributes that it does not know: V.152's, and an older hint.
      invalid: [
        ...codecs.map(({ type }) => ({ value: `gpmd:${type} vbd=yes` })),
        { value: 'silenceSupp:off - - - -' },
      ],
    };
    const { streams = [audio], chosen = 0 } = this.agreement ?? {};
    // Every stream keeps its place, and port 0 declines it (§6).
    const media = streams.map(({ type, protocol, payloads }, at) =>
      at === chosen ? audio : { type, port: 0, protocol, payloads, rtp: [], fmtp: [] },
    );
    // The version rises only with a change (§8).
    if (this.described !== JSON.stringify(media)) this.version += 1;
    this.described = JSON.stringify(media);
    const ipVer = host.includes(':') ? 6 : 4;
    const origin = { username: '-', sessionId: this.id, sessionVersion: this.version };
    return write({
      version: 0,
      origin: { ...origin, netType: 'IN', ipVer, address: host },
      name: '-',
      connection: { version: ipVer, ip: host },
      timing: { start: 0, stop: 0 },
      media,
    });
  }
}

/** The parser makes a number of whatever looks like one, whatever its types say. */
const textOf = (value: string | number | undefined): string => String(value ?? '');

function pathOf(
  session: SessionDescription,
  stream: MediaDescription,
  direction: Direction,
  neighbour: string,
): MediaPath | undefined {
  const { type: kind, protocol, port, ptime, maxptime } = stream;
  if (kind !== 'audio' || protocol !== 'RTP/AVP' || !isPort(port)) return undefined;
  const types = textOf(stream.payloads)
    .split(' ')
    .filter((type) => /^\d+$/.test(type) && Number(type) < 128)
    .map(Number);
  const nameOf = (type: number): string | undefined => {
    const mapped = stream.rtp.find(({ payload }) => payload === type);
    const usual = G711_CODECS.find((codec) => codec.type === type);
    if (!mapped) return usual && CODEC_NAMES[usual.law];
    return (mapped.rate ?? RATE) === RATE ? textOf(mapped.codec).toUpperCase() : undefined;
  };
  const [first, ...others] = types.flatMap((type) =>
    G711_CODECS.filter(({ law }) => CODEC_NAMES[law] === nameOf(type)).map(({ law }) => ({
      type,
      law,
    })),
  );
  if (!first) return undefined;

  const named = textOf((stream.connection ?? session.connection)?.ip);
  // The way of RFC 2543 to put a call on hold.
  const nowhere = isUnspecified(named);
  const hears = !nowhere && (direction === 'sendrecv' || direction === 'recvonly');
  const short = [ptime, maxptime].some((limit = Infinity) => limit < PACKET_MILLISECONDS);
  return {
    remote: hears ? { host: reachableHost(named, neighbour), port } : undefined,
    held: nowhere || direction !== 'sendrecv',
    codecs: [first, ...others],
    events: types.find((type) => nameOf(type) === EVENTS.toUpperCase()),
    packetMilliseconds: short ? PACKET_MILLISECONDS / 2 : PACKET_MILLISECONDS,
  };
}
