/** Where passwords come from. None is ever in a setting, a URL, an argument or a message. */
import { readFileSync, statSync } from 'node:fs';
import { Fault } from '../protocol/core/fault';
import { printable } from '../protocol/core/octets';
import { whyFileFailed } from './system-error';

export interface SecretName {
  /** One lower-case word, such as `sip`. It names the environment variable. */
  readonly purpose: string;
  /** USER@HOST, so that a password goes only to the server for which it was typed. */
  readonly account: string;
}

export interface Secrets {
  /** Ask each time that it is needed, since it may have been changed. A fault says how to give one. */
  password(name: SecretName): string | Fault;
}

/** In octets. */
export const LONGEST_PASSWORD = 1024;

export function noPassword({ account }: SecretName, advice: string): Fault {
  const message = `There is no password for ${printable(account)}: ${advice}.`;
  return new Fault('station', 'no-password', message, { retry: 'never' });
}

/** The command's: TELETEX_SIP_PASSWORD, say, or the first line of the file TELETEX_SIP_PASSWORD_FILE. */
export const environmentSecrets: Secrets = {
  password(name) {
    const variable = `TELETEX_${name.purpose.toUpperCase()}_PASSWORD`;
    const { [variable]: given, [`${variable}_FILE`]: path } = process.env;
    if (given) return given;
    if (!path) return noPassword(name, `set ${variable}, or name a file in ${variable}_FILE`);
    const unusable = (why: string): Fault =>
      noPassword(name, `the file in ${variable}_FILE cannot be used, as ${why}`);
    try {
      // A pipe could be read only once, and a device would never end.
      const status = statSync(path);
      if (!status.isFile() || status.size > LONGEST_PASSWORD) {
        return unusable('it is not a short, ordinary file');
      }
      const line = firstLine(readFileSync(path));
      return line === '' ? unusable('its first line is empty') : line;
    } catch (error) {
      return unusable(whyFileFailed(error));
    }
  },
};

/** Windows PowerShell's `>` writes UTF-16. The decoder drops a byte order mark. */
function firstLine(file: Uint8Array): string {
  const encoding = file[0] === 0xff && file[1] === 0xfe ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding).decode(file).split(/\r?\n/, 1)[0] ?? '';
}
