import './call.css';
import type { ReactNode } from 'react';
import { CallPanel } from './CallPanel';
import { useLive } from './live';

/** Under whatever screen is shown, for as long as there are calls. */
export function Calls(): ReactNode {
  const calls = useLive().calls.filter(({ service }) => service.steps.length > 0);
  if (calls.length === 0) return null;
  return (
    <div className="calls">
      {calls.map((call) => (
        <CallPanel key={call.id} call={call} />
      ))}
    </div>
  );
}
