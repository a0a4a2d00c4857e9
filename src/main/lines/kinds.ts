/**
 * The kinds of line. The command's help, the app's wizard, the exchange's configuration and every
 * check of a line's settings follow from this table. The command loads it at each start, so a row
 * that needs a large library opens it with `lazyAccess`.
 */
import type { Clock } from '../../protocol/core/clock';
import type { LineAccess } from '../../protocol/core/line';
import type { Emit } from '../../protocol/modem/events';
import type { LineSettings } from '../mailbox/records';
import { environmentSecrets } from '../secrets';
import { notALine, splitUrl } from './address';
import { AUDIO_LINE } from './audio/kind';
import { INNER_LINE } from './inner/kind';
import { ITELEX } from './itelex/kind';
import type { Equipment, LineKind } from './kind';
import { MAIL_ACCOUNT_KIND } from './mail/kind';
import { PRACTICE } from './practice/kind';
import { SIMULATED_WIRE } from './practice/wires';
import { RFC_2217 } from './rfc2217/kind';
import { SERIAL } from './serial/kind';
import { SIP_LINE } from './sip/kind';
import { RFC_1006, TCP, XOT_LINE } from './tcp/kinds';
import { WEB_SOCKET } from './websocket/kind';

/** In the order in which they are offered. */
export const LINE_KINDS: readonly LineKind[] = [
  SERIAL,
  SIP_LINE,
  AUDIO_LINE,
  XOT_LINE,
  RFC_1006,
  RFC_2217,
  TCP,
  ITELEX,
  WEB_SOCKET,
  PRACTICE,
  SIMULATED_WIRE,
  MAIL_ACCOUNT_KIND,
  INNER_LINE,
];

export const LINE_FORMS: readonly string[] = LINE_KINDS.flatMap(({ form }) => form ?? []);

/** By the scheme alone. The rest of the address is the kind's to check. */
export function findKind(url: string): LineKind | undefined {
  const { scheme } = splitUrl(url);
  return LINE_KINDS.find(({ schemes }) => schemes.includes(scheme));
}

/** Throws InputError if there is none. */
export function kindOf(url: string): LineKind {
  const kind = findKind(url);
  if (kind !== undefined) return kind;
  throw unknownLine(url);
}

export function unknownLine(url: string): Error {
  return notALine(url, `write ${LINE_FORMS.slice(0, -1).join(', ')} or ${LINE_FORMS.at(-1) ?? ''}`);
}

/** The same for two addresses of one device or endpoint. Throws InputError. */
export function placeOf(url: string): string {
  return `${splitUrl(url).scheme} ${kindOf(url).locate(url)}`;
}

/** The real port or socket of a line, with its modem if it has one. */
export function openLineAccess(
  settings: LineSettings,
  clock: Clock,
  emit: Emit,
  equipment: Equipment = { secrets: environmentSecrets },
): LineAccess {
  return kindOf(settings.url).open(settings, { ...equipment, clock, emit });
}
