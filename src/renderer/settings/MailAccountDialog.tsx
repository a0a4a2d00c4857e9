import { type ReactNode, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { AccountServer, MailAccount } from '../../main/services/account/account';
import { useQuery } from '../bridge/query';
import { request, sentenceOf } from '../bridge/request';
import { Button } from '../ui/Button';
import { Select, TextField } from '../ui/fields';
import { Banner, type Tone } from '../ui/layout';
import { Dialog } from '../ui/overlays';

const BLANK: MailAccount = {
  address: '',
  name: '',
  user: '',
  smtp: { place: '', security: 'tls' },
  imap: { place: '', security: 'tls' },
  takes: 'sub-address',
  subAddress: '',
  folder: 'Teletex',
};

const TAKES = [
  { value: 'sub-address', label: 'Mail for a sub-address' },
  { value: 'folder', label: 'Mail in one folder' },
  { value: 'nothing', label: 'Nothing: only send' },
] as const;

const SERVERS = {
  smtp: { label: 'Outgoing', tls: 465, starttls: 587 },
  imap: { label: 'Incoming', tls: 993, starttls: 143 },
} as const;

interface Line {
  readonly tone: Tone;
  readonly words: string;
}

const TESTING: Line = { tone: 'plain', words: 'Logging in…' };

export function MailAccountDialog(
  props: OutputOf<'account.read'> & { readonly onClose: () => void },
): ReactNode {
  const { hasPassword, onClose } = props;
  const canKeep = useQuery('account.canKeep') ?? true;
  const [form, setForm] = useState({ account: props.account ?? BLANK, password: '' });
  // A test speaks only of the form as it was then.
  const [trial, setTrial] = useState<{ of: typeof form; lines: readonly Line[] }>();
  const report = trial?.of === form ? trial.lines : [];
  const { account, password } = form;

  const edit = (changes: Partial<typeof form>): void => setForm({ ...form, ...changes });
  const change = (changes: Partial<MailAccount>): void =>
    edit({ account: { ...account, ...changes } });
  const field = (name: 'address' | 'name' | 'user' | 'subAddress' | 'folder'): FieldValue => ({
    value: account[name],
    maxLength: 254,
    onChange: (value) => change({ [name]: value }),
  });
  const test = async (): Promise<void> => {
    if (report[0] === TESTING) return;
    setTrial({ of: form, lines: [TESTING] });
    const lines = await request('account.test', form).then(
      (findings) =>
        findings.map(({ part, works, words }): Line => ({
          tone: works ? 'good' : 'problem',
          words: `${part} ${works ? 'works' : 'fails'}. ${words}`,
        })),
      (error: unknown): Line[] => [{ tone: 'problem', words: sentenceOf(error) }],
    );
    setTrial((latest) => (latest?.of === form ? { of: form, lines } : latest));
  };
  const save = async (): Promise<void> => {
    await request('account.save', form);
    onClose();
  };

  return (
    <Dialog
      title="Mail account"
      wide
      submit="Save"
      aside={<Button onPress={() => void test()}>Test the account</Button>}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="pair">
        <TextField label="Address" placeholder="ada@example.org" autoFocus {...field('address')} />
        <TextField label="Your name" {...field('name')} />
      </div>
      <div className="pair">
        <TextField label="User name" placeholder="The address" {...field('user')} />
        <TextField
          label="Password"
          type="password"
          maxLength={1000}
          placeholder={hasPassword ? 'Unchanged' : undefined}
          help={
            canKeep
              ? 'Kept encrypted, by the system’s key store.'
              : 'With no key store here, it is held until you quit.'
          }
          value={password}
          onChange={(typed) => edit({ password: typed })}
        />
      </div>
      <ServerFields protocol="smtp" server={account.smtp} onChange={(smtp) => change({ smtp })} />
      {account.takes !== 'nothing' && (
        <ServerFields protocol="imap" server={account.imap} onChange={(imap) => change({ imap })} />
      )}
      <div className="pair">
        <Select
          label="Take into the inbox"
          value={account.takes}
          options={TAKES}
          onChange={(takes) => change({ takes })}
        />
        {account.takes === 'sub-address' && (
          <TextField
            label="Sub-address"
            placeholder={(account.address || 'ada@example.org').replace(/(\+[^@]*)?@/, '+teletex@')}
            help="Replies to your letters go there."
            {...field('subAddress')}
          />
        )}
        {account.takes === 'folder' && (
          <TextField
            label="Folder"
            help="Move mail there, by hand or by a filter."
            {...field('folder')}
          />
        )}
      </div>
      {report.map(({ tone, words }) => (
        <div key={words} ref={(banner) => banner?.scrollIntoView({ block: 'nearest' })}>
          <Banner tone={tone}>{words}</Banner>
        </div>
      ))}
    </Dialog>
  );
}

interface FieldValue {
  readonly value: string;
  readonly maxLength: number;
  readonly onChange: (value: string) => void;
}

interface ServerFieldsProps {
  readonly protocol: keyof typeof SERVERS;
  readonly server: AccountServer;
  readonly onChange: (server: AccountServer) => void;
}

function ServerFields({ protocol, server, onChange }: ServerFieldsProps): ReactNode {
  const { label, tls, starttls } = SERVERS[protocol];
  return (
    <div className="pair">
      <TextField
        label={`${label} server (${protocol.toUpperCase()})`}
        placeholder={`${protocol}.example.org, or HOST:PORT`}
        maxLength={254}
        value={server.place}
        onChange={(place) => onChange({ ...server, place })}
      />
      <Select
        label={`${label} security`}
        value={server.security}
        options={[
          { value: 'tls', label: `TLS, usually port ${tls}` },
          { value: 'starttls', label: `STARTTLS, usually port ${starttls}` },
        ]}
        onChange={(security) => onChange({ ...server, security })}
      />
    </div>
  );
}
