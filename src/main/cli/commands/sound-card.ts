import type { Fault } from '../../../protocol/core/fault';
import { describeLevel, levelShare } from '../../../protocol/sound/level-meter';
import type { OpenSound } from '../../../protocol/sound/orders';
import { soundOfLine, testLoopback, watchLevel } from '../../lines/audio/measure';
import { SavedLines } from '../../lines/saved-lines';
import type { LineOptions } from '../definitions/common';
import { DONE } from '../exit';
import { chooseLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { print, showStatus } from '../output';
import { onStopSignal } from '../signals';

const BAR = 30;
const READINGS_A_SECOND = 5;

function soundFor(options: LineOptions): Promise<OpenSound> {
  return usingMailbox(options, (mailbox) =>
    soundOfLine(chooseLine({ line: 'audio:', ...options }, new SavedLines(mailbox)).settings),
  );
}

/** A bar on a terminal, and otherwise a line for each reading. */
export async function level(options: LineOptions & { seconds?: number }): Promise<number> {
  const sound = await soundFor(options);
  let left = READINGS_A_SECOND * (options.seconds ?? Infinity);
  const fault = await new Promise<Fault | undefined>((resolve) => {
    const stop = watchLevel(sound, {
      level: (reading) => {
        if (left <= 0) return;
        const bar = '#'.repeat(Math.round(BAR * levelShare(reading))).padEnd(BAR, '.');
        const shown = process.stdout.isTTY && process.stderr.isTTY && left > 1 ? showStatus : print;
        shown(`${bar} ${describeLevel(reading)}`);
        if (--left === 0) stop();
      },
      ended: (why) => {
        forgetSignals();
        resolve(left > 0 ? why : undefined);
      },
    });
    // Ctrl-C reaches the recording program too, whose end is then no fault.
    const forgetSignals = onStopSignal(() => {
      left = 0;
      stop();
    });
  });
  showStatus('');
  if (fault) throw fault;
  return DONE;
}

export async function loopback(options: LineOptions): Promise<number> {
  print(await testLoopback(await soundFor(options)));
  return DONE;
}
