import type { Socket } from 'node:dgram';
import { Timer } from '../../../protocol/core/clock';
import { latin1Text } from '../../../protocol/core/octets';
import { isPort, sameSipAddress, type SipAddress } from '../../../protocol/sip/fields';
import type { SipFlow } from '../../../protocol/sip/flow';
import { errorCode } from '../../system-error';
import { connectFault } from '../tcp/faults';
import type { SipTransport, SipTransportUser } from './transport';
import { boundSocket, connectedSocket } from './udp-socket';

/** Milliseconds without a reply, after which we ask whether the port is open at all. */
const PROBE_DELAY = 1000;
const KEEP_ALIVE = '\r\n\r\n';

export const SIP_OVER_UDP: SipTransport = {
  async listen(local, user) {
    return serve(await boundSocket(local), user).close;
  },

  /**
   * The socket is not connected, since a call's later requests may pass the proxy by. So a second
   * one finds out that nothing listens there, which would otherwise take 32 s.
   */
  async connect(remote, localPort, user) {
    const probe = await connectedSocket(remote);
    const local = { host: probe.address().address, port: localPort };
    const socket = await boundSocket(local).catch((error: unknown) => {
      probe.close();
      throw error;
    });
    const served = serve(socket, user);
    const doubt = new Timer(user.clock, () => probe.send(KEEP_ALIVE));
    probe.on('error', (error) => user.unreachable(remote, connectFault(errorCode(error), remote)));
    socket.on('message', (_, { address: host, port }) => {
      if (sameSipAddress({ host, port }, remote)) doubt.stop();
    });
    const plain = served.flowTo(remote);
    let open = true;
    const send = (octets: Uint8Array): void => {
      const opens = /^(INVITE|REGISTER)/.test(latin1Text(octets.subarray(0, 8)));
      if (open && opens) doubt.ensure(PROBE_DELAY);
      plain.send(octets);
    };
    const close = (): void => {
      if (!open) return;
      open = false;
      doubt.stop();
      probe.close();
      served.close();
    };
    return { flow: { ...plain, send }, close };
  },
};

function serve(
  socket: Socket,
  user: SipTransportUser,
): { flowTo(remote: SipAddress): SipFlow; close: () => void } {
  const { address, port: ownPort } = socket.address();
  let open = true;
  const flowTo = (remote: SipAddress): SipFlow => ({
    transport: 'UDP',
    local: { host: address, port: ownPort },
    remote,
    send: (octets) => {
      if (!open) return;
      user.sent(octets);
      socket.send(octets, remote.port, remote.host);
    },
    towards: flowTo,
  });
  socket.on('message', (datagram, { address: host, port }) => {
    if (open && isPort(port)) user.received(datagram, flowTo({ host, port }));
  });
  const close = (): void => {
    // What was sent in this turn of the event loop has not left yet.
    if (open) setImmediate(() => socket.close());
    open = false;
  };
  return { flowTo, close };
}
