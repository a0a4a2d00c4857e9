/** Takes the secrets out of a dialogue before it is kept, shown or saved. */
import { latin1Octets, latin1Text } from '../core/octets';

const HIDDEN = '***';

/** A mobile's PIN, a wireless modem's key, a password for calling back, and one in an address. */
const SECRET_COMMANDS = [
  /((?:PIN2?|PUK|PWD|PASS(?:WORD)?|PSK|KEY|AUTH|CLCK|CWJAP\w*) *[=:] *).+/i,
  /^(AT *(?:W *"[^,]*,|[%#*]P|#CB)).+/i,
  /^(AT *D[^:@]*:).*(?=@)/i,
];

export function concealInCommand(line: string): string {
  return SECRET_COMMANDS.reduce((text, secret) => text.replace(secret, `$1${HIDDEN}`), line);
}

const CREDENTIALS =
  /^((?:Proxy-)?(?:Authorization|Authentication-Info)[ \t]*:)(.*(?:\r?\n[ \t].*)*)/gim;
/** All else in credentials is hidden, so a scheme that we do not know is safe too. */
const HARMLESS = /^\s*(Digest\s+)?(username|realm|nonce|uri|algorithm|qop|nc|opaque)\s*=/i;
/** Keys in a session description (RFC 4566 §5.12, RFC 4568), and the password of an address. */
const OTHER_SECRETS =
  /(^k=|^a=ice-pwd:|\binline:)(\S+)|(\bsips?:[^\s:@<>;]{1,64}:)([^\s@<>]{1,128})(?=@)/gim;

/** What is hidden in the body keeps its length, so that Content-Length stays true. */
export function concealInSip(message: Uint8Array): Uint8Array {
  const text = latin1Text(message)
    .replace(CREDENTIALS, (_, name: string, value: string) => name + concealCredentials(value))
    .replace(OTHER_SECRETS, (_, key = '', secret = '', user = '') =>
      key === '' ? `${user}${HIDDEN}` : `${key}${'*'.repeat(String(secret).length)}`,
    );
  return latin1Octets(text);
}

function concealCredentials(value: string): string {
  const conceal = (part: string): string => {
    if (HARMLESS.test(part) && !/response|rspauth/i.test(part)) return part;
    const [name = ' '] =
      /^\s*(?:Digest\s+)?(?:response|rspauth|cnonce|nextnonce)\s*=/i.exec(part) ?? [];
    return name + HIDDEN;
  };
  return value.split(',').map(conceal).join(',');
}
