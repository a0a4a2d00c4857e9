/** Digest authentication (RFC 3261 §22.4, RFC 2617, RFC 8760): the password itself is never sent. */
import { readPairs, splitField } from './fields';

export type DigestAlgorithm = 'md5' | 'sha256';

/** The hash of a text of octets, in lower-case hexadecimal. */
export type DigestHash = (algorithm: DigestAlgorithm, text: string) => string;

export interface DigestCredentials {
  readonly user: string;
  readonly password: string;
}

interface Challenge {
  readonly algorithm: DigestAlgorithm;
  readonly values: ReadonlyMap<string, string>;
  /** The password was right, but the nonce had run out. */
  readonly stale: boolean;
}

const ALGORITHMS = new Map<string, DigestAlgorithm>([
  ['MD5', 'md5'],
  ['SHA-256', 'sha256'],
]);

/** Each nonce is used once, since every request waits to be challenged. */
const NONCE_COUNT = '00000001';

/** Nothing if it asks for a scheme, a hash or a protection that we do not have. */
export function readChallenge(line: string): Challenge | undefined {
  if (!/^Digest\s/i.test(line)) return undefined;
  const values = readPairs(splitField(line.slice('Digest'.length), ','));
  const algorithm = ALGORITHMS.get(values.get('algorithm')?.toUpperCase() ?? 'MD5');
  const protections = splitField(values.get('qop') ?? 'auth', ',');
  if (!algorithm || !values.has('nonce') || !protections.includes('auth')) return undefined;
  return { algorithm, values, stale: values.get('stale')?.toLowerCase() === 'true' };
}

/** The value of an Authorization header. */
export function answerChallenge(
  { algorithm, values }: Challenge,
  { user, password }: DigestCredentials,
  { method, uri, cnonce }: { method: string; uri: string; cnonce: string },
  hash: DigestHash,
): string {
  const join = (...parts: string[]): string => hash(algorithm, parts.join(':'));
  const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
  const [realm = '', nonce = '', opaque] = ['realm', 'nonce', 'opaque'].map((name) =>
    values.get(name),
  );
  const counted = values.has('qop') ? [NONCE_COUNT, cnonce, 'auth'] : [];
  const response = join(join(user, realm, password), nonce, ...counted, join(method, uri));
  const parts = [
    `username=${quoted(user)}`,
    `realm=${quoted(realm)}`,
    `nonce=${quoted(nonce)}`,
    `uri=${quoted(uri)}`,
    `response="${response}"`,
    `algorithm=${values.get('algorithm') ?? 'MD5'}`,
    ...(counted.length > 0 ? ['qop=auth', `nc=${NONCE_COUNT}`, `cnonce="${cnonce}"`] : []),
    ...(opaque === undefined ? [] : [`opaque=${quoted(opaque)}`]),
  ];
  return `Digest ${parts.join(', ')}`;
}
