/** What a gateway is made of. The command's flags and a port of the exchange go through these checks. */
import { readFileSync } from 'node:fs';
import { isMailAddress } from '../../../protocol/control/t330/names';
import { InputError } from '../../../protocol/core/fault';
import { allowedSources } from '../../lines/tcp/sources';
import { printable } from '../../../protocol/core/octets';
import { checkIdentifier } from '../../../protocol/t61/identifier';
import { lineName, type LineChoice } from '../../mailbox/records';
import { whyFileFailed } from '../../system-error';
import { type MailServer, parseMailServer } from '../mail/server';
import { serviceOn } from '../services';
import { checkTelexLine } from '../telex/lines';
import { TELEX } from '../telex/telex';
import type { Subscriber } from './half';
import type { PostPlan } from './mail/post';
import { DAY, USUAL_HOLD_DAYS, USUAL_HOURLY_LIMIT } from './periods';
import type { TelexLines } from './telex/conversion-facility';
import { checkExtensions } from './telex/extensions';

/** As the user gave it, but that the lines have been chosen. */
interface GatewayWishes extends MailWishes {
  readonly id?: string | undefined;
  readonly listen: readonly LineChoice[];
  readonly subscribers: readonly Subscriber[];
  readonly hourlyLimit?: number | undefined;
  readonly holdDays?: number | undefined;
  readonly telex: LineChoice | undefined;
  readonly telexListen: LineChoice | undefined;
}

export interface MailWishes {
  readonly smtp?: string | undefined;
  readonly mailFrom?: string | undefined;
  readonly smtpListen?: string | undefined;
  readonly smtpAllow?: string | undefined;
  readonly smtpCertificate?: string | undefined;
  readonly imap?: string | undefined;
  readonly mailAuthority?: string | undefined;
}

/** It holds no password: those are asked for at the start. */
export interface GatewayPlan {
  /** Unless given, the one in its mailbox. */
  readonly identifier: string | undefined;
  /** Where subscribers call. */
  readonly listen: readonly LineChoice[];
  readonly subscribers: readonly Subscriber[];
  readonly hourlyLimit: number;
  readonly holdingPeriod: number;
  readonly telex: TelexLines | undefined;
  readonly post: PostPlan | undefined;
}

/** How the user writes a setting: `mailFrom` is `--mail-from` to the command. */
type Spell = (setting: keyof GatewayWishes | 'mailboxes') => string;

/** Throws InputError. It opens no port. */
export function planGateway(wishes: GatewayWishes, spell: Spell): GatewayPlan {
  const { id, listen, subscribers, hourlyLimit, holdDays = USUAL_HOLD_DAYS } = wishes;
  if (subscribers.length === 0) {
    throw new InputError(
      `The gateway serves subscribers only: name one with ${spell('subscribers')} or ${spell('mailboxes')}.`,
    );
  }
  const twice = subscribers.find(
    ({ number }, at) => subscribers.findIndex((other) => other.number === number) < at,
  );
  if (twice) throw new InputError(`The subscriber ${twice.number} is named twice.`);
  const [post, telex] = [planPost(wishes, spell), planTelex(wishes)];
  if (!post && !telex && subscribers.every(({ line }) => line !== undefined)) {
    throw new InputError(
      `The gateway has nothing to do: set up ${spell('telex')}, ${spell('smtp')} or ${spell('mailboxes')}.`,
    );
  }
  return {
    listen,
    subscribers,
    telex,
    post,
    identifier: id === undefined ? undefined : checkIdentifier(id),
    hourlyLimit: hourlyLimit ?? USUAL_HOURLY_LIMIT,
    holdingPeriod: holdDays * DAY,
  };
}

function planTelex(wishes: GatewayWishes): TelexLines | undefined {
  const { telex: calling, telexListen: listening } = wishes;
  for (const line of [calling, listening]) {
    if (line === undefined || serviceOn(line) === TELEX) continue;
    throw new InputError(
      `${lineName(line)} is no line for telex: write itelex://HOST:PORT, or itelex:.`,
    );
  }
  if (calling) checkTelexLine(calling);
  if (listening) checkExtensions(wishes.subscribers);
  return (calling ?? listening) && { calling, listening };
}

function planPost(wishes: MailWishes, spell: Spell): PostPlan | undefined {
  const { smtp, mailFrom: address, smtpListen, smtpCertificate, imap, mailAuthority } = wishes;
  if ((smtp ?? address ?? smtpListen ?? smtpCertificate ?? imap ?? mailAuthority) === undefined)
    return undefined;
  if (smtp === undefined || address === undefined)
    throw new InputError(`Mail needs both ${spell('smtp')} and ${spell('mailFrom')}.`);
  if (!isMailAddress(address) || address.includes('"')) {
    throw new InputError(
      `${spell('mailFrom')} takes one plain address, not "${printable(address)}".`,
    );
  }
  const authority = mailAuthority && readPem(mailAuthority, 'CERTIFICATE');
  const server = (url: string, protocol: MailServer['protocol']): MailServer => ({
    ...parseMailServer(url, protocol),
    authority,
  });
  const listen =
    smtpListen === undefined
      ? undefined
      : { ...parseMailServer(smtpListen, 'smtp'), admits: allowedSources(wishes.smtpAllow) };
  const pem = smtpCertificate && readPem(smtpCertificate, 'CERTIFICATE', 'PRIVATE KEY');
  if (listen?.implicitTls && !pem)
    throw new InputError(`To take mail on smtps://, give ${spell('smtpCertificate')}.`);
  if (listen?.user !== undefined)
    throw new InputError(`${spell('smtpListen')} has no login: leave out the user.`);
  return {
    address,
    smtp: server(smtp, 'smtp'),
    listen,
    certificate: pem ? { cert: pem, key: pem } : undefined,
    imap: imap === undefined ? undefined : server(imap, 'imap'),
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
