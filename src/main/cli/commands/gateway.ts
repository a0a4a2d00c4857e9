import { Fault, InputError } from '../../../protocol/core/fault';
import { checkIdentifier } from '../../../protocol/t61/identifier';
import { lineName, type LineChoice } from '../../mailbox/records';
import { environmentSecrets } from '../../secrets';
import { Gateway } from '../../services/gateway/gateway';
import { addAccessUnit } from '../../services/gateway/mail/access-unit';
import type { Origin } from '../../services/gateway/mail/records';
import { mailboxPassword } from '../../services/gateway/mail/retrieval';
import { DAY } from '../../services/gateway/periods';
import {
  ConversionFacility,
  type TelexErrand,
} from '../../services/gateway/telex/conversion-facility';
import { Station } from '../../station/station';
import { DONE } from '../exit';
import {
  GatewayLines,
  type GatewayOptions,
  postSettingsIn,
  subscribersIn,
  telexLinesIn,
} from '../gateway-options';
import { usingMailbox } from '../open-mailbox';
import { say } from '../output';
import { describeCall } from '../progress';
import { reportStation } from '../running-station';
import { onStopSignal } from '../signals';

export function gateway(options: GatewayOptions): Promise<number> {
  return usingMailbox(options, async (mailbox) => {
    // An identifier proves too little for a caller to be given what waits for it.
    const overrides = {
      sendToCallers: false,
      collectWhenCalling: false,
      ...(options.id !== undefined && { identifier: checkIdentifier(options.id) }),
    };
    const station = new Station(mailbox, { overrides });
    const lines = new GatewayLines(options, station.lines);
    const listen = (options.listen ?? []).map((line) => lines.chooseForTeletex(line));
    if (listen.length === 0)
      throw new InputError(
        'Give the line on which subscribers call, such as --listen xot://:1998.',
      );
    const subscribers = subscribersIn(options, lines);
    const passwords = new Map(
      (options.mailbox ?? []).map((number) => [
        number,
        mailboxPassword(environmentSecrets, number, 'gateway'),
      ]),
    );
    const post = await postSettingsIn(options);
    const telex = telexLinesIn(options, lines);
    const { hourlyLimit, holdDays } = options;
    const core = new Gateway<Origin>(station, {
      subscribers,
      hourlyLimit,
      holdingPeriod: holdDays * DAY,
      log: say,
    });
    const hasMail = post !== undefined || passwords.size > 0;
    if (!hasMail && telex === undefined) {
      throw new InputError(
        'The gateway has nothing to do: set up --telex, mail with --smtp, or a --mailbox.',
      );
    }
    // The half that is added first answers what none can read, so the one in use goes first.
    if (hasMail) await addAccessUnit(core, passwords, post);
    if (telex)
      core.addHalf<TelexErrand>(
        'telex',
        (own) => new ConversionFacility(own, station.context, telex),
      );
    if (!hasMail) await addAccessUnit(core, passwords, post);
    lines.checkAllUsed();
    await run(station, core, listen);
    return DONE;
  });
}

/** Until it is interrupted. It fails if any of its ports cannot be had at first. */
async function run(
  station: Station,
  core: Gateway<Origin>,
  lines: readonly LineChoice[],
): Promise<void> {
  const stopReporting = reportStation(station, {});
  let forgetSignals = (): void => undefined;
  const interrupted = new Promise<void>((stop) => (forgetSignals = onStopSignal(stop)));
  station.watch((event) => {
    if (event.kind === 'call-ended') say(describeCall(event.record));
  });
  try {
    await core.start();
    for (const line of lines) station.listen(line);
    if (await Promise.race([allAnswering(station), interrupted])) {
      say(
        `The gateway ${station.settings().identifier} is listening on ${lines.map(lineName).join(', ')}.`,
      );
    }
    station.watch((event) => {
      if (event.kind === 'answering')
        say(event.answering.message ?? `${event.answering.line} answers again.`);
    });
    await interrupted;
  } finally {
    await core.stop();
    await new Promise<void>((closed) => station.close(closed));
    forgetSignals();
    stopReporting();
  }
}

function allAnswering(station: Station): Promise<true> {
  return new Promise((resolve, reject) => {
    const check = (): void => {
      const views = station.answering();
      const message = views.find((view) => view.message !== undefined)?.message;
      if (message === undefined && views.some(({ state }) => state !== 'listening')) return;
      unwatch();
      if (message === undefined) resolve(true);
      else reject(new Fault('line', 'unavailable', message));
    };
    const unwatch = station.watch(({ kind }) => {
      if (kind === 'answering') setImmediate(check);
    });
  });
}
