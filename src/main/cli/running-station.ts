import type { Cancel } from '../../protocol/core/clock';
import { CaptureWriter } from '../files/export/capture-writer';
import type { Station } from '../station/station';
import { say, showStatus } from './output';
import { describeProgress } from './progress';
import { onStopSignal } from './signals';

interface ReportOptions {
  readonly capture?: string;
}

/** Says the station's warnings, and writes its capture, until cancelled. Throws InputError for a bad file name. */
export function reportStation(station: Station, { capture }: ReportOptions): Cancel {
  const writer = capture === undefined ? undefined : new CaptureWriter(capture, say);
  const unwatch = station.watch((event) => {
    if (event.kind === 'traffic') writer?.write(event);
    else if (event.kind === 'warning') say(event.message);
    else if (event.kind === 'notice') say(`Document ${event.document}: ${event.notice.words}`);
    else if (event.kind === 'access' && event.event.kind === 'notice') say(event.event.text);
  });
  return () => {
    unwatch();
    writer?.close();
  };
}

/** Says how answering fares, and calls `failed` if the line cannot be had at first. */
export function reportAnswering(
  station: Station,
  describe: (line: string) => string,
  failed: () => void,
): void {
  let ready = false;
  station.watch((event) => {
    if (event.kind !== 'answering') return;
    const { line, state, message } = event.answering;
    ready ||= state === 'listening';
    say(message ?? describe(line));
    if (!ready) failed();
  });
}

/**
 * Runs a station until `work` calls `finish` or the user interrupts, with progress on a terminal,
 * and then hangs up. The capture file is opened first, so that a bad name stops everything.
 */
export async function runStation(
  station: Station,
  options: ReportOptions,
  work: (finish: () => void) => void,
): Promise<void> {
  const stopReporting = reportStation(station, options);
  const showProgress = (): void => {
    if (!process.stderr.isTTY) return;
    const call = station.calls().at(-1);
    showStatus(call ? describeProgress(call, station.mailbox.now()) : '');
  };
  // A half-duplex turn may last a minute with no event, and the time left must still count down.
  const ticker = process.stderr.isTTY ? setInterval(showProgress, 1000) : undefined;
  const unwatch = station.watch((event) => {
    if (event.kind === 'call' || event.kind === 'call-ended') showProgress();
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
    clearInterval(ticker);
    forgetSignals();
    unwatch();
    stopReporting();
  }
}
