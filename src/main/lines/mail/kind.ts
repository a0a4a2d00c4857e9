import { InputError } from '../../../protocol/core/fault';
import type { LineChoice } from '../../mailbox/records';
import type { LineKind } from '../kind';

/** What the outbox and the journal name as the line of a mail. It is never stored among the lines. */
export const MAIL_LINE: LineChoice = {
  name: 'Mail account',
  settings: { url: 'mail:', stack: 'lapx', modem: 'none', framing: 'start-stop' },
};

function refuse(): never {
  throw new InputError(
    'Mail needs no line: set up the account in Settings, and write to an address.',
  );
}

/** The mail service makes its own connections. It takes this line so that mails go one at a time. */
export const MAIL_ACCOUNT_KIND: LineKind = {
  schemes: ['mail'],
  attachments: [],
  parameters: {},
  modems: ['none'],
  profile: 'lapx',
  oneCircuit: true,
  service: 'mail',
  locate: refuse,
  open: refuse,
};
