import { connect, isIP, type LookupFunction, type Socket } from 'node:net';
import { Timer, type Cancel, type Clock } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import { LineInput } from '../../../protocol/core/line-input';
import type { OctetLine, OctetLineUser } from '../../../protocol/core/line';
import { Attempt } from './attempt';
import { connectFault, connectionLost } from './faults';
import type { Endpoint } from '../address';
import type { Resolver } from '../kind';

// Times in milliseconds.
/** For each of a host's addresses. Node's own 250 would give up on a distant host. */
const ADDRESS_LIMIT = 3000;
const FLUSH_LIMIT = 10_000;
/** Closing with octets unread resets the connection, so the other end may close its half first. */
const FAREWELL = 500;
const KEEP_ALIVE = 60_000;

/** A TCP connection as a line. Every octet passes as it is. */
export class SocketLine implements OctetLine {
  readonly bitsPerSecond = undefined;
  private readonly input: LineInput;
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
    this.input = new LineInput(clock);
    this.deadline = new Timer(clock, () => this.expired());
    this.lastActive = clock.now();
    if (idleLimit > 0) this.deadline.start(idleLimit);
    socket.setNoDelay(true);
    socket.setKeepAlive(true, KEEP_ALIVE);
    const receive = (data: Buffer): void => {
      this.lastActive = clock.now();
      if (this.closing) return;
      this.input.deliver(new Uint8Array(data.buffer, data.byteOffset, data.length));
    };
    socket.on('data', receive);
    socket.on('drain', () => this.input.user?.drained?.());
    socket.on('error', (error) => {
      this.fault ??= connectionLost(error);
      // A write to an end that has closed fails, and would take with it what came during a pause.
      const unread: unknown = socket.read();
      if (unread instanceof Buffer) receive(unread);
    });
    socket.on('close', () => {
      this.deadline.stop();
      this.input.end(this.closing ? undefined : this.fault);
    });
  }

  get congested(): boolean {
    return this.socket.writableNeedDrain;
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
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

function lookupBy(resolver: Resolver): LookupFunction {
  return (host, _, done) => {
    const unknown = (): void => done(Object.assign(new Error(host), { code: 'ENOTFOUND' }), []);
    resolver(host).then((addresses) => {
      if (addresses.length === 0) return unknown();
      done(
        null,
        addresses.map((address) => ({ address, family: isIP(address) })),
      );
    }, unknown);
  };
}

export function connectLine(
  endpoint: Endpoint,
  clock: Clock,
  user: ConnectingUser,
  resolver?: Resolver,
): Cancel {
  const socket = connect({
    host: endpoint.host,
    port: endpoint.port,
    ...(resolver && { lookup: lookupBy(resolver) }),
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: ADDRESS_LIMIT,
  });
  const attempt = new Attempt(
    clock,
    () => socket.destroy(),
    ({ code }) => user.failed(connectFault(code, endpoint)),
  );
  socket.on('error', (error: NodeJS.ErrnoException & { errors?: NodeJS.ErrnoException[] }) => {
    // Of a host's addresses, one that refused says more than one that we have no route to.
    attempt.fail(error.errors?.find(({ code }) => code === 'ECONNREFUSED') ?? error);
  });
  socket.once('connect', () => {
    attempt.connected();
    user.connected(new SocketLine(socket, clock));
  });
  return () => attempt.cancel();
}
