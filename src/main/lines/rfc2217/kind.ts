import { rfc2217Port } from '../../../protocol/modem/rfc2217';
import { describeEndpoint, parseEndpoint } from '../address';
import type { LineKind } from '../kind';
import { onPort, portSettings } from '../modem-access';
import { hostField } from '../tcp/kinds';
import { connectLine } from '../tcp/socket';

/** A serial port behind a terminal server. */
export const RFC_2217: LineKind = {
  ...onPort((settings, clock) =>
    rfc2217Port(
      (user) => connectLine(parseEndpoint(settings.url), clock, user),
      portSettings(settings),
      clock,
    ),
  ),
  schemes: ['rfc2217'],
  form: 'rfc2217://HOST:PORT',
  oneCircuit: true,
  locate: (url) => describeEndpoint(parseEndpoint(url)),
  attachments: [
    {
      label: 'A modem on a serial server',
      detail: 'A port on another machine, reached by RFC 2217.',
      name: 'Serial server',
      prefix: 'rfc2217://',
      settings: { stack: 'lapx' },
      address: hostField(),
      findsModem: true,
    },
  ],
};
