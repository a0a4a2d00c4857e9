/** What the user is told when a TCP connection or listener fails. */
import { Fault, type Retry } from '../../../protocol/core/fault';
import { describeEndpoint, type Endpoint } from '../address';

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

export function listenFault(code: string | undefined, endpoint: Endpoint): Fault {
  const address = describeEndpoint(endpoint);
  const fault = (name: string, message: string): Fault =>
    new Fault('line', name, message, { retry: 'later' });
  switch (code) {
    case 'EADDRINUSE':
      return fault(
        'address-in-use',
        `${address} is already in use: stop the program that has it, or choose another port.`,
      );
    case 'EACCES':
      return fault(
        'no-permission',
        `There is no permission to take calls on ${address}: choose a port above 1023.`,
      );
    default:
      return fault(
        'bad-address',
        `Calls cannot be taken on ${address} (${code ?? 'no reason given'}): name an address of this computer, or 0.0.0.0 for all of them.`,
      );
  }
}
