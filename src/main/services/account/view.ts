import type { ServiceView } from '../../calls/views';

export const MAIL_VIEW: ServiceView = {
  name: 'mail',
  title: 'Mail',
  steps: [
    { step: 'dialling', label: 'Message', meaning: 'Making a mail of the pages' },
    { step: 'session', label: 'Server', meaning: 'Handing it to the mail server' },
  ],
};

/** The name by which a report speaks of a mail that we sent. */
export function sentMailAlias(messageId: string): string {
  return `mail ${messageId}`;
}
