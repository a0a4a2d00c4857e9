import { SquarePen } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLive } from '../call/live';
import { writeLetter } from '../compose/composition';
import { Button } from '../ui/Button';
import { useStore } from '../ui/store';
import { counted } from '../ui/words';
import { place, type AppScreen, show } from './navigation';
import { SCREENS } from './screens';

export function Sidebar({ identifier }: { readonly identifier: string }): ReactNode {
  return (
    <nav className="sidebar" aria-label="Screens">
      <div className="sidebar-top">
        <Button variant="primary" icon={SquarePen} onPress={() => void writeLetter()}>
          New letter
        </Button>
      </div>
      <div className="scroll">
        <Group name="Mailbox" />
        <Group name="Station" />
        <Group name="Services" />
      </div>
      <Group name="Foot" />
      <div className="sidebar-station">
        <p className="mono truncate" title="This terminal’s identifier">
          {identifier}
        </p>
        <Answering />
      </div>
    </nav>
  );
}

function Group({ name }: { readonly name: AppScreen['group'] }): ReactNode {
  const current = useStore(place).screen;
  return (
    <ul>
      {SCREENS.filter(({ group }) => group === name).map((screen) => (
        <li key={screen.id}>
          <button
            aria-current={screen.id === current ? 'page' : undefined}
            onClick={() => show(screen.id)}
          >
            <screen.icon aria-hidden />
            <span className="truncate">{screen.title}</span>
            {screen.badge && <screen.badge />}
          </button>
        </li>
      ))}
    </ul>
  );
}

function Answering(): ReactNode {
  const { answering } = useLive();
  const down = answering.find(({ state }) => state === 'unavailable');
  const up = answering.filter(({ state }) => state === 'listening').map(({ line }) => line);
  const words =
    up.length > 0
      ? `Answering on ${up.length > 1 ? counted(up.length, 'line') : up.join()}`
      : 'Not answering';
  const tone = up.length > 0 ? 'good' : 'plain';
  return (
    <p
      className={`note truncate tone-${down ? 'problem' : tone}`}
      title={down?.message ?? up.join(', ')}
    >
      {down ? `${down.line} is unavailable` : words}
    </p>
  );
}
