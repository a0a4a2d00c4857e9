/** The modem's thread in a SIP call: it has the RTP socket, so sound never waits for another. */
import type { Socket } from 'node:dgram';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Clock } from '../../../protocol/core/clock';
import type { MediaPath } from '../../../protocol/rtp/path';
import { RtpAudio } from '../../../protocol/rtp/rtp-audio';
import { hostPort, type SipAddress } from '../../../protocol/sip/fields';
import { SoundHost } from '../../../protocol/sound/host';
import {
  type PlainFault,
  revivedFault,
  soundFailure,
  type SoundOrder,
  type SoundReport,
} from '../../../protocol/sound/orders';
import { errorCode } from '../../system-error';
import { boundSocket } from './udp-socket';

/** Port 0 is any even one. */
export interface RtpSetup extends SipAddress {
  readonly kind: 'rtp';
}

export type RtpOrder =
  /** Comes before `connect`, and again with each change. */
  | { readonly kind: 'path'; readonly path: MediaPath }
  /** The call is over at the other end. */
  | { readonly kind: 'hung-up'; readonly fault: PlainFault | undefined };

export interface RtpReport {
  readonly kind: 'bound';
  readonly port: number;
}

const MOST_TRIES = 16;
/** Milliseconds. */
const BIND_AGAIN = 50;

export class RtpHost {
  private socket: Socket | undefined;
  private audio: RtpAudio | undefined;
  private host: SoundHost | undefined;
  private ended = false;

  constructor(
    setup: RtpSetup,
    private readonly clock: Clock,
    private readonly reported: (report: SoundReport | RtpReport) => void,
  ) {
    evenSocket(setup).then(
      (socket) => this.bound(socket),
      (error: unknown) => {
        const why = `${hostPort(setup)} cannot be used for the sound (${errorCode(error) ?? 'no reason given'})`;
        this.report(soundFailure('no-rtp-port', `${why}: choose another RTP port.`));
      },
    );
  }

  obey(order: SoundOrder | RtpOrder): void {
    const { audio, host } = this;
    if (order.kind === 'path') this.follow(order.path);
    else if (order.kind === 'hung-up') audio?.end(revivedFault(order.fault));
    else if (!audio || !host) this.report({ kind: 'ended' });
    else if (order.kind === 'connect' && audio.sendDigits(order.call.digits ?? '')) {
      host.obey({ kind: 'connect', call: { ...order.call, digits: undefined } });
    } else host.obey(order);
  }

  private bound(socket: Socket): void {
    if (this.ended) return void socket.close();
    this.socket = socket;
    socket.on('message', (datagram, { address: host, port }) => {
      this.audio?.receive(datagram, { host, port });
    });
    this.report({ kind: 'bound', port: socket.address().port });
  }

  private follow(path: MediaPath): void {
    if (this.audio) return this.audio.change(path);
    const send = (datagram: Uint8Array, { host, port }: SipAddress): void =>
      this.socket?.send(datagram, port, host);
    this.audio = new RtpAudio(path, send, this.clock, Math.random);
    this.host = new SoundHost(this.audio, this.clock, (report) => this.report(report));
  }

  private report(report: SoundReport | RtpReport): void {
    if (this.ended) return;
    if (report.kind === 'ended') {
      this.ended = true;
      this.socket?.close();
      this.socket = undefined;
    }
    this.reported(report);
  }
}

/**
 * Some peers take an odd port for RTCP's, and send to the one below it (RFC 3550 §11). A port that
 * the user has fixed may still be that of the call before, for a moment.
 */
async function evenSocket(address: SipAddress): Promise<Socket> {
  for (let tries = 1; tries < MOST_TRIES; tries += 1) {
    const socket = await boundSocket(address).catch(() => sleep(BIND_AGAIN));
    if (socket && (address.port !== 0 || socket.address().port % 2 === 0)) return socket;
    socket?.close();
  }
  return boundSocket(address);
}
