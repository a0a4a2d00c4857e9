import { InputError } from '../../../protocol/core/fault';
import { plainNumber } from '../../../protocol/modem/dial-string';
import { callOptions } from '../../../protocol/stack/settings';
import { padRequest } from '../../../protocol/x29/pad-call';
import { PAD_PROFILES, PadParameters, profileNumbered } from '../../../protocol/x29/parameters';
import { checkX3 } from '../../../protocol/x29/x28';
import { checkPadLine } from '../../lines/pad-lines';
import { dials, isSimulated } from '../../lines/traits';
import { checkTelephoneNumber } from '../../lines/telephone-numbers';
import { padCallsOn } from '../../services/pad/pad';
import { Station } from '../../station/station';
import { chooseLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { PadConsole } from '../pad/console';
import { beHost, type HostOptions } from '../pad/host';
import type { Charset } from '../../services/pad/host-charset';
import { findRecipient } from '../recipient';
import { reportStation } from '../running-station';

interface PadOptions extends HostOptions {
  readonly to?: string;
  readonly dial?: string;
  readonly data?: string;
  readonly profile?: string;
  readonly raw?: boolean;
  readonly charset: Charset;
  readonly wait: number;
}

export function runPad(options: PadOptions): Promise<number> {
  return usingMailbox(options, async (mailbox) => {
    const station = new Station(mailbox);
    if ((options.listen ?? options.connect) !== undefined) return beHost(station, options);
    const host = options.to === undefined ? undefined : findRecipient(mailbox, options.to, options);
    const line = chooseLine({ ...options, ...(host?.line && { line: host.line }) }, station.lines);
    if (isSimulated(line.settings)) {
      throw new InputError('The practice line has no host for a PAD: give a line to a network.');
    }
    const parameters = initialParameters(options);
    const defaults = callOptions(line.settings, '');
    const called = host && plainNumber(host.number);
    // The called address keeps only the digits, and without its + the number would be another's.
    const isInternational = called?.startsWith('+') && dials(line.settings);
    const dial = host?.dial ?? options.dial ?? (isInternational ? called : undefined);
    const dialled = dial === undefined ? undefined : checkTelephoneNumber(dial);
    padRequest({ ...defaults, called }, options.data);
    checkPadLine(line.settings);

    const stopReporting = reportStation(station, options);
    try {
      return await new Promise<number>((done) => {
        const place = padCallsOn(station.context, line, dialled);
        new PadConsole(place, defaults, parameters, { ...options, to: called }, done).start();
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
  parameters.set(checkX3(x3, '--x3'));
  parameters.load(parameters.values);
  return parameters;
}
