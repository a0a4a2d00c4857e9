import { once } from 'node:events';
import { createServer } from 'node:net';

/** A server on a free loopback port. Closing it also ends its connections. */
export async function loopbackServer(accept = () => {}) {
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => {}));
    accept(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    sockets,
    close() {
      for (const socket of sockets) socket.destroy();
      return new Promise((closed) => server.close(closed));
    },
  };
}

const portsGiven = new Set();

/** A loopback port that nothing listens on, and never the same one twice. */
export async function freePort() {
  const { port, close } = await loopbackServer();
  await close();
  if (portsGiven.has(port)) return freePort();
  portsGiven.add(port);
  return port;
}
