import { join } from 'node:path';
import type { MakeGateway } from '../exchange/gateway-port';
import type { Equipment } from '../lines/kind';
import { environmentSecrets } from '../secrets';

/** Each has a home of its own in `home`. An exchange that has none loads no station and no SQLite. */
export function gatewaysIn(home: string, equipment?: Equipment): MakeGateway {
  return async (order) => {
    const { portGateway } = await import('./port-gateway');
    const secrets = equipment?.secrets ?? environmentSecrets;
    return portGateway(order, join(home, 'gateways', order.port), secrets);
  };
}
