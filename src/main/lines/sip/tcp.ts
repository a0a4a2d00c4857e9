import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { Timer } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import { hostPort } from '../../../protocol/sip/fields';
import type { SipFlow } from '../../../protocol/sip/flow';
import { SipStream } from '../../../protocol/sip/stream';
import type { SipTransport, SipTransportUser } from './transport';

/** A further connection takes the place of the oldest that we have never written to, or else of the oldest. */
const MOST_CONNECTIONS = 32;
/** Octets that may wait for a peer that does not read. */
const MOST_UNSENT = 1 << 18;
const CONNECT_LIMIT = 20_000;

export const SIP_OVER_TCP: SipTransport = {
  async listen({ host, port }, user, admits) {
    const sockets = new Set<Socket>();
    const server = createServer((socket) => {
      if (!admits(socket.remoteAddress)) return void socket.destroy();
      const [oldest] = sockets;
      if (oldest && sockets.size >= MOST_CONNECTIONS) {
        const spare = [...sockets].find(({ bytesWritten }) => bytesWritten === 0) ?? oldest;
        sockets.delete(spare);
        spare.destroy();
      }
      sockets.add(socket.once('close', () => sockets.delete(socket)));
      serve(socket, user);
    });
    server.on('error', () => undefined);
    await once(server.listen({ host, port }), 'listening');
    return () => {
      server.close();
      for (const socket of sockets) finish(socket);
    };
  },

  /** The port is the system's choice: a fixed one could not be used again for minutes. */
  async connect(remote, _localPort, user, signal) {
    const socket = connect(remote);
    const timedOut = Object.assign(new Error('timed out'), { code: 'ETIMEDOUT' });
    const limit = new Timer(user.clock, () => socket.destroy(timedOut));
    limit.start(CONNECT_LIMIT);
    try {
      await once(socket, 'connect', { signal });
    } catch (error) {
      socket.destroy();
      throw error;
    } finally {
      limit.stop();
    }
    return { flow: serve(socket, user), close: () => finish(socket) };
  },
};

/** Without waiting for the other end, which may never close its half. */
function finish(socket: Socket): void {
  socket.removeAllListeners('data').removeAllListeners('close').destroy();
}

function serve(socket: Socket, user: SipTransportUser): SipFlow {
  const flow: SipFlow = {
    transport: 'TCP',
    local: { host: socket.localAddress ?? '', port: socket.localPort ?? 0 },
    remote: { host: socket.remoteAddress ?? '', port: socket.remotePort ?? 0 },
    send: (octets) => {
      if (socket.writableLength > MOST_UNSENT) socket.destroy();
      if (!socket.writable) return;
      user.sent(octets);
      socket.write(octets);
    },
  };
  const stream = new SipStream();
  socket.setNoDelay().on('error', () => undefined);
  socket.on('data', (octets) => {
    const messages = stream.push(octets);
    if (!messages) socket.destroy();
    for (const message of messages ?? []) user.received(message, flow);
  });
  socket.on('close', () => {
    const message = `${hostPort(flow.remote)} closed the connection: check that it takes SIP over TCP there, and call again.`;
    user.unreachable(flow.remote, new Fault('line', 'connection-lost', message));
  });
  return flow;
}
