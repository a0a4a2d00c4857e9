/** The two ways to try a sound card with no other terminal. */
import type { Cancel } from '../../../protocol/core/clock';
import { type Fault, InputError } from '../../../protocol/core/fault';
import { type InputLevel, type OpenSound, revivedFault } from '../../../protocol/sound/orders';
import type { LineSettings } from '../../mailbox/records';
import { kindOf } from '../kinds';
import type { SoundCards } from './card';

/** Throws InputError for another kind of line. */
export function soundOfLine(settings: LineSettings, cards?: SoundCards): OpenSound {
  const sound = kindOf(settings.url).sound?.(settings, cards);
  if (sound) return sound;
  throw new InputError('That line has no sound card: give one such as audio: or audio:NAME.');
}

/** Gives the input's level until it is cancelled or the card fails. `ended` follows either. */
export function watchLevel(
  openSound: OpenSound,
  user: { level(level: InputLevel): void; ended(fault?: Fault): void },
): Cancel {
  const order = openSound((report) => {
    if (report.kind === 'level') user.level({ level: report.level, clipped: report.clipped });
    else if (report.kind === 'ended') user.ended(revivedFault(report.fault));
  });
  order({ kind: 'meter' });
  return () => order({ kind: 'close' });
}

/** Plays tones and judges what comes back, in a sentence. Rejects with a Fault. */
export function testLoopback(openSound: OpenSound): Promise<string> {
  return new Promise((resolve, reject) => {
    const order = openSound((report) => {
      if (report.kind !== 'ended') return;
      const fault = revivedFault(report.fault);
      if (fault) reject(fault);
      else resolve(report.verdict ?? '');
    });
    order({ kind: 'loopback' });
  });
}
