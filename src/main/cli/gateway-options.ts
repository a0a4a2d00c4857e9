/** From the gateway's flags to its settings. Everything is checked before a port is opened. */
import { readFileSync } from 'node:fs';
import { isMailAddress } from '../../protocol/control/t330/names';
import { InputError } from '../../protocol/core/fault';
import { kindOf } from '../lines/kinds';
import type { SavedLines } from '../lines/saved-lines';
import { COMMON_PARAMETERS } from '../lines/settings';
import { lineName, type LineChoice } from '../mailbox/records';
import { environmentSecrets } from '../secrets';
import type { Subscriber } from '../services/gateway/half';
import type { PostSettings } from '../services/gateway/mail/post';
import type { TelexLines } from '../services/gateway/telex/conversion-facility';
import { credentials, isLoopback, type MailServer, parseMailServer } from '../services/mail/server';
import { serviceOn } from '../services/services';
import { TELETEX } from '../services/teletex/teletex';
import { checkTelexLine } from '../services/telex/lines';
import { TELEX } from '../services/telex/telex';
import { whyFileFailed } from '../system-error';
import type { LineOptions } from './definitions/common';
import { chooseLine } from './line-choice';
import { say } from './output';

export interface GatewayOptions extends LineOptions {
  readonly listen?: readonly string[];
  readonly id?: string;
  readonly subscriber?: readonly string[];
  readonly mailbox?: readonly string[];
  readonly holdDays: number;
  readonly hourlyLimit: number;
  readonly telex?: string;
  readonly telexListen?: string;
  readonly smtp?: string;
  readonly mailFrom?: string;
  readonly smtpListen?: string;
  readonly smtpCertificate?: string;
  readonly imap?: string;
  readonly mailAuthority?: string;
}

/** One set of flags serves lines of several kinds, so each line takes those that it has a use for. */
export class GatewayLines {
  private readonly unused: Set<string>;

  constructor(
    private readonly options: GatewayOptions,
    private readonly saved: SavedLines,
  ) {
    this.unused = new Set(options.set);
  }

  choose(line: string): LineChoice {
    const { options } = this;
    const kind = kindOf(line.includes(':') ? line : this.saved.find(line).settings.url);
    const set = options.set?.filter((assignment) => {
      const [name = ''] = assignment.split('=');
      const common = Object.hasOwn(COMMON_PARAMETERS, name) && kind.service === undefined;
      return common || Object.hasOwn(kind.parameters, name);
    });
    for (const assignment of set ?? []) this.unused.delete(assignment);
    const ownStack = kind.bringsProfile === true || kind.service !== undefined;
    return chooseLine({ ...(ownStack ? {} : options), line, set }, this.saved);
  }

  chooseForTeletex(line: string): LineChoice {
    const choice = this.choose(line);
    if (serviceOn(choice) !== TELETEX) throw new InputError(`${line} is no line for Teletex.`);
    return choice;
  }

  checkAllUsed(): void {
    for (const assignment of this.unused) {
      throw new InputError(
        `None of the lines takes --set ${assignment}: see "teletex lines parameters".`,
      );
    }
  }
}

export function subscribersIn(options: GatewayOptions, lines: GatewayLines): Subscriber[] {
  const called = (options.subscriber ?? []).map((given): Subscriber => {
    const [, number, line] = /^(\d{1,15})=(.+)$/.exec(given) ?? [];
    if (number && line) return { number, line: lines.chooseForTeletex(line) };
    throw new InputError(
      `--subscriber takes NUMBER=LINE, such as 891234=xot://localhost:1999, not "${given}".`,
    );
  });
  const fetching = (options.mailbox ?? []).map((number): Subscriber => {
    if (/^\d{1,15}$/.test(number)) return { number, line: undefined };
    throw new InputError(`--mailbox takes a subscriber's number, not "${number}".`);
  });
  const all = [...called, ...fetching];
  if (all.length === 0)
    throw new InputError(
      'The gateway serves subscribers only: name one with --subscriber or --mailbox.',
    );
  const twice = all.find(
    ({ number }, at) => all.findIndex((other) => other.number === number) < at,
  );
  if (twice) throw new InputError(`The subscriber ${twice.number} is named twice.`);
  return all;
}

/** Undefined if no telex is set up. */
export function telexLinesIn(options: GatewayOptions, lines: GatewayLines): TelexLines | undefined {
  const [calling, listening] = [options.telex, options.telexListen].map((line) => {
    const choice = line === undefined ? undefined : lines.choose(line);
    if (choice === undefined || serviceOn(choice) === TELEX) return choice;
    throw new InputError(
      `${lineName(choice)} is no line for telex: write itelex://HOST:PORT, or itelex:.`,
    );
  });
  if (calling) checkTelexLine(calling);
  return (calling ?? listening) && { calling, listening };
}

/** Undefined if no mail is set up. */
export async function postSettingsIn(options: GatewayOptions): Promise<PostSettings | undefined> {
  const { smtp, mailFrom: address, smtpListen, smtpCertificate, imap, mailAuthority } = options;
  if (
    [smtp, address, smtpListen, smtpCertificate, imap, mailAuthority].every(
      (flag) => flag === undefined,
    )
  )
    return undefined;
  if (smtp === undefined || address === undefined)
    throw new InputError('Mail needs both --smtp and --mail-from.');
  if (!isMailAddress(address) || address.includes('"'))
    throw new InputError(`--mail-from takes one plain address, not "${address}".`);
  const authority = mailAuthority && readPem(mailAuthority, 'CERTIFICATE');
  const account = (url: string, protocol: MailServer['protocol']): MailServer => {
    const server = { ...parseMailServer(url, protocol), authority };
    credentials(server, environmentSecrets);
    return server;
  };
  const listen = smtpListen === undefined ? undefined : parseMailServer(smtpListen, 'smtp');
  const pem = smtpCertificate && readPem(smtpCertificate, 'CERTIFICATE', 'PRIVATE KEY');
  if (listen?.implicitTls && !pem)
    throw new InputError('To take mail on smtps://, give --smtp-certificate.');
  if (listen?.user !== undefined)
    throw new InputError('--smtp-listen has no login: leave out the user.');
  if (listen && !isLoopback(listen.host)) {
    say(
      'Mail is taken from beyond this computer, and its senders are not checked: put a mail server in front.',
    );
  }
  const { smtpSender } = await import('../services/mail/smtp-client');
  return {
    address,
    send: smtpSender(account(smtp, 'smtp'), environmentSecrets),
    listen,
    certificate: pem ? { cert: pem, key: pem } : undefined,
    imap: imap === undefined ? undefined : account(imap, 'imap'),
    secrets: environmentSecrets,
  };
}

function readPem(path: string, ...parts: readonly string[]): string {
  let text: string;
  try {
    text = readFileSync(path, 'latin1');
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${whyFileFailed(error)}.`);
  }
  const missing = parts.find((part) => !text.includes(`${part}-----`));
  if (missing) throw new InputError(`${path} holds no ${missing.toLowerCase()} in PEM.`);
  return text;
}
