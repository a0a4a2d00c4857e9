/** The sound of a call as G.711 over RTP, sent from the port on which it is received (RFC 4961). */
import { type Clock, Timer } from '../core/clock';
import { Fault } from '../core/fault';
import type { Random } from '../core/random';
import { type AudioStream, type AudioUser, samplesIn } from '../dsp/audio';
import { encodeG711, type Law } from '../dsp/g711';
import { sameSipAddress, type SipAddress } from '../sip/fields';
import { type EventPart, eventsFor } from './events';
import { decodeRtp, encodeRtp, type RtpPacket } from './packet';
import { G711_CODECS, type MediaPath } from './path';
import { RtpReceiver } from './receiver';

// Milliseconds.
/** Time for our last samples to get through the far jitter buffer, or for the far end's to get here. */
const LINGER = 200;
/** After a longer stop, as when the computer slept, what is overdue is of use to nobody. */
const MOST_OVERDUE = 2000;
/** A caller that suppresses silence sends nothing until the answer tone is over. */
const FIRST_PACKET_LIMIT = 12_000;
const NEXT_PACKET_LIMIT = 30_000;

const ONE_WAY = new Fault(
  'line',
  'one-way-audio',
  'The call was answered, but no sound came from the other end (one-way audio): check that your firewall and NAT let RTP in over UDP.',
  { retry: 'later' },
);
const STOPPED = new Fault(
  'line',
  'audio-stopped',
  'The sound from the other end stopped in mid-call: check your network, and call again.',
);

export class RtpAudio implements AudioStream {
  private user: AudioUser | undefined;
  private receiver: RtpReceiver | undefined;
  /** Where the other end's packets really come from, which a NAT makes other than it said. */
  private peer: SipAddress | undefined;
  /** Its address before the last change. Stragglers from there are heard, but not followed. */
  private formerPeer: SipAddress | undefined;
  private heard = false;
  private ending: { readonly fault: Fault | undefined } | undefined;
  private events: (EventPart | undefined)[] = [];
  private readonly source: number;
  private sequence: number;
  private timestamp: number;
  private begun = false;
  private nextDue = 0;
  private readonly pace: Timer;
  private readonly silenceLimit: Timer;
  private readonly linger: Timer;

  constructor(
    private path: MediaPath,
    private readonly send: (datagram: Uint8Array, to: SipAddress) => void,
    private readonly clock: Clock,
    random: Random,
  ) {
    const anyWord = (): number => Math.floor(random() * 2 ** 32);
    [this.source, this.sequence, this.timestamp] = [anyWord(), anyWord() & 0xffff, anyWord()];
    this.pace = new Timer(clock, () => this.sendWhatIsDue());
    this.silenceLimit = new Timer(clock, () => this.end(this.heard ? STOPPED : ONE_WAY));
    this.linger = new Timer(clock, () => this.finish());
  }

  attach(user: AudioUser): void {
    this.user = user;
    this.receiver = new RtpReceiver(this.clock, (type) => this.lawOf(type), user);
    this.receiver.held = this.path.held;
    this.nextDue = this.clock.now();
    this.pace.start(0);
    this.silenceLimit.start(FIRST_PACKET_LIMIT);
  }

  close(): void {
    this.end(undefined);
  }

  end(fault: Fault | undefined): void {
    if (this.ending) return;
    this.ending = { fault };
    this.linger.start(LINGER);
  }

  /** Sends digits before any other sound. False if the other end takes them only as tones. */
  sendDigits(digits: string): boolean {
    if (this.path.events === undefined) return false;
    this.events = eventsFor(digits, samplesIn(this.path.packetMilliseconds));
    return true;
  }

  /** After a re-INVITE. The modem goes on as it was. */
  change(path: MediaPath): void {
    const [before, after] = [this.path.remote, path.remote];
    if (after && !(before && sameSipAddress(before, after))) {
      [this.formerPeer, this.peer] = [this.peer ?? this.formerPeer, undefined];
    }
    this.path = path;
    if (this.receiver) this.receiver.held = path.held;
  }

  /** Takes any octets from anybody. */
  receive(datagram: Uint8Array, from: SipAddress): void {
    const packet = decodeRtp(datagram);
    if (!packet || !this.receiver || this.path.held || !this.admits(packet, from)) return;
    this.heard = true;
    this.silenceLimit.start(NEXT_PACKET_LIMIT);
    this.receiver.receive(packet);
  }

  /** The address that was agreed always counts. Another does only if it is the first to send sound. */
  private admits(packet: RtpPacket, from: SipAddress): boolean {
    const is = (other: SipAddress | undefined): boolean => !!other && sameSipAddress(other, from);
    if (is(this.path.remote)) this.peer = from;
    else if (this.peer) return is(this.peer);
    else if (is(this.formerPeer)) return true;
    else if (this.lawOf(packet.type)) this.peer = from;
    return this.peer !== undefined;
  }

  private lawOf(type: number): Law | undefined {
    return [...this.path.codecs, ...G711_CODECS].find((codec) => codec.type === type)?.law;
  }

  /** By the clock and not by counting ticks, so that a late timer leaves no gap. */
  private sendWhatIsDue(): void {
    const now = this.clock.now();
    if (now - this.nextDue > MOST_OVERDUE) this.nextDue = now;
    for (; this.nextDue <= now; this.nextDue += this.path.packetMilliseconds) this.sendPacket();
    this.pace.start(this.nextDue - this.clock.now());
  }

  private sendPacket(): void {
    const { remote, codecs, events, packetMilliseconds } = this.path;
    const samples = new Float32Array(samplesIn(packetMilliseconds));
    if (this.events.length === 0 && !this.ending) this.user?.transmit(samples);
    const event = this.events.shift();
    const timestamp = (this.timestamp - (event?.age ?? 0)) >>> 0;
    this.timestamp = (this.timestamp + samples.length) >>> 0;
    if (!remote) return;
    const content =
      event && events !== undefined
        ? { type: events, marker: event.age === 0, payload: event.payload }
        : {
            type: codecs[0].type,
            marker: !this.begun,
            payload: encodeG711(codecs[0].law, samples),
          };
    const { source, sequence } = this;
    this.send(encodeRtp({ ...content, source, sequence, timestamp }), this.peer ?? remote);
    this.sequence = (sequence + 1) & 0xffff;
    this.begun = true;
  }

  private finish(): void {
    this.pace.stop();
    this.silenceLimit.stop();
    this.receiver?.stop();
    this.receiver = undefined;
    this.user?.closed(this.ending?.fault);
  }
}
