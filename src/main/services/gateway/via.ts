/** The terminal's side: the control document that sends a text on through a gateway. */
import { randomUUID } from 'node:crypto';
import { type Addressee, LONGEST_SUBJECT, writeSend } from '../../../protocol/control/t330/heading';
import { isMailAddress, type OrName } from '../../../protocol/control/t330/names';
import { bareMailAddress, namesMail } from '../../../protocol/control/mail-address';
import { printedLines } from '../../../protocol/control/read';
import { writeTelexSubmission } from '../../../protocol/control/t390/documents';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import {
  checkExpected,
  checkTelexAddress,
  writeTelexAddress,
} from '../../../protocol/telex/address';
import { describeLoss, pagesToTelex, telexPages } from '../../../protocol/telex/text/convert';
import type { Enclosure } from '../../outbox/queue';
import type { CodedPages } from './half';

export interface ViaOptions {
  readonly subject?: string | undefined;
  readonly report?: readonly ('delivery' | 'receipt')[] | undefined;
  readonly expect?: string | undefined;
}

/** `notes` are sentences about what was changed in the text. */
type Wrap = (
  pages: CodedPages,
) => Omit<Enclosure, 'addressee'> & { readonly notes?: readonly string[] };

/** Each checks what follows its colon, and throws InputError. */
const SCHEMES: Readonly<Record<string, (address: string, options: ViaOptions) => Wrap>> = {
  mailto(address, options) {
    if (isMailAddress(address)) return asSend({ address }, options);
    throw new InputError(
      `"${printable(address)}" is not one mail address, such as ada@example.org.`,
    );
  },
  mailbox(number, options) {
    if (/^\d{1,15}$/.test(number)) return asSend({ number }, options);
    throw new InputError(`"${printable(number)}" is not the number of a mailbox.`);
  },
  telex(number, { subject, expect }) {
    if (subject !== undefined) throw new InputError('A telex has no subject: leave out --subject.');
    const address = writeTelexAddress(checkTelexAddress(number));
    const control = writeTelexSubmission([
      { address, expected: checkExpected(expect), acknowledge: true },
    ]);
    return (pages) => {
      const text = pagesToTelex(pages);
      return { control, pages: telexPages(text.lines), notes: describeLoss(text) };
    };
  },
};

export function needsGateway(addressee: string): boolean {
  return Object.hasOwn(SCHEMES, schemeOf(addressee));
}

/** Checks the addressees now, and gives `SendRequest.enclose` for them. */
export function encloser(
  addressees: readonly string[],
  options: ViaOptions,
  tell: (note: string) => void,
): (pages: CodedPages) => Enclosure[] {
  const wraps = addressees.map((given) => {
    const addressee = namesMail(given) ? `mailto:${bareMailAddress(given)}` : given;
    const scheme = needsGateway(addressee) ? SCHEMES[schemeOf(addressee)] : undefined;
    if (scheme)
      return { addressee, wrap: scheme(addressee.slice(addressee.indexOf(':') + 1), options) };
    const forms = Object.keys(SCHEMES).map((name) => `${name}:`);
    throw new InputError(
      `To send through a gateway, start "${printable(addressee)}" with one of ${forms.join(' ')}`,
    );
  });
  return (given) =>
    wraps.map(({ addressee, wrap }) => {
      const { control, pages, notes = [] } = wrap(given);
      notes.forEach(tell);
      return { addressee, control, pages };
    });
}

function schemeOf(addressee: string): string {
  return /^(\w+):/.exec(addressee)?.[1]?.toLowerCase() ?? '';
}

function asSend(party: OrName, { subject, report = [], expect }: ViaOptions): Wrap {
  if (expect !== undefined) throw new InputError('Mail has no answerback: leave out --expect.');
  if ((subject?.length ?? 0) > LONGEST_SUBJECT)
    throw new InputError(`A subject may have at most ${LONGEST_SUBJECT} characters.`);
  const addressee: Addressee = {
    ...party,
    requests: [...new Set(report)].map((what) => (what === 'delivery' ? 'Report' : 'RN-Request')),
  };
  return (pages) => ({
    pages,
    control: writeSend({
      // A receipt names the message by this alone.
      id: report.includes('receipt') ? randomUUID() : undefined,
      to: [addressee],
      subject: subject ?? firstLine(pages),
    }),
  });
}

function firstLine(pages: CodedPages): string | undefined {
  for (const page of pages) {
    const [line] = printedLines([page]);
    if (line !== undefined) return line.trim().slice(0, LONGEST_SUBJECT);
  }
  return undefined;
}
