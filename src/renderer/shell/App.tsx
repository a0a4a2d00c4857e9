import './shell.css';
import { type ReactNode, useEffect, useRef } from 'react';
import { dialogsClosed, isDialogOpen, useCommand, useEvent } from '../bridge/events';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Calls } from '../call/Calls';
import { composeFromFile, keepAllLetters, writeLetter } from '../compose/composition';
import { searchAllFolders } from '../mailbox/searching';
import { Splitter } from '../ui/Splitter';
import { useStore } from '../ui/store';
import { Boundary } from './Boundary';
import { DropTarget } from './DropTarget';
import { edit, takeSelectAllKey } from './editing';
import { FirstRun } from './FirstRun';
import { place } from './navigation';
import { Notices, notifyFromStation } from './Notices';
import { SCREENS } from './screens';
import { Sidebar } from './Sidebar';

export function App(): ReactNode {
  const settings = useQuery('settings.read');
  // A dialog would go with its screen, and what was typed in it too.
  useEvent('show', (target) => isDialogOpen() || place.set(target));
  useEvent('notice', notifyFromStation);
  useEvent('compose', (record) => void dialogsClosed().then(() => composeFromFile(record)));
  useEvent('quitting', () => void finish());
  useCommand('new', () => void writeLetter(), settings?.identifierChosen === true);
  useCommand('open', () => void request('shell.chooseFile'));
  useCommand('search', searchAllFolders, settings?.identifierChosen === true);
  useEvent('command', edit);
  useEffect(takeSelectAllKey, []);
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
              <div className="workplace">
                <FirstRun identifier={settings.identifier} />
                <Notices />
              </div>
            )}
          </Boundary>
        </div>
      )}
      <DropTarget />
    </>
  );
}

function Workplace({ identifier }: { readonly identifier: string }): ReactNode {
  const { screen } = useStore(place);
  const shown = SCREENS.find(({ id }) => id === screen);
  // The keyboard goes on from the new screen, unless something in it has taken the focus.
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!main.current?.contains(document.activeElement)) main.current?.focus();
  }, [screen]);
  return (
    <>
      <title>{shown ? `${shown.title} – Teletex` : 'Teletex'}</title>
      <Sidebar identifier={identifier} />
      <Splitter name="sidebar" label="Width of the sidebar" />
      <main ref={main} className="workplace" tabIndex={-1} aria-label={shown?.title}>
        <Boundary key={screen}>{shown && <shown.component />}</Boundary>
        <Notices />
        <Calls />
      </main>
    </>
  );
}

async function finish(): Promise<void> {
  await request('shell.finished', await keepAllLetters());
}
