import { Settings as SettingsIcon } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { InputOf, OutputOf } from '../../main/desktop/ipc/contract';
import { identifierParts } from '../../protocol/t61/identifier';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import type { AppScreen } from '../shell/navigation';
import { useAttempts } from '../ui/attempt';
import { Button } from '../ui/Button';
import { EditDialog } from '../ui/edit-dialogs';
import { Select, Switch, TextField } from '../ui/fields';
import { Card, Column, ScreenFrame } from '../ui/layout';
import { IdentifierFields, saveIdentifier } from './IdentifierFields';
import { MailAccountCard } from './MailAccountCard';
import { StationeryDialog } from './StationeryDialog';

type Settings = OutputOf<'settings.read'>;
type Name = keyof InputOf<'settings.change'>;
type NameOf<Value> = { [Key in Name]: Settings[Key] extends Value ? Key : never }[Name];

const THEMES = [
  { value: 'system', label: 'As the system' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const;

export const settingsScreen: AppScreen = {
  id: 'settings',
  title: 'Settings',
  icon: SettingsIcon,
  group: 'Foot',
  component: SettingsScreen,
};

function SettingsScreen(): ReactNode {
  const settings = useQuery('settings.read');
  return <ScreenFrame title="Settings">{settings && <Cards settings={settings} />}</ScreenFrame>;
}

function Cards({ settings }: { readonly settings: Settings }): ReactNode {
  const toggle = (name: NameOf<boolean>, label: string, help?: string): ReactNode => (
    <Switch
      label={label}
      help={help}
      checked={settings[name]}
      onChange={(on) => void request('settings.change', { [name]: on })}
    />
  );
  const count = (name: NameOf<number>, label: string, help: string): ReactNode => (
    <Count name={name} label={label} help={help} value={settings[name]} />
  );
  return (
    <Column>
      <Identifier identifier={settings.identifier} />
      <Stationery />
      <MailAccountCard />
      <Card title="Calls">
        {toggle(
          'collectWhenCalling',
          'Collect documents when calling',
          'After sending, let the other terminal send what it holds for you in the same call.',
        )}
        {toggle(
          'sendToCallers',
          'Let callers collect their documents',
          'A caller gets what waits in the outbox for its number. Anyone can claim any identifier, so leave this off unless you trust the line.',
        )}
        {count(
          'redialLimit',
          'Redials',
          'How often a failed call is repeated before the document waits for you.',
        )}
      </Card>
      <Card title="Mailbox">
        {count(
          'quotaMiB',
          'Quota for received pages, in MiB',
          'Beyond it, pages are refused and the sender keeps them. 0 is no limit.',
        )}
        <p className="note settings-home">
          The app and the teletex command share the mailbox in <code>{settings.home}</code>
        </p>
      </Card>
      <Card title="This app">
        {toggle(
          'keepRunning',
          'Keep answering when the window is closed',
          'Teletex stays in the tray until you quit it.',
        )}
        {toggle('notify', 'Notify me when a document arrives')}
        <div className="settings-short">
          <Select
            label="Theme"
            value={settings.theme}
            options={THEMES}
            onChange={(theme) => void request('settings.change', { theme })}
          />
        </div>
      </Card>
    </Column>
  );
}

function Identifier({ identifier }: { readonly identifier: string }): ReactNode {
  const [editing, setEditing] = useState(false);
  return (
    <Card title="Identifier" actions={<Button onPress={() => setEditing(true)}>Change…</Button>}>
      <div>
        <p className="mono">{identifier}</p>
        <p className="note">The other terminal learns it in every call, and it heads each page.</p>
      </div>
      {editing && (
        <EditDialog
          title="Your terminal’s identifier"
          wide
          initial={identifierParts(identifier)}
          onSave={saveIdentifier}
          onClose={() => setEditing(false)}
        >
          {(parts, change) => <IdentifierFields parts={parts} onChange={change} />}
        </EditDialog>
      )}
    </Card>
  );
}

function Stationery(): ReactNode {
  const { letterhead = '', signature = '' } = useQuery('compose.stationery') ?? {};
  const [editing, setEditing] = useState(false);
  const written = [letterhead.trim(), signature.trim()].filter(Boolean);
  return (
    <Card
      title="Letterhead and signature"
      actions={<Button onPress={() => setEditing(true)}>Write…</Button>}
    >
      {written.length === 0 && <p className="note">None yet: a new letter is a blank page.</p>}
      {written.map((text, at) => (
        <p key={at} className="mono settings-stationery">
          {text}
        </p>
      ))}
      {editing && <StationeryDialog onClose={() => setEditing(false)} />}
    </Card>
  );
}

interface CountProps {
  readonly name: NameOf<number>;
  readonly label: string;
  readonly help: string;
  readonly value: number;
}

/** Stored when the field or the screen is left, so that the 1 on the way to 100 never counts. */
function Count({ name, label, help, value }: CountProps): ReactNode {
  // What is typed stands in front of the value that it was typed over, and of no later one.
  const [edit, setEdit] = useState<{ text: string; over: number }>();
  if (edit && edit.over !== value) setEdit(undefined);
  const { problem, attempt, forget } = useAttempts();
  const store = (): void => {
    if (edit === undefined) return;
    const count = /^\d{1,9}$/.test(edit.text.trim()) ? Number(edit.text) : -1;
    void attempt(() => request('settings.change', { [name]: count }));
  };
  const leave = useEffectEvent(store);
  useEffect(() => () => leave(), []);
  return (
    <div className="settings-short">
      <TextField
        label={label}
        help={help}
        problem={problem}
        inputMode="numeric"
        value={edit?.text ?? value}
        onChange={(text) => {
          forget();
          setEdit({ text, over: value });
        }}
        onBlur={store}
        onKeyDown={(event) => event.key === 'Enter' && store()}
      />
    </div>
  );
}
