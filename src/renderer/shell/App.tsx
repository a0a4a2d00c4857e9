import './shell.css';
import { type ReactNode, useEffect } from 'react';
import { useCommand, useEvent } from '../bridge/events';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Calls } from '../call/Calls';
import { compose, composition, writeLetter } from '../compose/composition';
import { Welcome } from '../settings/Welcome';
import { useStore } from '../ui/store';
import { Boundary } from './Boundary';
import { DropTarget } from './DropTarget';
import { undoOrRedo } from './editing';
import { place } from './navigation';
import { Notices } from './Notices';
import { SCREENS } from './screens';
import { Sidebar } from './Sidebar';

export function App(): ReactNode {
  const settings = useQuery('settings.read');
  useEvent('show', place.set);
  useEvent('compose', compose);
  useEvent('quitting', () => void finish());
  useCommand('new', () => void writeLetter());
  useCommand('undo', () => undoOrRedo('undo'));
  useCommand('redo', () => undoOrRedo('redo'));
  useEffect(() => {
    const listed = SCREENS.filter(({ group }) => group && group !== 'Foot');
    void request(
      'shell.ready',
      listed.map(({ id, title }) => ({ id, title })),
    );
  }, []);

  return (
    <>
      {settings && (
        <div className="app">
          <Boundary>
            {settings.identifierChosen ? (
              <Workplace identifier={settings.identifier} />
            ) : (
              <Welcome identifier={settings.identifier} />
            )}
          </Boundary>
        </div>
      )}
      <Notices />
      <DropTarget />
    </>
  );
}

function Workplace({ identifier }: { readonly identifier: string }): ReactNode {
  const { screen } = useStore(place);
  const shown = SCREENS.find(({ id }) => id === screen);
  return (
    <>
      <title>{shown ? `${shown.title} – Teletex` : 'Teletex'}</title>
      <Sidebar identifier={identifier} />
      <main className="workplace">
        <Boundary key={screen}>{shown && <shown.component />}</Boundary>
        <Calls />
      </main>
    </>
  );
}

async function finish(): Promise<void> {
  await composition.get()?.save();
  await request('shell.finished');
}
