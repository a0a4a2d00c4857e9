import { Settings as SettingsIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { identifierParts } from '../../protocol/t61/identifier';
import { useQuery } from '../bridge/query';
import { request, sentenceOf } from '../bridge/request';
import type { Screen } from '../shell/navigation';
import { Button } from '../ui/Button';
import { Select, Switch, TextField } from '../ui/fields';
import { Card, Column, ScreenFrame } from '../ui/layout';
import { Dialog } from '../ui/overlays';
import { IdentifierFields, joinIdentifier } from './IdentifierFields';

type Settings = OutputOf<'settings.read'>;

const THEMES = [
  { value: 'system', label: 'As the system' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const;

export const settingsScreen: Screen = {
  id: 'settings',
  title: 'Settings',
  icon: SettingsIcon,
  group: 'Foot',
  component: SettingsScreen,
};

function SettingsScreen(): ReactNode {
  const settings = useQuery('settings.read');
  return (
    <ScreenFrame title="Settings">
      {settings && (
        <Column>
          <Identifier identifier={settings.identifier} />
          <Calls settings={settings} />
          <Card title="Mailbox">
            <div className="settings-short">
              <Count
                name="quotaMiB"
                label="Quota for received pages, in MiB"
                help="Beyond it, pages are refused and the sender keeps them. 0 is no limit."
                value={settings.quotaMiB}
              />
            </div>
            <p className="note settings-home">
              The app and the teletex command share the mailbox in <code>{settings.home}</code>
            </p>
          </Card>
          <Manners settings={settings} />
        </Column>
      )}
    </ScreenFrame>
  );
}

function Identifier({ identifier }: { readonly identifier: string }): ReactNode {
  const [parts, setParts] = useState<ReturnType<typeof identifierParts>>();
  const change = <Button onPress={() => setParts(identifierParts(identifier))}>Change…</Button>;
  return (
    <Card title="Identifier" actions={change}>
      <div>
        <p className="mono">{identifier}</p>
        <p className="note">The other terminal learns it in every call, and it heads each page.</p>
      </div>
      {parts && (
        <Dialog
          title="Your terminal’s identifier"
          wide
          submit="Save"
          onSubmit={async () => {
            await request('settings.change', { identifier: joinIdentifier(parts) });
            setParts(undefined);
          }}
          onClose={() => setParts(undefined)}
        >
          <IdentifierFields parts={parts} onChange={setParts} autoFocus />
        </Dialog>
      )}
    </Card>
  );
}

function Calls({ settings }: { readonly settings: Settings }): ReactNode {
  return (
    <Card title="Calls">
      <Switch
        label="Collect documents when calling"
        help="After sending, let the other terminal send what it holds for you in the same call."
        checked={settings.collectWhenCalling}
        onChange={(collectWhenCalling) => void request('settings.change', { collectWhenCalling })}
      />
      <Switch
        label="Let callers collect their documents"
        help="A caller gets what waits in the outbox for its number. Anyone can claim any identifier, so leave this off unless you trust the line."
        checked={settings.sendToCallers}
        onChange={(sendToCallers) => void request('settings.change', { sendToCallers })}
      />
      <div className="settings-short">
        <Count
          name="redialLimit"
          label="Redials"
          help="How often a failed call is repeated before the document waits for you."
          value={settings.redialLimit}
        />
      </div>
    </Card>
  );
}

function Manners({ settings }: { readonly settings: Settings }): ReactNode {
  return (
    <Card title="This app">
      <Switch
        label="Keep answering when the window is closed"
        help="Teletex stays in the tray until you quit it."
        checked={settings.keepRunning}
        onChange={(keepRunning) => void request('settings.prefer', { keepRunning })}
      />
      <Switch
        label="Notify me when a document arrives"
        checked={settings.notify}
        onChange={(notify) => void request('settings.prefer', { notify })}
      />
      <div className="settings-short">
        <Select
          label="Theme"
          value={settings.theme}
          options={THEMES}
          onChange={(theme) => void request('settings.prefer', { theme })}
        />
      </div>
    </Card>
  );
}

interface CountProps {
  readonly name: 'redialLimit' | 'quotaMiB';
  readonly label: string;
  readonly help: string;
  readonly value: number;
}

/** Stored when the field is left, so that the 1 on the way to 100 never counts. */
function Count({ name, label, help, value }: CountProps): ReactNode {
  const [typed, setTyped] = useState(String(value));
  const [problem, setProblem] = useState<string>();
  const store = (): void => {
    const count = /^\d{1,9}$/.test(typed.trim()) ? Number(typed) : -1;
    request('settings.change', { [name]: count }).then(
      () => setProblem(undefined),
      (error: unknown) => setProblem(sentenceOf(error)),
    );
  };
  return (
    <TextField
      {...{ label, help, problem }}
      inputMode="numeric"
      value={typed}
      onChange={setTyped}
      onBlur={store}
      onKeyDown={(event) => event.key === 'Enter' && store()}
    />
  );
}
