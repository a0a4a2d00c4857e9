/**
 * Routing by DNS: a host's name that is made from the number called. In `{4-6}.{1-3}.x25.org`, each
 * pair of braces stands for those digits of it, so 23000200 is at 002.230.x25.org.
 */
import { Fault } from '../../../protocol/core/fault';
import { LONGEST_ADDRESS } from '../../../protocol/x25/wire/x121';
import { notALine, parseEndpoint, splitUrl, type Endpoint } from '../address';

const DIGITS = /\{(\d{1,2})(?:-(\d{1,2}))?\}/g;

export function isHostTemplate(address: string): boolean {
  return /[{}]/.test(address);
}

function rangesIn(host: string): (readonly [first: number, last: number])[] {
  return [...host.matchAll(DIGITS)].map(([, first, last = first]) => [Number(first), Number(last)]);
}

/** As `parseEndpoint`, but the host may be a template. Throws InputError. */
export function parseTemplate(url: string, usualPort: number): Endpoint {
  if (!isHostTemplate(url)) return parseEndpoint(url, usualPort);
  const { scheme, rest } = splitUrl(url);
  const [, host = '', port = ''] = /^\/\/([\w.{}-]+)(:\d+)?\/?$/.exec(rest) ?? [];
  const sound = rangesIn(host).every(
    ([first, last]) => first >= 1 && first <= last && last <= LONGEST_ADDRESS,
  );
  if (host === '' || !sound || isHostTemplate(host.replace(DIGITS, ''))) {
    throw notALine(url, `in a host's name, {4-6} stands for digits 4 to 6 of ${LONGEST_ADDRESS}`);
  }
  // Else the caller of an exchange could spell out any host at all.
  if (host.split('.').every((label) => label === '' || isHostTemplate(label))) {
    throw notALine(url, 'add the domain, as in {4-6}.{1-3}.example.org');
  }
  return { ...parseEndpoint(`${scheme}://${port}`, usualPort), host };
}

/** Where a call to this number goes. */
export function endpointFor({ host, port }: Endpoint, number: string): Endpoint | Fault {
  const digits = number.replace(/\D/g, '');
  const needed = Math.max(0, ...rangesIn(host).map(([, last]) => last));
  if (digits.length < needed) {
    return new Fault(
      'line',
      'unknown-number',
      `This line finds the host from the number called: give one of at least ${needed} digits.`,
      { retry: 'never' },
    );
  }
  const filled = host.replace(DIGITS, (_, first: string, last: string = first) =>
    digits.slice(Number(first) - 1, Number(last)),
  );
  // In an IP address, the system would read 010 as octal, and look 009 up as a name.
  const isAddress = filled !== host && /^[\d.]+$/.test(filled);
  return { host: isAddress ? filled.replace(/\b0+(?=\d)/g, '') : filled, port };
}

export function unlistedNumber(number: string, { host }: Endpoint): Fault {
  const message = `No host is listed for ${number.replace(/\D/g, '')} (${host} was not found): check the number and your network.`;
  return new Fault('line', 'unknown-number', message, { retry: 'later' });
}

export const CALLS_OUT_ONLY = new Fault(
  'line',
  'calls-out-only',
  'A line whose host follows from the number only calls out: take calls on one such as xot://0.0.0.0.',
  { retry: 'never' },
);
