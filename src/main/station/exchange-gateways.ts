/** Puts a gateway behind each of the exchange's ports that has one, for both front ends. */
import { join } from 'node:path';
import { Fault } from '../../protocol/core/fault';
import type { MakeGateway } from '../exchange/gateway-port';
import type { AccessOpener, Equipment } from '../lines/kind';
import { kindOf, openLineAccess } from '../lines/kinds';
import { INNER_LINE } from '../lines/inner/kind';
import { environmentSecrets } from '../secrets';

/** Each has a home of its own in `home`. An exchange that has none loads no station and no SQLite. */
export function gatewaysIn(home: string, equipment?: Equipment): MakeGateway {
  // The app has no form for a gateway's passwords, so a missing one is asked of the environment.
  const secrets: Equipment['secrets'] = {
    password(name) {
      const kept = equipment?.secrets.password(name);
      return kept === undefined || kept instanceof Fault ? environmentSecrets.password(name) : kept;
    },
  };
  return async (port, plan, exchange, log) => {
    const { Mailbox } = await import('../mailbox/mailbox');
    const { GatewayStation } = await import('./gateway-station');
    const openAccess: AccessOpener = (line, clock, emit) =>
      kindOf(line.url) === INNER_LINE ? exchange : openLineAccess(line, clock, emit, { secrets });
    const mailbox = new Mailbox(join(home, 'gateways', port));
    const gateway = new GatewayStation(mailbox, plan, log, { openAccess, secrets });
    gateway.station.watch((event) => {
      if (event.kind === 'warning') log(event.message);
      else if (event.kind === 'access' && event.event.kind === 'notice') log(event.event.text);
    });
    return {
      start: (interrupted) => gateway.start(interrupted),
      stop: () => gateway.stop().finally(() => mailbox.close()),
    };
  };
}
