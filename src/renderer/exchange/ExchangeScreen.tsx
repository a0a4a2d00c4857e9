import './exchange.css';
import { Network, Pencil, Play, Square } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { request } from '../bridge/request';
import type { AppScreen } from '../shell/navigation';
import { useAttempts } from '../ui/attempt';
import { Button } from '../ui/Button';
import { Banner, EmptyState, ScreenFrame } from '../ui/layout';
import { ConfigurationDialog } from './ConfigurationDialog';
import { EndedCalls, LiveCalls, Ports, Routes } from './tables';

const REFRESH_MILLISECONDS = 500;

export const exchangeScreen: AppScreen = {
  id: 'exchange',
  title: 'Exchange',
  icon: Network,
  group: 'Services',
  component: ExchangeScreen,
};

function ExchangeScreen(): ReactNode {
  const [state, setState] = useState<{ view: OutputOf<'exchange.view'> }>();
  const [editing, setEditing] = useState<OutputOf<'exchange.configuration'>>();
  const { problem, attempt } = useAttempts();
  const [outdated, setOutdated] = useState(false);
  const view = state?.view;

  useEffect(() => {
    const ask = (): void => void request('exchange.view').then((next) => setState({ view: next }));
    const timer = setInterval(ask, REFRESH_MILLISECONDS);
    ask();
    return () => clearInterval(timer);
  }, []);

  const run = (...steps: ('exchange.start' | 'exchange.stop')[]): Promise<void> =>
    attempt(async () => {
      setOutdated(false);
      for (const step of steps) await request(step);
      setState({ view: await request('exchange.view') });
    });
  const configure = (
    <Button icon={Pencil} onPress={() => void request('exchange.configuration').then(setEditing)}>
      Configure
    </Button>
  );
  const actions = view && (
    <>
      {configure}
      <Button icon={Square} onPress={() => void run('exchange.stop')}>
        Stop the exchange
      </Button>
    </>
  );
  const start = (
    <Button variant="primary" icon={Play} onPress={() => void run('exchange.start')}>
      Start the exchange
    </Button>
  );
  const restart = (
    <Button onPress={() => void run('exchange.stop', 'exchange.start')}>Restart now</Button>
  );

  return (
    <ScreenFrame title="Exchange" actions={actions}>
      {problem && (
        <div className="exchange-problem">
          <Banner tone="problem">{problem}</Banner>
        </div>
      )}
      {state && !view && (
        <EmptyState
          icon={Network}
          title="A packet network of your own"
          action={
            <>
              {start}
              {configure}
            </>
          }
        >
          An exchange switches X.25 calls between terminals, modems and other networks. The
          configuration that it comes with is open to this computer only.
        </EmptyState>
      )}
      {view && (
        <div className="scroll" tabIndex={0} role="region" aria-label="The running exchange">
          <div className="column">
            {outdated && (
              <Banner actions={restart}>
                The new configuration holds after a restart, which clears the calls.
              </Banner>
            )}
            <LiveCalls calls={view.calls} totals={view.totals} />
            <Ports ports={view.ports} />
            <Routes routes={view.routes} />
            <EndedCalls calls={view.ended} />
          </div>
        </div>
      )}
      {editing && (
        <ConfigurationDialog
          {...editing}
          onSaved={() => setOutdated(view !== undefined)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </ScreenFrame>
  );
}
