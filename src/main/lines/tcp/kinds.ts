/** The lines on which a call is a TCP connection. */
import type { LineAccess } from '../../../protocol/core/line';
import { MODEMS } from '../../../protocol/modem/kinds';
import { reconnectingAccess } from '../../../protocol/x25/xot/reconnecting';
import type { LineSettings } from '../../mailbox/records';
import { describeEndpoint, parseEndpoint } from '../address';
import type { AddressField, Attachment, LineKind, Opening } from '../kind';
import { onPort } from '../modem-access';
import { STACK_PARAMETERS } from '../stack-parameters';
import { TcpAccess } from './access';
import { LISTENER_PARAMETERS } from './parameters';
import { connectLine } from './socket';

export function hostField(help = 'Such as 192.168.1.20:2000.'): AddressField {
  return { label: 'Host and port', help, missing: 'Type the name or address of the host.' };
}

const AS_PORT = onPort(
  ({ url }, clock) =>
    (user) =>
      connectLine(parseEndpoint(url), clock, user),
);

/** The octets of a line as they are. At its far end may be a modem, as with tcpser. */
export const TCP: LineKind = {
  ...AS_PORT,
  schemes: ['tcp'],
  form: 'tcp://HOST:PORT',
  parameters: { ...AS_PORT.parameters, ...LISTENER_PARAMETERS },
  modems: ['none', 'hayes', 'v80'],
  oneCircuit: false,
  locate: (url) => describeEndpoint(parseEndpoint(url)),
  open: (settings, opening) =>
    MODEMS[settings.modem].dials ? AS_PORT.open(settings, opening) : openTcp(settings, opening),
  attachments: [
    {
      label: 'A plain TCP connection',
      detail: 'It carries the octets of a line as they are, to an emulator or another terminal.',
      name: 'TCP',
      prefix: 'tcp://',
      settings: { stack: 'lapb' },
      address: hostField(),
    },
  ],
};

export const XOT_LINE = recordsOnTcp('xot', 1998, 'x25.example.org', {
  label: 'X.25 over the Internet',
  detail: 'XOT, which is how X.25 networks and exchanges are reached today.',
  name: 'XOT',
});

export const RFC_1006 = recordsOnTcp('rfc1006', 102, 'osi.example.org', {
  label: 'OSI over the Internet',
  detail: 'RFC 1006: straight to another terminal, with no X.25.',
  name: 'RFC 1006',
});

function openTcp(settings: LineSettings, { clock, emit }: Opening, usualPort?: number): LineAccess {
  const endpoint = parseEndpoint(settings.url, usualPort);
  return reconnectingAccess(new TcpAccess(endpoint, settings, clock, emit), clock);
}

/** Packets or blocks in records of their own, with no modem and no HDLC. The scheme is the profile. */
function recordsOnTcp(
  scheme: LineKind['profile'],
  usualPort: number,
  example: string,
  words: Pick<Attachment, 'label' | 'detail' | 'name'>,
): LineKind {
  const help = `Such as ${example}; the port is ${usualPort} unless you add another after a colon.`;
  return {
    schemes: [scheme],
    form: `${scheme}://HOST`,
    parameters: { ...LISTENER_PARAMETERS, ...STACK_PARAMETERS },
    modems: ['none'],
    profile: scheme,
    bringsProfile: true,
    oneCircuit: false,
    locate: (url) => describeEndpoint(parseEndpoint(url, usualPort)),
    open: (settings, opening) => openTcp(settings, opening, usualPort),
    attachments: [{ ...words, prefix: `${scheme}://`, settings: {}, address: hostField(help) }],
  };
}
