/** The ways in which a line reaches this computer, and the form in which one is set up. */
import type { SavedLine } from '../../main/mailbox/records';

export const ATTACHMENTS = {
  modem: {
    label: 'A modem on this computer',
    detail: 'On a USB or serial port. It dials and answers telephone calls.',
    scheme: 'serial',
    name: 'Modem',
  },
  cable: {
    label: 'A cable, or a modem on a leased line or radio',
    detail: 'A serial port that is always connected to the other end.',
    scheme: 'serial',
    name: 'Cable',
  },
  xot: {
    label: 'X.25 over the Internet',
    detail: 'XOT, which is how X.25 networks and exchanges are reached today.',
    scheme: 'xot',
    name: 'XOT',
  },
  rfc1006: {
    label: 'OSI over the Internet',
    detail: 'RFC 1006: straight to another terminal, with no X.25.',
    scheme: 'rfc1006',
    name: 'RFC 1006',
  },
  rfc2217: {
    label: 'A modem on a serial server',
    detail: 'A port on another machine, reached by RFC 2217.',
    scheme: 'rfc2217',
    name: 'Serial server',
  },
  tcp: {
    label: 'A plain TCP connection',
    detail: 'It carries the octets of a line as they are, to an emulator or another terminal.',
    scheme: 'tcp',
    name: 'TCP',
  },
} as const;

export type Attachment = keyof typeof ATTACHMENTS;

/** Every setting as text. One that is empty is left to its default. */
export type Values = Readonly<Partial<Record<string, string>>>;

export interface LineForm {
  readonly attachment: Attachment;
  /** The port's name, or HOST:PORT. */
  readonly address: string;
  readonly values: Values;
  readonly name: string;
  readonly answers: boolean;
}

export function isSerial(attachment: Attachment): boolean {
  return ATTACHMENTS[attachment].scheme === 'serial';
}

/** These have their own stack, so there is nothing to say of the other end. */
export function carriesRecords(attachment: Attachment): boolean {
  return attachment === 'xot' || attachment === 'rfc1006';
}

/** Such a line answers by listening at its address, which is seldom what a caller's line should do. */
export function listens({ attachment, values }: LineForm): boolean {
  return !isSerial(attachment) && attachment !== 'rfc2217' && (values.modem ?? 'none') === 'none';
}

export function newForm(attachment: Attachment): LineForm {
  const stack = attachment === 'modem' || attachment === 'rfc2217' ? 'lapx' : 'lapb';
  const values = {
    ...(!carriesRecords(attachment) && { stack }),
    ...(attachment === 'cable' && { modem: 'none' }),
  };
  const form = {
    attachment,
    address: '',
    values,
    name: ATTACHMENTS[attachment].name,
    answers: true,
  };
  return { ...form, answers: !listens(form) };
}

export function formOf({ name, answers, settings: { url, ...rest } }: SavedLine): LineForm {
  const [, scheme = '', address = ''] = /^(\w+):(?:\/\/)?(.*)$/.exec(url.trim()) ?? [];
  const serial = rest.modem === 'none' ? 'cable' : 'modem';
  const named = (Object.keys(ATTACHMENTS) as Attachment[]).find(
    (key) => key === scheme.toLowerCase(),
  );
  const values = Object.entries(rest).map(([key, value]): [string, string] => [key, String(value)]);
  return {
    attachment: named ?? serial,
    address,
    values: Object.fromEntries(values),
    name,
    answers,
  };
}

export function urlOf({ attachment, address }: Pick<LineForm, 'attachment' | 'address'>): string {
  const { scheme } = ATTACHMENTS[attachment];
  const typed = address.trim();
  if (typed.startsWith(`${scheme}:`)) return typed;
  return scheme === 'serial' ? `serial:${typed}` : `${scheme}://${typed}`;
}

export function settingsOf(form: LineForm): Record<string, string> {
  const given = Object.entries(form.values).filter((entry): entry is [string, string] =>
    Boolean(entry[1]),
  );
  return { ...Object.fromEntries(given), url: urlOf(form) };
}
