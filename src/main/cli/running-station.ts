import { CaptureWriter } from '../files/capture-writer';
import type { Station } from '../station/station';
import { say, showStatus } from './output';
import { describeProgress } from './progress';
import { onStopSignal } from './signals';

/**
 * Runs a station until `work` calls `finish` or the user interrupts, with progress on a terminal,
 * and then hangs up. The capture file is opened first, so that a bad name stops everything.
 */
export async function runStation(
  station: Station,
  { capture }: { readonly capture?: string },
  work: (finish: () => void) => void,
): Promise<void> {
  const writer = capture === undefined ? undefined : new CaptureWriter(capture, say);
  const unwatch = station.watch((event) => {
    if (event.kind === 'traffic') writer?.write(event);
    else if (event.kind === 'warning') say(event.message);
    else if (event.kind === 'call' && process.stderr.isTTY)
      showStatus(describeProgress(event.call));
    else if (event.kind === 'call-ended') showStatus('');
  });
  let forgetSignals = (): void => undefined;
  try {
    await new Promise<void>((finish) => {
      forgetSignals = onStopSignal(() => {
        if (station.calls().length > 0) say('Hanging up. Another Ctrl-C ends the program at once.');
        finish();
      });
      work(finish);
    });
  } finally {
    await new Promise<void>((closed) => station.close(closed));
    forgetSignals();
    unwatch();
    writer?.close();
  }
}
