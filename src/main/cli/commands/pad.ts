import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { checkDialString } from '../../../protocol/modem/dial-string';
import { checkPadProfile } from '../../../protocol/stack/pad';
import { callOptions } from '../../../protocol/stack/settings';
import { describeSetting } from '../../../protocol/x29/describe';
import { padRequest } from '../../../protocol/x29/pad-call';
import {
  isRefused,
  PAD_PROFILES,
  PadParameters,
  profileNumbered,
} from '../../../protocol/x29/parameters';
import { parseSettings } from '../../../protocol/x29/x28';
import { isSimulated } from '../../lines/traits';
import { padCallsOn } from '../../services/pad/pad';
import { Station } from '../../station/station';
import type { LineOptions } from '../definitions/common';
import { chooseLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { PadConsole } from '../pad/console';
import { reportStation } from '../running-station';

interface PadOptions extends LineOptions {
  readonly to?: string;
  readonly dial?: string;
  readonly data?: string;
  readonly profile?: string;
  readonly x3?: string;
  readonly raw?: boolean;
  readonly wait: number;
}

export function pad(options: PadOptions): Promise<number> {
  return usingMailbox(options, async (mailbox) => {
    const station = new Station(mailbox);
    const line = chooseLine(options, station.lines);
    if (isSimulated(line.settings)) {
      throw new InputError('The practice line has no host for a PAD: give a line to a network.');
    }
    const parameters = initialParameters(options);
    const defaults = callOptions(line.settings, '');
    const dialled = options.dial === undefined ? undefined : checkDialString(options.dial);
    padRequest({ ...defaults, called: options.to }, options.data);
    checkPadProfile(line.settings);

    const stopReporting = reportStation(station, options);
    try {
      return await new Promise<number>((done) => {
        const place = padCallsOn(station.context, line, dialled);
        new PadConsole(place, defaults, parameters, options, done).start();
      });
    } finally {
      await new Promise<void>((closed) => station.close(closed));
      stopReporting();
    }
  });
}

function initialParameters({ profile, x3, raw }: PadOptions): PadParameters {
  const usual = process.stdin.isTTY ? 'screen' : raw ? 'octets' : 'script';
  const values =
    profile === undefined ? PAD_PROFILES[usual].values : profileNumbered(Number(profile));
  if (!values) throw new InputError('--profile must be 1, 2, 3, 90 or 91.');
  const parameters = new PadParameters(values);
  if (x3 === undefined) return parameters;
  const settings = parseSettings(x3);
  if (!settings) {
    throw new InputError(
      `--x3 takes NUMBER:VALUE pairs, such as 2:0,13:5, not "${printable(x3)}".`,
    );
  }
  const refused = parameters.set(settings).find(isRefused);
  if (refused) throw new InputError(`In --x3, ${describeSetting(refused)}.`);
  parameters.load(parameters.values);
  return parameters;
}
