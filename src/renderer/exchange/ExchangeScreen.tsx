import './exchange.css';
import {
  FileText,
  GraduationCap,
  Network,
  PenLine,
  Play,
  Square,
  SquareTerminal,
} from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { writeLetter } from '../compose/composition';
import { callHost, padCall } from '../pad/state';
import { type AppScreen, show } from '../shell/navigation';
import { useAttempts } from '../ui/attempt';
import { Button } from '../ui/Button';
import { Badge, Banner, ScreenFrame } from '../ui/layout';
import { ConfigurationDialog } from './ConfigurationDialog';
import { Ports } from './Ports';
import { Routing } from './Routing';
import { EndedCalls, LiveCalls } from './tables';
import type { WrittenExchange } from './written';

const REFRESH_MILLISECONDS = 300;

type Described = OutputOf<'exchange.configuration'>;

export const exchangeScreen: AppScreen = {
  id: 'exchange',
  title: 'Exchange',
  icon: Network,
  group: 'Services',
  component: ExchangeScreen,
};

function ExchangeScreen(): ReactNode {
  const configuration = useQuery('exchange.configuration');
  const [state, setState] = useState<{ view: OutputOf<'exchange.view'> }>();
  const [editing, setEditing] = useState<Described>();
  const [busy, setBusy] = useState(false);
  const { problem, attempt } = useAttempts();

  useEffect(() => {
    const ask = (): void => void request('exchange.view').then((view) => setState({ view }));
    const timer = setInterval(ask, REFRESH_MILLISECONDS);
    ask();
    return () => clearInterval(timer);
  }, []);

  if (!configuration || !state) return <ScreenFrame title="Exchange">{null}</ScreenFrame>;
  const { view } = state;
  const { name, outdated, toTry, notForPorts } = configuration;
  const written = configuration.written as WrittenExchange | undefined;

  /** With no name, it only stops. */
  const run = (which?: Described['name']): void => {
    setBusy(true);
    void attempt(async () => {
      await (which ? request('exchange.start', which) : request('exchange.stop'));
      setState({ view: await request('exchange.view') });
    }).then(() => setBusy(false));
  };
  const actions = (
    <>
      {toTry && <Badge>Simulated</Badge>}
      <Button
        icon={FileText}
        onPress={() => void request('exchange.configuration').then(setEditing)}
      >
        Edit as text
      </Button>
      <Button
        icon={view ? Square : Play}
        isPending={busy}
        onPress={() => run(view ? undefined : 'own')}
      >
        {view ? `Stop the ${view.far ? 'practice network' : 'exchange'}` : 'Start the exchange'}
      </Button>
    </>
  );
  const practise = (
    <Button variant="primary" icon={GraduationCap} isPending={busy} onPress={() => run('practice')}>
      Start a practice network
    </Button>
  );
  const restart = (
    <Button isPending={busy} onPress={() => run(name)}>
      Restart now
    </Button>
  );

  return (
    <ScreenFrame title="Exchange" actions={actions}>
      <div className="scroll" tabIndex={0} role="region" aria-label="The exchange">
        <div className="column exchange-column">
          {(problem ?? configuration.problem) && (
            <Banner tone="problem">{problem ?? configuration.problem}</Banner>
          )}
          {!view && (
            <Banner actions={practise}>
              An exchange switches X.25 calls. Try one on simulated subscribers and hosts, or set up
              your own below.
            </Banner>
          )}
          {view && outdated && (
            <Banner tone="warning" actions={restart}>
              The new configuration holds after a restart, which clears the calls.
            </Banner>
          )}
          {view && toTry && !outdated && <Suggestions {...toTry} />}
          {written && <Ports written={written} view={view} notForPorts={notForPorts} />}
          {view && <LiveCalls calls={view.calls} totals={view.totals} />}
          {written && <Routing written={written} />}
          {view && <EndedCalls calls={view.ended} />}
        </div>
      </div>
      {editing && <ConfigurationDialog {...editing} onClose={() => setEditing(undefined)} />}
    </ScreenFrame>
  );
}

function Suggestions({ subscriber, host }: NonNullable<Described['toTry']>): ReactNode {
  const logIn = async (): Promise<void> => {
    if (padCall.get() === undefined) await callHost(host.name, host.line ?? '');
    show('pad');
  };
  const actions = (
    <>
      <Button
        icon={PenLine}
        onPress={() => void writeLetter({ number: subscriber.number, line: subscriber.line })}
      >
        Write across the trunk
      </Button>
      <Button icon={SquareTerminal} onPress={() => void logIn()}>
        Log in by PAD
      </Button>
    </>
  );
  return (
    <Banner tone="good" actions={actions}>
      This terminal is attached, by the line “{subscriber.line}”.
    </Banner>
  );
}
