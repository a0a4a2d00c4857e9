import { isUtf8 } from 'node:buffer';
import { WebSocket } from 'ws';
import { SUB } from '../../../protocol/core/characters';
import { Timer, type Cancel, type Clock } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import { LineInput } from '../../../protocol/core/line-input';
import type {
  DiallingUser,
  LineAccess,
  OctetLine,
  OctetLineUser,
} from '../../../protocol/core/line';
import { latin1Text, printable } from '../../../protocol/core/octets';
import { callingAccess } from '../simple-access';
import { Attempt } from '../tcp/attempt';
import { connectFault, connectionLost } from '../tcp/faults';

interface WebSocketSettings {
  /** A checked `ws://` or `wss://` address. */
  readonly url: string;
  readonly subprotocol?: string | undefined;
  /** Some services drop a caller who sends no pings. */
  readonly pingSeconds?: number | undefined;
}

/** Milliseconds. */
const FAREWELL = 1000;
const USUAL_PING_SECONDS = 30;
const LONGEST_MESSAGE = 1 << 20;
const CONGESTED_ABOVE = 16_384;
/** RFC 6455 §7.4.1. */
const NORMAL_CLOSURE = 1000;

/**
 * A WebSocket as a line. A text frame holds one character for each octet, as Minitel services send
 * it. We write text frames too, unless the other end's latest frame was binary.
 */
class WebSocketLine implements OctetLine {
  readonly bitsPerSecond = undefined;
  private readonly input: LineInput;
  private readonly pinging: Timer;
  private readonly farewell: Timer;
  private binary = false;
  private fault: Fault | undefined;

  constructor(
    private readonly socket: WebSocket,
    pingInterval: number,
    clock: Clock,
  ) {
    this.input = new LineInput(clock);
    this.farewell = new Timer(clock, () => socket.terminate());
    this.pinging = new Timer(clock, () => {
      if (!this.congested) socket.ping();
      this.pinging.start(pingInterval);
    });
    this.pinging.start(pingInterval);
    socket.on('message', (data: Buffer, binary) => {
      this.binary = binary;
      if (!this.farewell.running) this.input.deliver(binary ? data : textOctets(data));
    });
    // A peer that pings and never reads would otherwise fill our memory with pongs.
    socket.on('ping', (data) => {
      if (!this.congested) socket.pong(data);
    });
    socket.on('error', (error) => (this.fault ??= brokenOff(error)));
    socket.on('close', () => {
      this.pinging.stop();
      this.farewell.stop();
      this.input.end(this.fault);
    });
  }

  get congested(): boolean {
    return this.socket.bufferedAmount > CONGESTED_ABOVE;
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    if (this.socket.readyState !== WebSocket.OPEN) return;
    this.socket.send(this.binary ? octets : latin1Text(octets), () => {
      if (!this.congested) this.input.user?.drained?.();
    });
  }

  pause(paused: boolean): void {
    if (paused) this.socket.pause();
    else this.socket.resume();
  }

  close(): void {
    if (this.input.ended) return;
    this.farewell.ensure(FAREWELL);
    this.socket.resume();
    this.socket.close(NORMAL_CLOSURE);
  }
}

/** A WebSocket only calls out. */
export function webSocketAccess(settings: WebSocketSettings, clock: Clock): LineAccess {
  return callingAccess((user) => connectWebSocket(settings, clock, user), clock);
}

function connectWebSocket(
  { url, subprotocol, pingSeconds = USUAL_PING_SECONDS }: WebSocketSettings,
  clock: Clock,
  user: DiallingUser,
): Cancel {
  const socket = new WebSocket(url, subprotocol ? [subprotocol] : [], {
    maxPayload: LONGEST_MESSAGE,
    perMessageDeflate: false,
    skipUTF8Validation: true,
    autoPong: false,
  });
  const attempt = new Attempt(
    clock,
    () => socket.terminate(),
    (error) => user.failed(openingFault(error, new URL(url))),
  );
  socket.on('error', (error) => attempt.fail(error));
  socket.once('open', () => {
    attempt.connected();
    user.connected(new WebSocketLine(socket, pingSeconds * 1000, clock));
  });
  return () => attempt.cancel();
}

/** Some services put raw octets into a text frame, which is then not UTF-8. */
function textOctets(data: Buffer): Uint8Array {
  if (!isUtf8(data)) return data;
  return Uint8Array.from(data.toString(), (character) => {
    const code = character.charCodeAt(0);
    return code > 0xff ? SUB : code;
  });
}

function openingFault(
  { code, message }: NodeJS.ErrnoException,
  { hostname, port, protocol, host }: URL,
): Fault {
  if (code !== undefined && /^E(?!RR_|PROTO)[A-Z_]+$/.test(code)) {
    const usualPort = protocol === 'wss:' ? 443 : 80;
    return connectFault(code, { host: hostname.replace(/[[\]]/g, ''), port: +port || usualPort });
  }
  const [reason = ''] = message.split('\n');
  return new Fault(
    'line',
    'no-websocket',
    `${host} did not open a WebSocket (${printable(reason).slice(0, 80)}): check the address, ws:// or wss://, and the subprotocol.`,
    { retry: 'never' },
  );
}

function brokenOff(error: NodeJS.ErrnoException): Fault {
  if (!error.code?.startsWith('WS_ERR')) return connectionLost(error);
  return new Fault(
    'line',
    'bad-frame',
    `The service sent a WebSocket frame that cannot be taken (${error.message}): check that it is a Videotex service.`,
    { retry: 'never' },
  );
}
