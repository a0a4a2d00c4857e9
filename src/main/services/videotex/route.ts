/** From a route in the Videotex directory to a line of the switchboard. */
import type { Cancel } from '../../../protocol/core/clock';
import { InputError } from '../../../protocol/core/fault';
import type { VideotexWay } from '../../../protocol/dsp/modulations';
import { PracticeServiceLine } from '../../../protocol/videotex/practice/practice-line';
import type { CallContext } from '../../calls/call';
import type { StationEvent } from '../../calls/views';
import { kindOf } from '../../lines/kinds';
import { checkPadLine } from '../../lines/pad-lines';
import { PRACTICE_LINE } from '../../lines/practice/kind';
import type { PracticeLine } from '../../lines/practice/practice-line';
import type { SavedLines } from '../../lines/saved-lines';
import { checkLineSettings, defaultSettings } from '../../lines/settings';
import { callingAccess } from '../../lines/simple-access';
import { isSimulated } from '../../lines/traits';
import { lineName, type LineChoice } from '../../mailbox/records';
import type { VideotexService } from '../../mailbox/videotex-records';

/** What Videotex uses of a station. So a modem that waits for Teletex calls can place ours. */
export interface VideotexStation {
  readonly context: CallContext;
  readonly lines: SavedLines;
  readonly practice: PracticeLine;
  watch(listener: (event: StationEvent) => void): Cancel;
}

export interface Way {
  readonly line: LineChoice;
  readonly number: string;
  readonly dial: string;
}

/** The profiles whose terminals have a way of their own to connect on V.23. */
const WAYS: readonly VideotexWay[] = ['minitel', 'prestel', 'btx'];

/** Throws InputError if the route's line cannot be used. `changed` stands in for that line. */
export function wayTo(
  { route, profile }: VideotexService,
  station: VideotexStation,
  changed?: LineChoice,
): Way {
  const direct = (line: LineChoice): Way => ({ line, number: '', dial: '' });
  switch (route.kind) {
    case 'practice': {
      const { clock } = station.context;
      const host = callingAccess(
        (user) => clock.after(0, () => user.connected(new PracticeServiceLine(profile, clock))),
        clock,
      );
      const settings = defaultSettings(station.practice.provide(profile, host));
      return direct({ name: PRACTICE_LINE.name, settings });
    }
    case 'websocket': {
      // The rest of the address may hold a password, and the name goes into the journal.
      const { origin } = new URL(route.url);
      return direct({ name: origin, settings: { ...route, ...defaultSettings(route.url) } });
    }
    case 'tcp':
      return direct({ settings: defaultSettings(route.url) });
    case 'modem': {
      const line = real(changed ?? findLine(route.line, station.lines));
      const way = WAYS.find((name) => name === profile);
      const settings = kindOf(line.settings.url).forCharacters?.(line.settings, route.v23, way);
      if (settings === undefined) {
        throw new InputError(
          `There is no modem on ${lineName(line)}: choose a serial, SIP or sound card line.`,
        );
      }
      return { line: { name: line.name, settings }, number: route.number, dial: route.number };
    }
    case 'x25': {
      const line = real(changed ?? findLine(route.line, station.lines));
      checkPadLine(line.settings);
      return { line, number: route.number, dial: route.dial ?? route.number };
    }
  }
}

function findLine(written: string, lines: SavedLines): LineChoice {
  return lines.isAddress(written.trim())
    ? { settings: checkLineSettings({ url: written.trim() }) }
    : lines.find(written.trim());
}

function real(line: LineChoice): LineChoice {
  if (!isSimulated(line.settings)) return line;
  throw new InputError('The practice line leads to a Teletex terminal: choose another line.');
}
