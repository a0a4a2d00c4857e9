import { createServer, type Server, type Socket } from 'node:net';
import { Availability } from '../../../protocol/core/availability';
import { Timer, type Cancel, type Clock } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import type {
  AnsweringUser,
  DiallingUser,
  LineAccess,
  OctetLine,
} from '../../../protocol/core/line';
import type { Emit } from '../../../protocol/modem/events';
import { lineClosed } from '../../../protocol/modem/faults';
import { REOPEN_INTERVAL } from '../../../protocol/modem/port-access';
import { connectLine, SocketLine } from './socket';
import { listenFault } from './faults';
import { CALLS_OUT_ONLY, endpointFor, isHostTemplate, unlistedNumber } from './host-template';
import { allowedSources, type Admits } from './sources';
import { describeEndpoint, LOOPBACK, type Endpoint } from '../address';
import type { Opening, Resolver } from '../kind';
import type { SettingsWith } from '../parameter';
import type { LISTENER_PARAMETERS } from './parameters';

type ListenerSettings = SettingsWith<typeof LISTENER_PARAMETERS>;

const DEFAULT_CONNECTIONS = 64;
const DEFAULT_IDLE_SECONDS = 300;
/** Milliseconds between two notices that callers are being turned away. */
const NOTICE_INTERVAL = 10_000;
const MOST_REFUSING = 64;
const SMALLEST_BACKLOG = 511;

/** Calls as TCP connections, any number at once: to the address, or taken on it. */
export class TcpAccess implements LineAccess {
  private readonly lines = new Set<OctetLine>();
  /** What `close` must stop: listeners, and connections on their way. */
  private readonly pending = new Set<Cancel>();
  private readonly closers: (() => void)[] = [];
  private readonly clock: Clock;
  private readonly emit: Emit;
  private readonly resolver: Resolver | undefined;
  private readonly admits: Admits;
  private accepted = 0;
  private refusing = 0;
  private noticedAt = -Infinity;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly limits: ListenerSettings,
    { clock, emit, resolver }: Pick<Opening, 'clock' | 'emit' | 'resolver'>,
    /** Said to a caller beyond the limit, if the protocol has a word for that. */
    private readonly busy?: Uint8Array,
  ) {
    this.clock = clock;
    this.emit = emit;
    this.resolver = resolver;
    this.admits = allowedSources(limits.allow);
  }

  dial(number: string, user: DiallingUser): Cancel {
    const endpoint = endpointFor(this.endpoint, number);
    if (endpoint instanceof Fault) return this.clock.after(0, () => user.failed(endpoint));
    const address = describeEndpoint(endpoint);
    this.emit({ kind: 'step', step: 'dialling', text: `Connecting to ${address}` });
    const abandon = (): void => {
      cancel();
      this.clock.after(0, () => user.failed(lineClosed()));
    };
    const cancel = connectLine(
      endpoint,
      this.clock,
      {
        connected: (line) => {
          this.pending.delete(abandon);
          this.keep(line);
          this.emit({ kind: 'step', step: 'connected', text: `Connected to ${address}` });
          user.connected(line);
        },
        failed: (fault) => {
          this.pending.delete(abandon);
          const unlisted = fault.code === 'unknown-host' && isHostTemplate(this.endpoint.host);
          user.failed(unlisted ? unlistedNumber(number, endpoint) : fault);
        },
      },
      this.resolver,
    );
    this.pending.add(abandon);
    return () => {
      this.pending.delete(abandon);
      cancel();
    };
  }

  answer(user: AnsweringUser): Cancel {
    const { host: named, port } = this.endpoint;
    if (isHostTemplate(named)) return this.clock.after(0, () => user.unavailable(CALLS_OUT_ONLY));
    // Windows and macOS resolve localhost to ::1 first, where a call to 127.0.0.1 would not arrive.
    const host = named.toLowerCase() === 'localhost' ? LOOPBACK : named;
    const most = this.limits.maximumConnections ?? DEFAULT_CONNECTIONS;
    const availability = new Availability(user);
    let server: Server | undefined;
    let stopped = false;
    const listen = (): void => {
      const attempt = createServer((socket) => this.accept(socket, most, user));
      server = attempt;
      attempt.on('error', (error: NodeJS.ErrnoException) => {
        // A failure to accept one connection, as for want of descriptors, leaves the rest going.
        if (attempt.listening || stopped) return;
        retry.start(REOPEN_INTERVAL);
        availability.unavailable(listenFault(error.code, this.endpoint));
      });
      attempt.listen({ host, port, backlog: Math.max(most, SMALLEST_BACKLOG) }, () => {
        if (stopped) attempt.close();
        else availability.ready();
      });
    };
    const retry = new Timer(this.clock, listen);
    const stop = (): void => {
      this.pending.delete(stop);
      stopped = true;
      retry.stop();
      if (server?.listening) server.close();
    };
    this.pending.add(stop);
    listen();
    return stop;
  }

  close(done: () => void): void {
    for (const stop of this.pending) stop();
    this.pending.clear();
    for (const line of this.lines) line.close();
    this.closers.push(done);
    this.clock.after(0, () => this.finishClosing());
  }

  private accept(socket: Socket, most: number, user: AnsweringUser): void {
    const { remoteAddress: host, remotePort: port } = socket;
    if (!this.admits(host)) {
      socket.destroy();
      return this.noteRefusal(`${host ?? 'its address'} is not among the allowed callers`);
    }
    if (this.accepted >= most) {
      this.turnAway(socket);
      return this.noteRefusal(`${most} calls are the limit`);
    }
    this.accepted += 1;
    socket.once('close', () => (this.accepted -= 1));
    const idleLimit = 1000 * (this.limits.idleSeconds ?? DEFAULT_IDLE_SECONDS);
    const line = new SocketLine(socket, this.clock, idleLimit);
    this.keep(line);
    user.connected(line, host && port ? describeEndpoint({ host, port }) : undefined);
  }

  private noteRefusal(why: string): void {
    if (this.clock.now() - this.noticedAt < NOTICE_INTERVAL) return;
    this.noticedAt = this.clock.now();
    this.emit({ kind: 'notice', text: `A caller was turned away: ${why}.` });
  }

  private turnAway(socket: Socket): void {
    if (this.busy === undefined || this.refusing >= MOST_REFUSING) {
      socket.destroy();
      return;
    }
    this.refusing += 1;
    const line = new SocketLine(socket, this.clock);
    line.whenFree(() => (this.refusing -= 1));
    line.write(this.busy);
    line.close();
  }

  private keep(line: SocketLine): void {
    this.lines.add(line);
    line.whenFree(() => {
      this.lines.delete(line);
      this.finishClosing();
    });
  }

  private finishClosing(): void {
    if (this.lines.size === 0) for (const done of this.closers.splice(0)) done();
  }
}
