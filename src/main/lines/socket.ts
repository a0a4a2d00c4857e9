import { connect, type Socket } from 'node:net';
import { Timer, type Cancel, type Clock } from '../../protocol/core/clock';
import { Fault, type Retry } from '../../protocol/core/fault';
import type { OctetLine, OctetLineUser } from '../../protocol/core/line';
import { Inlet } from '../../protocol/modem/inlet';
import { describeEndpoint, type Endpoint } from './url';

/** Milliseconds. */
const CONNECT_LIMIT = 20_000;
/** For each of a host's addresses. Node's own 250 would give up on a distant host. */
const ADDRESS_LIMIT = 3000;
const FLUSH_LIMIT = 10_000;
/** Closing with octets unread resets the connection, so the other end may close its half first. */
const FAREWELL = 500;
const KEEP_ALIVE = 60_000;

/** A TCP connection as a line. Every octet passes as it is. */
export class SocketLine implements OctetLine {
  readonly bitsPerSecond = undefined;
  private readonly inlet: Inlet;
  private readonly deadline: Timer;
  private closing = false;
  private corked = false;
  private lastActive: number;
  private fault: Fault | undefined;

  /** `idleLimit` is in milliseconds; 0 is none. */
  constructor(
    private readonly socket: Socket,
    private readonly clock: Clock,
    private readonly idleLimit = 0,
  ) {
    this.inlet = new Inlet(clock);
    this.deadline = new Timer(clock, () => this.expired());
    this.lastActive = clock.now();
    if (idleLimit > 0) this.deadline.start(idleLimit);
    socket.setNoDelay(true);
    socket.setKeepAlive(true, KEEP_ALIVE);
    socket.on('data', (data: Buffer) => {
      this.lastActive = clock.now();
      if (this.closing) return;
      this.inlet.deliver(new Uint8Array(data.buffer, data.byteOffset, data.length));
    });
    socket.on('drain', () => this.inlet.user?.drained?.());
    socket.on('error', (error) => (this.fault ??= connectionLost(error)));
    socket.on('close', () => {
      this.deadline.stop();
      this.inlet.end(this.closing ? undefined : this.fault);
    });
  }

  get congested(): boolean {
    return this.socket.writableNeedDrain;
  }

  attach(user: OctetLineUser): void {
    this.inlet.attach(user);
  }

  write(octets: Uint8Array): void {
    if (!this.socket.writable) return;
    if (!this.corked) this.cork();
    this.socket.write(octets);
  }

  pause(paused: boolean): void {
    if (paused && !this.closing) this.socket.pause();
    else this.socket.resume();
  }

  close(): void {
    if (this.closing || this.socket.destroyed) return;
    this.closing = true;
    this.socket.resume();
    this.deadline.start(FLUSH_LIMIT);
    this.socket.end(() => {
      if (!this.socket.destroyed) this.deadline.start(FAREWELL);
    });
  }

  /** Runs after the user's `closed`. */
  whenFree(action: () => void): void {
    this.socket.once('close', action);
  }

  /** What one event writes leaves in one system call. */
  private cork(): void {
    this.corked = true;
    this.lastActive = this.clock.now();
    this.socket.cork();
    process.nextTick(() => {
      this.corked = false;
      this.socket.uncork();
    });
  }

  private expired(): void {
    const left = this.lastActive + this.idleLimit - this.clock.now();
    if (!this.closing && left > 0) {
      this.deadline.start(left);
      return;
    }
    this.fault ??= new Fault(
      'line',
      'idle',
      `The connection was closed after ${Math.round(this.idleLimit / 1000)} s without traffic: raise the idle limit if that is too short.`,
    );
    this.socket.destroy();
  }
}

interface ConnectingUser {
  connected(line: SocketLine): void;
  failed(fault: Fault): void;
}

export function connectLine(endpoint: Endpoint, clock: Clock, user: ConnectingUser): Cancel {
  const socket = connect({
    host: endpoint.host,
    port: endpoint.port,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: ADDRESS_LIMIT,
  });
  let waiting = true;
  const giveUp = (): void => {
    if (!waiting) return;
    waiting = false;
    cancelLimit();
    socket.destroy();
  };
  const fail = (code: string | undefined): void => {
    if (!waiting) return;
    giveUp();
    user.failed(connectFault(code, endpoint));
  };
  const cancelLimit = clock.after(CONNECT_LIMIT, () => fail('ETIMEDOUT'));
  socket.on('error', (error: NodeJS.ErrnoException & { errors?: NodeJS.ErrnoException[] }) => {
    // Of a host's addresses, one that refused says more than one that we have no route to.
    fail((error.errors?.find(({ code }) => code === 'ECONNREFUSED') ?? error).code);
  });
  socket.once('connect', () => {
    waiting = false;
    cancelLimit();
    user.connected(new SocketLine(socket, clock));
  });
  return giveUp;
}

export function connectFault(code: string | undefined, endpoint: Endpoint): Fault {
  const address = describeEndpoint(endpoint);
  const fault = (name: string, message: string, retry: Retry): Fault =>
    new Fault('line', name, message, { retry });
  switch (code) {
    case 'ECONNREFUSED':
      return fault(
        'refused',
        `The connection to ${address} was refused: check the address, and that the other end is listening.`,
        'soon',
      );
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return fault(
        'unknown-host',
        `The host ${endpoint.host} was not found: check its name and your network.`,
        'later',
      );
    default:
      return fault(
        'unreachable',
        `${address} cannot be reached (${code ?? 'no reason given'}): check the address, your network and any firewall.`,
        'later',
      );
  }
}

export function connectionLost(error: NodeJS.ErrnoException): Fault {
  return new Fault(
    'line',
    'connection-lost',
    `The connection was broken off (${error.code ?? error.message}): check that the other end is running and admits this host, then call again.`,
  );
}
