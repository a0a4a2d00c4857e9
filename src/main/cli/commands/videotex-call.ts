import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import {
  VIDEOTEX_PROFILES,
  type VideotexProfileName,
} from '../../../protocol/videotex/profiles/profiles';
import { viewText } from '../../../protocol/videotex/screen/text';
import type { Route, VideotexService } from '../../mailbox/videotex-records';
import { ServiceDirectory } from '../../services/videotex/directory';
import { Viewer } from '../../services/videotex/viewer';
import { Station } from '../../station/station';
import type { HomeOptions, LineOptions } from '../definitions/common';
import { DONE, FAILED } from '../exit';
import { lineChanges, optionalLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { printTable, say } from '../output';
import { reportStation } from '../running-station';
import { onStopSignal } from '../signals';
import { VideotexConsole } from '../videotex/console';
import { VideotexScript } from '../videotex/script';

interface CallOptions extends LineOptions {
  readonly profile?: VideotexProfileName;
  readonly x25?: boolean;
  readonly parity?: 'even' | 'none';
  readonly record?: string;
  readonly slow?: boolean;
  readonly grey?: boolean;
  readonly quadrants?: boolean;
  readonly wait: number;
}

export function listServices(options: HomeOptions): Promise<number> {
  return usingMailbox(options, (mailbox) => {
    const { own, practice, public: published } = new ServiceDirectory(mailbox.services).list();
    const row = ({ name, profile }: VideotexService, about: string): string[] => [
      name,
      profile,
      about,
    ];
    printTable(
      ['Name', 'Profile', 'About'],
      [
        ...own.map((service) => row(service, 'Your own.')),
        ...practice.map((service) => row(service, 'Simulated, and needs no line.')),
        ...published.flatMap(({ routes, description }) =>
          routes.map((service, at) =>
            row(service, at === 0 ? description : 'Another route to the same.'),
          ),
        ),
      ],
    );
    return DONE;
  });
}

function routeTo(
  written: string,
  { line, x25, parity }: CallOptions,
  sevenBits: boolean,
): Route | undefined {
  if (line !== undefined) {
    return x25
      ? { kind: 'x25', line, number: written }
      : { kind: 'modem', line, number: written, v23: true };
  }
  if (x25) throw new InputError('--x25 needs a line to the network: give --line.');
  if (/^wss?:/i.test(written)) return { kind: 'websocket', url: written };
  return written.includes(':')
    ? { kind: 'tcp', url: written, telnet: sevenBits && parity !== 'even' }
    : undefined;
}

/** An entry of the directory, or else an address or a number. Flags come before what is stored. */
function serviceFor(
  written: string,
  options: CallOptions,
  directory: ServiceDirectory,
): VideotexService {
  const listed = options.line === undefined ? directory.named(written) : undefined;
  const profile = options.profile ?? listed?.profile ?? 'minitel';
  const sevenBits = VIDEOTEX_PROFILES[profile].parity === 'even';
  const route = listed?.route ?? routeTo(written, options, sevenBits);
  if (route === undefined) {
    throw new InputError(
      `There is no service "${printable(written)}": see "teletex videotex services", or give an address.`,
    );
  }
  const usual = sevenBits && (listed?.parity ?? route.kind === 'modem');
  const parity = options.parity === undefined ? usual : options.parity === 'even';
  // The rest of an address may hold a password, and the name goes into the journal.
  const name = written.replace(/^\w+:\/\/([^/]*@)?|[/?#].*/g, '').slice(0, 60) || 'Videotex';
  return { name, ...listed, profile, route: withModulation(route, options), parity };
}

function withModulation(route: Route, options: CallOptions): Route {
  const modulation = new Map(lineChanges(options)).get('modulation');
  return route.kind === 'modem' && modulation ? { ...route, v23: modulation === 'v23' } : route;
}

export function call(written: string, options: CallOptions): Promise<number> {
  return usingMailbox(options, async (mailbox) => {
    const service = serviceFor(written, options, new ServiceDirectory(mailbox.services));
    const station = new Station(mailbox);
    const stopReporting = reportStation(station, options);
    try {
      return await converse(service, station, options);
    } finally {
      await new Promise<void>((closed) => station.close(closed));
      stopReporting();
    }
  });
}

async function converse(
  service: VideotexService,
  station: Station,
  options: CallOptions,
): Promise<number> {
  const { stdin, stdout } = process;
  let front: VideotexConsole | VideotexScript | undefined;
  let finish = (): void => undefined;
  const ended = new Promise<void>((resolve) => (finish = resolve));
  const viewer: Viewer = new Viewer(station, {
    changed: () => (viewer.visit?.isOver ? finish() : front?.changed()),
    warn: (message) => front?.warn(message),
  });
  viewer.setPaced(options.slow ?? false);
  const { route } = service;
  const named = 'line' in route && { line: route.line.trim() };
  const line = optionalLine({ ...options, ...named }, station.lines);
  const visit = viewer.call(service, { record: options.record, line });
  const forgetSignals = onStopSignal(() => visit.hangUp());
  try {
    front =
      stdin.isTTY && stdout.isTTY
        ? new VideotexConsole(viewer, visit, { ...options, depth: stdout.getColorDepth() })
        : new VideotexScript(visit, options.wait);
    await ended;
  } finally {
    front?.close();
    forgetSignals();
  }
  const { call: status, view } = visit.state;
  viewer.close();
  // The console's own screen is gone, and a service's last page may say why it hung up.
  const last = viewText(view, { mosaics: 'spaces' });
  if (front instanceof VideotexConsole && last.trim().length > 1) stdout.write(last);
  say(status?.problem ?? `The call to ${service.name} has ended.`);
  return status?.problem === undefined ? DONE : FAILED;
}
