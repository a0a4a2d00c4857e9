import { lookup, Resolver } from 'node:dns/promises';
import { isIP } from 'node:net';
import { SIP_PORT, type SipAddress } from '../../../protocol/sip/fields';
import { LOOPBACK } from '../address';
import type { SipPlace } from './address';

interface NameService {
  servers(name: string): Promise<{ name: string; port: number; priority: number }[]>;
  addresses(name: string): Promise<{ address: string; family: number }[]>;
}

const DNS: NameService = {
  servers: (name) => new Resolver({ timeout: 2000, tries: 2 }).resolveSrv(name),
  addresses: (name) => lookup(name, { all: true }),
};

/**
 * RFC 3263 §4.2: a name with no port is first looked up as a service, which is the only way to some
 * providers. Without `transport` it is only a host. Rejects with the system's error.
 */
export async function locateSip(
  { host, port }: SipPlace,
  transport?: 'udp' | 'tcp',
  dns: NameService = DNS,
): Promise<SipAddress> {
  const literal = host === 'localhost' ? LOOPBACK : host;
  // The URL parser gives an IPv6 address the one spelling that sockets report.
  const spelt = isIP(literal) === 6 && URL.canParse(`http://[${literal}]`);
  const plain = spelt ? new URL(`http://[${literal}]`).hostname.slice(1, -1) : literal;
  if (isIP(plain)) return { host: plain, port: port ?? SIP_PORT };

  const asService = port === undefined && transport !== undefined;
  const servers = asService ? await dns.servers(`_sip._${transport}.${host}`).catch(() => []) : [];
  const [server] = servers.sort((a, b) => a.priority - b.priority);
  const found = await dns.addresses(server?.name ?? host);
  const [{ address } = { address: host }] = found.sort((a, b) => a.family - b.family);
  return { host: address, port: server?.port ?? port ?? SIP_PORT };
}
