/** `teletex pad --listen`. */
import { InputError } from '../../../protocol/core/fault';
import type { HostService } from '../../../protocol/x29/host-call';
import { checkX3 } from '../../../protocol/x29/x28';
import { accessFor } from '../../lines/context';
import { checkPadLine, serviceLine } from '../../lines/pad-lines';
import { isSimulated } from '../../lines/traits';
import { hostPadCalls } from '../../services/pad/host';
import type { Station } from '../../station/station';
import type { LineOptions } from '../definitions/common';
import { DONE, FAILED } from '../exit';
import { chooseLine } from '../line-choice';
import { say } from '../output';
import { describeCall } from '../progress';
import { reportAnswering, runStation } from '../running-station';

export interface HostOptions extends LineOptions {
  readonly listen?: string;
  readonly connect?: string;
  readonly x3?: string;
}

/** Runs until it is interrupted. Fails if the line cannot be had at first. */
export async function beHost(station: Station, options: HostOptions): Promise<number> {
  const { listen, connect, x3 } = options;
  if (listen === undefined || connect === undefined) {
    throw new InputError(
      'A host needs both flags, such as --listen xot://:1998 --connect tcp://localhost:2323.',
    );
  }
  const line = chooseLine({ ...options, line: listen }, station.lines);
  if (isSimulated(line.settings)) throw new InputError('No PAD calls in on the practice line.');
  checkPadLine(line.settings);
  const services = accessFor(station.context, serviceLine(connect));
  const service: HostService = {
    connect: (user) => services.dial('', user),
    x3: x3 === undefined ? [] : checkX3(x3, '--x3'),
  };
  let exitCode = DONE;
  await runStation(station, options, (finish) => {
    station.watch((event) => {
      if (event.kind === 'call-ended') say(describeCall(event.record));
    });
    const describe = (name: string): string =>
      `The host is listening on ${name}, and joins each call to ${connect}.`;
    reportAnswering(station, describe, () => {
      exitCode = FAILED;
      finish();
    });
    hostPadCalls(station.context, line, service);
  });
  await new Promise<void>((closed) => services.close(closed));
  return exitCode;
}
