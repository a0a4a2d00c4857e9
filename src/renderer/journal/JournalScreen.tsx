import './journal.css';
import {
  Activity,
  ChevronLeft,
  ChevronRight,
  FileText,
  History,
  PhoneIncoming,
  PhoneOutgoing,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { useLive } from '../call/live';
import { countryOfTerminal } from '../directory/countries';
import { showFramesOf } from '../monitor/show-call';
import { type AppScreen, show } from '../shell/navigation';
import { Button, IconButton } from '../ui/Button';
import { useContextMenu } from '../ui/ContextMenu';
import { Badge, EmptyState, ScreenFrame } from '../ui/layout';
import { Menu } from '../ui/overlays';
import { dotted, duration, fullTime } from '../ui/words';

const CALLS_SHOWN = 100;
const DOCUMENTS_SHOWN = 3;

export const journalScreen: AppScreen = {
  id: 'journal',
  title: 'Call journal',
  icon: History,
  group: 'Station',
  component: JournalScreen,
};

function JournalScreen(): ReactNode {
  const [offset, setOffset] = useState(0);
  const journal = useQuery('journal.list', { offset, limit: CALLS_SHOWN });
  const { calls } = useLive();
  const { total = 0, rows = [] } = journal ?? {};
  const pager = total > CALLS_SHOWN && (
    <>
      <span className="note">
        {offset + 1} to {offset + rows.length} of {total.toLocaleString()}
      </span>
      <IconButton
        icon={ChevronLeft}
        label="Newer calls"
        isDisabled={offset === 0}
        onPress={() => setOffset(offset - CALLS_SHOWN)}
      />
      <IconButton
        icon={ChevronRight}
        label="Older calls"
        isDisabled={offset + CALLS_SHOWN >= total}
        onPress={() => setOffset(offset + CALLS_SHOWN)}
      />
    </>
  );

  return (
    <ScreenFrame title="Call journal" actions={pager}>
      {journal?.total === 0 && (
        <EmptyState icon={History} title="No calls yet">
          Every call that this station makes or takes is noted here, with its outcome.
        </EmptyState>
      )}
      {total > 0 && (
        <div key={offset} className="scroll" tabIndex={0} role="region" aria-label="Calls">
          <table className="table journal">
            <thead>
              <tr>
                <th>Who</th>
                <th>When</th>
                <th>Pages</th>
                <th>Outcome</th>
              </tr>
            </thead>
            <tbody>
              {rows.map((entry) => (
                <Entry
                  key={entry.id}
                  entry={entry}
                  going={calls.some(({ time, line }) => time === entry.time && line === entry.line)}
                />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </ScreenFrame>
  );
}

interface EntryProps {
  readonly entry: OutputOf<'journal.list'>['rows'][number];
  /** Until a call ends, its entry says what would be true after a crash. */
  readonly going: boolean;
}

function Entry({ entry, going }: EntryProps): ReactNode {
  const { name, peer, pagesSent, pagesReceived } = entry;
  const outgoing = entry.direction === 'outgoing';
  const Icon = outgoing ? PhoneOutgoing : PhoneIncoming;
  const where = entry.simulated ? 'Simulated' : (countryOfTerminal(peer) ?? entry.country);
  const pages = [pagesSent && `${pagesSent} sent`, pagesReceived && `${pagesReceived} received`];
  const { menu, open } = useContextMenu();
  const links = entry.documents.map(({ id, folder, title }) => ({
    label: title || 'No text',
    run: () => show(folder, id),
  }));
  const actions = [
    ...links.map(({ label, run }) => ({ label: `Open “${label}”`, run })),
    { label: 'Show the frames', run: () => void showFramesOf(entry) },
    {
      label: 'Copy the outcome',
      run: () => void request('shell.copy', [entry.outcome, ...entry.notices].join(' ')),
    },
  ];
  return (
    <tr onContextMenu={(event) => open(event, actions)}>
      <td>
        <div className="row">
          <Icon
            role="img"
            aria-hidden={false}
            aria-label={outgoing ? 'To' : 'From'}
            className="muted"
          />
          <strong>{name || 'Unknown terminal'}</strong>
        </div>
        <span className="note journal-who">
          {dotted(entry.service, peer !== name && peer, where)}
        </span>
      </td>
      <td>
        {fullTime(entry.time)}
        <span className="note">
          {going ? 'Now' : duration(entry.seconds)} on {entry.line}
        </span>
      </td>
      <td>{pages.filter(Boolean).join(', ') || <span className="muted">None</span>}</td>
      <td>
        {going && <Badge tone="good">In progress</Badge>}
        {!going && !entry.succeeded && <Badge tone="problem">Failed</Badge>}{' '}
        {!going && entry.outcome}
        {entry.notices.map((notice, index) => (
          <span key={index} className="note">
            {notice}
          </span>
        ))}
        <div className="journal-links">
          {links.slice(0, DOCUMENTS_SHOWN).map(({ label, run }, at) => (
            <Button key={at} variant="quiet" icon={FileText} onPress={run}>
              <span className="truncate">{label}</span>
            </Button>
          ))}
          {links.length > DOCUMENTS_SHOWN && (
            <Menu items={links.slice(DOCUMENTS_SHOWN)}>
              <Button variant="quiet">{links.length - DOCUMENTS_SHOWN} more…</Button>
            </Menu>
          )}
          <Button variant="quiet" icon={Activity} onPress={() => void showFramesOf(entry)}>
            Frames
          </Button>
        </div>
        {menu}
      </td>
    </tr>
  );
}
