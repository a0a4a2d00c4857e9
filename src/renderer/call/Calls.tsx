import './call.css';
import type { ReactNode } from 'react';
import { CallPanel } from './CallPanel';
import { useLive } from './live';
import { Summary } from './Summary';

/** Under whatever screen is shown, for as long as there are calls and a while after. */
export function Calls(): ReactNode {
  const { calls: all, ended } = useLive();
  const calls = all.filter(({ service }) => service.steps.length > 0);
  if (calls.length === 0) return ended && <Summary call={ended} />;
  return (
    <div className="calls">
      {calls.map((call) => (
        <CallPanel key={call.id} call={call} />
      ))}
    </div>
  );
}
