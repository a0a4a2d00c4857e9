import './videotex.css';
import { Tv } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { request } from '../bridge/request';
import type { AppScreen } from '../shell/navigation';
import { Badge } from '../ui/layout';
import { useStore } from '../ui/store';
import { Services } from './Services';
import { viewer } from './state';
import { TerminalView } from './TerminalView';

export const videotexScreen: AppScreen = {
  id: 'videotex',
  title: 'Videotex',
  icon: Tv,
  group: 'Services',
  component: VideotexScreen,
  badge: OnLine,
};

function VideotexScreen(): ReactNode {
  const state = useStore(viewer);
  useEffect(() => leaveFullScreen, []);
  if (state === undefined) return undefined;
  return state.visit ? <TerminalView {...state} visit={state.visit} /> : <Services />;
}

function leaveFullScreen(): void {
  if (viewer.get()?.fullScreen) void request('videotex.fullScreen', false);
}

/** A call goes on behind the other screens, and may be costing money. */
function OnLine(): ReactNode {
  const connected = useStore(viewer)?.visit?.call?.state === 'connected';
  return (
    connected && (
      <span className="row push">
        <Badge tone="good">Live</Badge>
      </span>
    )
  );
}
