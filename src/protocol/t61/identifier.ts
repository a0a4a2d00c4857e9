/** F.200's terminal identification: `network-subscriber[-extension]=MNEMONIC`. */
import { InputError } from '../core/fault';
import { printable } from '../core/octets';
import { IDENTIFIER_LENGTH } from '../t62/wire/codes';

export interface IdentifierParts {
  /** The X.121 network or country code. */
  readonly network: string;
  readonly subscriber: string;
  readonly extension: string;
  readonly mnemonic: string;
}

/** Takes any text, as a peer's identifier may be. A part that is not there is empty. */
export function identifierParts(text: string): IdentifierParts {
  const [number = '', ...mnemonic] = text.split('=');
  const [network = '', subscriber = '', ...extension] = number.split('-');
  return {
    network: network.trim(),
    subscriber: subscriber.trim(),
    extension: extension.join('-').trim(),
    mnemonic: mnemonic.join('=').trim(),
  };
}

/** Our own identifier, trimmed. An InputError names the first rule that it breaks. */
export function checkIdentifier(text: string): string {
  const identifier = text.trim();
  const problem = problemWith(identifier);
  if (problem === undefined) return identifier;
  throw new InputError(
    `"${printable(identifier.slice(0, 2 * IDENTIFIER_LENGTH))}" is not a terminal identifier: ` +
      `${problem}, as in 2627-891234=ALPHA.`,
  );
}

function problemWith(identifier: string): string | undefined {
  const parts = /^([^-=]*)-([^-=]*)(?:-([^=]*))?=(.*)$/s.exec(identifier);
  if (parts === null) return 'write the network code, -, the number, = and a mnemonic';
  const [, network = '', subscriber = '', extension, mnemonic = ''] = parts;
  if (!/^\d{1,4}$/.test(network)) return 'the network code must be 1 to 4 digits';
  if (!/^\d{1,12}$/.test(subscriber)) return 'the subscriber number must be 1 to 12 digits';
  if (network.length + subscriber.length > 14) {
    return 'the network code and the number may have 14 digits between them';
  }
  if (extension !== undefined && !/^[0-9A-Za-z]{1,4}$/.test(extension)) {
    return 'the extension must be 1 to 4 digits or letters, or be left out';
  }
  if (!/^[A-Za-z]{3,}$/.test(mnemonic)) return 'the mnemonic must be 3 or more letters from A to Z';
  if (identifier.length > IDENTIFIER_LENGTH) {
    return `it may have ${IDENTIFIER_LENGTH} characters at most`;
  }
  return undefined;
}
