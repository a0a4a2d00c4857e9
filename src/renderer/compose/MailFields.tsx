import type { ReactNode } from 'react';
import type { MailOptions } from '../../main/mailbox/records';
import { useQuery } from '../bridge/query';
import { show } from '../shell/navigation';
import { Button } from '../ui/Button';
import { Switch, TextField } from '../ui/fields';
import { Banner } from '../ui/layout';

interface MailFieldsProps {
  readonly mail: MailOptions;
  readonly onChange: (mail: MailOptions) => void;
}

/** The part of the envelope that only a mail has. */
export function MailFields({ mail, onChange }: MailFieldsProps): ReactNode {
  const sender = useQuery('account.address');
  if (sender === null) {
    return (
      <Banner
        tone="warning"
        actions={<Button onPress={() => show('settings')}>Open Settings</Button>}
      >
        To write to a mail address, set up your mail account. This letter will wait in Drafts.
      </Banner>
    );
  }
  return (
    <div className="row mail-fields">
      <TextField
        label="Subject"
        placeholder="The first line of the letter"
        maxLength={256}
        value={mail.subject ?? ''}
        onChange={(subject) => onChange({ ...mail, subject })}
      />
      <Switch
        label="Attach a PDF"
        checked={mail.pdf ?? false}
        onChange={(pdf) => onChange({ ...mail, pdf })}
      />
      <Switch
        label="Ask for a receipt"
        checked={mail.report?.includes('receipt') ?? false}
        onChange={(asked) => onChange({ ...mail, report: asked ? ['delivery', 'receipt'] : [] })}
      />
    </div>
  );
}
