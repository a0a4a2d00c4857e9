import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { checkDialString } from '../../../protocol/modem/dial-string';
import { padCalls, type PadCarrier } from '../../../protocol/stack/pad';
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
import { CaptureWriter } from '../../files/export/capture-writer';
import { openLineAccess } from '../../station/line-access';
import { isSimulated } from '../../lines/settings';
import { SavedLines } from '../../station/saved-lines';
import { systemClock } from '../../system-clock';
import type { LineOptions } from '../definitions/common';
import { chooseLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { say } from '../output';
import { PadConsole } from '../pad/console';

interface PadOptions extends LineOptions {
  readonly to?: string;
  readonly dial?: string;
  readonly data?: string;
  readonly profile?: string;
  readonly x3?: string;
  readonly raw?: boolean;
  readonly wait: number;
}

export async function pad(options: PadOptions): Promise<number> {
  const { settings } = await usingMailbox(options, (mailbox) =>
    chooseLine(options, new SavedLines(mailbox)),
  );
  if (isSimulated(settings)) {
    throw new InputError('The practice line has no host for a PAD: give a line to a network.');
  }
  const parameters = initialParameters(options);
  const defaults = callOptions(settings, '');
  const dialled = options.dial === undefined ? undefined : checkDialString(options.dial);
  padRequest({ ...defaults, called: options.to }, options.data);

  const access = openLineAccess(settings, systemClock, (event) => {
    if (event.kind === 'notice') say(event.text);
  });
  let connection = 0;
  const carrier: PadCarrier = {
    dial(called, user) {
      connection += 1;
      return access.dial(dialled ?? called, user);
    },
    traffic: (wire, traffic) => capture?.write({ connection, time: Date.now(), wire, traffic }),
  };
  const place = padCalls(carrier, settings, systemClock);
  const capture =
    options.capture === undefined ? undefined : new CaptureWriter(options.capture, say);
  try {
    return await new Promise<number>((done) => {
      new PadConsole(place, defaults, parameters, options, done).start();
    });
  } finally {
    await new Promise<void>((closed) => access.close(closed));
    capture?.close();
  }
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
