import './lines.css';
import { Cable, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SavedLine } from '../../main/mailbox/records';
import { PROFILES } from '../../protocol/stack/profiles';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { useLive } from '../call/live';
import { PracticeControls } from '../call/PracticeControls';
import { Volume } from '../call/Volume';
import type { AppScreen } from '../shell/navigation';
import { Button, IconButton } from '../ui/Button';
import { Badge, Banner, Card, Column, EmptyState, ScreenFrame } from '../ui/layout';
import { notify } from '../ui/notices';
import { asText, formOf, newForm } from './attachments';
import { LineSetup } from './LineSetup';

export const linesScreen: AppScreen = {
  id: 'lines',
  title: 'Lines',
  icon: Cable,
  group: 'Station',
  component: LinesScreen,
};

function LinesScreen(): ReactNode {
  const lines = useQuery('lines.list');
  const practice = useQuery('calls.practice');
  const [setup, setSetup] = useState<{ line?: SavedLine }>();
  const attachments = useQuery('lines.attachments') ?? [];
  const [first] = attachments;
  const start = setup?.line ? formOf(setup.line, attachments) : first && newForm(first);
  const own = lines?.filter((line) => !line.simulated);
  const add = (
    <Button icon={Plus} onPress={() => setSetup({})}>
      Add a line
    </Button>
  );
  return (
    <ScreenFrame title="Lines" actions={add}>
      <Column>
        {own?.length === 0 && (
          <EmptyState icon={Cable} title="No line of your own yet">
            Add a modem, a cable or an address on the Internet to reach real terminals.
          </EmptyState>
        )}
        {own?.map((line) => (
          <LineCard key={line.name} line={line} onChange={() => setSetup({ line })} />
        ))}
        <Card title="Practice" badge={<Badge>Simulated</Badge>}>
          <p className="muted">
            A built-in correspondent behind two simulated modems, reached through the real protocols
            on a half-duplex line. Add noise to watch frames being sent again, or cut the line in a
            long letter to see it go on from the last acknowledged page. Choose modems with sound to
            hear the call, from the dial tone on. A simulated teleprinter is on it too, at
            telex:5050.
          </p>
          <div className="row practice-row">
            <PracticeControls />
            {practice && practice.modulation !== 'none' && <Volume />}
          </div>
        </Card>
      </Column>
      {setup && start && (
        <LineSetup
          attachments={attachments}
          start={start}
          line={setup.line}
          onClose={() => setSetup(undefined)}
        />
      )}
    </ScreenFrame>
  );
}

const STATES = {
  starting: <Badge>Starting</Badge>,
  listening: <Badge tone="good">Answering</Badge>,
  unavailable: <Badge tone="problem">Unavailable</Badge>,
};

function LineCard({ line, onChange }: { line: SavedLine; onChange: () => void }): ReactNode {
  const { name, settings } = line;
  const answering = useLive().answering.find((view) => view.line === name);
  const attachment = formOf(line, useQuery('lines.attachments') ?? [])?.attachment;
  const { title, layers } = attachment?.leadsTo ?? PROFILES[settings.stack];
  const actions = (
    <>
      <Button onPress={onChange}>Change or test…</Button>
      <IconButton icon={Trash2} label={`Remove ${name}`} onPress={() => void remove(line)} />
    </>
  );
  const badge = line.answers ? (
    STATES[answering?.state ?? 'starting']
  ) : (
    <Badge>Calls out only</Badge>
  );
  return (
    <Card title={name} badge={badge} actions={actions}>
      <dl className="line-facts">
        <dt>Address</dt>
        <dd className="mono">{settings.url}</dd>
        <dt>Other end</dt>
        <dd>{title}</dd>
        <dt>Protocols</dt>
        <dd>{layers}</dd>
      </dl>
      {answering?.message && <Banner tone="warning">{answering.message}</Banner>}
    </Card>
  );
}

async function remove(line: SavedLine): Promise<void> {
  const { name, answers } = line;
  const restore = (): void => {
    void request('lines.save', { name, answers, settings: asText(line.settings) });
  };
  await request('lines.remove', name);
  notify({ message: `The line ${name} was removed.`, action: { label: 'Undo', run: restore } });
}
