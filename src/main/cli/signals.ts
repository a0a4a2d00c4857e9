import type { Cancel } from '../../protocol/core/clock';
import { FAILED } from './exit';
import { showStatus } from './output';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/** The first Ctrl-C, or its like, asks for an orderly stop. The second ends the program at once. */
export function onStopSignal(stop: () => void): Cancel {
  let asked = false;
  const handler = (): void => {
    if (asked) {
      showStatus('');
      process.exit(FAILED);
    }
    asked = true;
    stop();
  };
  for (const signal of SIGNALS) process.on(signal, handler);
  return () => {
    for (const signal of SIGNALS) process.off(signal, handler);
  };
}
