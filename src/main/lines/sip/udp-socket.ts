import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { SipAddress } from '../../../protocol/sip/fields';

/** Rejects with the system's error, and leaves nothing open then. */
async function opened(host: string, open: (socket: Socket) => Promise<unknown>): Promise<Socket> {
  const six = host.includes(':');
  const socket = createSocket({ type: six ? 'udp6' : 'udp4', ipv6Only: six });
  // A datagram that cannot be sent is as good as lost, which every user of UDP allows for.
  socket.on('error', () => undefined);
  try {
    await open(socket);
    return socket;
  } catch (error) {
    socket.close();
    throw error;
  }
}

export function boundSocket({ host, port }: SipAddress): Promise<Socket> {
  return opened(host, (socket) => {
    const listening = once(socket, 'listening');
    socket.bind(port, host);
    return listening;
  });
}

/** Only such a socket is told when the port at the other end is closed. Connecting sends nothing. */
export function connectedSocket({ host, port }: SipAddress): Promise<Socket> {
  return opened(host, (socket) => {
    const connected = once(socket, 'connect');
    socket.connect(port, host);
    return connected;
  });
}

/** Which of this computer's addresses leads there. */
export async function ownHostTowards(remote: SipAddress): Promise<string> {
  const socket = await connectedSocket(remote);
  const { address } = socket.address();
  socket.close();
  return address;
}
