/** The gateway behind one port of the exchange, with its mailbox. */
import { Fault } from '../../protocol/core/fault';
import type { GatewayOrder, PortGateway } from '../exchange/gateway-port';
import { INNER_LINE } from '../lines/inner/kind';
import type { AccessOpener } from '../lines/kind';
import { kindOf, openLineAccess } from '../lines/kinds';
import { Mailbox } from '../mailbox/mailbox';
import { environmentSecrets, type Secrets } from '../secrets';
import { GatewayStation } from './gateway-station';

export function portGateway(
  { plan, exchange, log }: GatewayOrder,
  home: string,
  kept: Secrets,
): PortGateway {
  // The app has no form for a gateway's passwords, so a missing one is asked of the environment.
  const secrets: Secrets = {
    password(name) {
      const password = kept.password(name);
      return password instanceof Fault ? environmentSecrets.password(name) : password;
    },
  };
  const openAccess: AccessOpener = (line, clock, emit) =>
    kindOf(line.url) === INNER_LINE ? exchange : openLineAccess(line, clock, emit, { secrets });
  const mailbox = new Mailbox(home);
  const gateway = new GatewayStation(mailbox, plan, log, { openAccess, secrets });
  gateway.station.watch((event) => {
    if (event.kind === 'warning') log(event.message);
    else if (event.kind === 'access' && event.event.kind === 'notice') log(event.event.text);
  });
  return {
    start: (interrupted) => gateway.start(interrupted),
    stop: () => gateway.stop().finally(() => mailbox.close()),
  };
}
