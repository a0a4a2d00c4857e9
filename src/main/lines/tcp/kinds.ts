/** The lines on which a call is a TCP connection. */
import type { LineAccess } from '../../../protocol/core/line';
import { MODEMS } from '../../../protocol/modem/kinds';
import { reconnectingAccess } from '../../../protocol/x25/xot/reconnecting';
import type { LineSettings } from '../../mailbox/records';
import { describeEndpoint, parseEndpoint, type Endpoint } from '../address';
import type { AddressField, Attachment, LineKind, Opening } from '../kind';
import { onPort } from '../modem-access';
import { STACK_PARAMETERS } from '../stack-parameters';
import { TcpAccess } from './access';
import { parseTemplate } from './host-template';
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
    MODEMS[settings.modem].dials
      ? AS_PORT.open(settings, opening)
      : openTcp(parseEndpoint(settings.url), settings, opening),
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

const XOT_PORT = 1998;

const ONE_XOT_HOST = recordsOnTcp('xot', XOT_PORT, 'x25.example.org', {
  label: 'X.25 over the Internet',
  detail: 'XOT, which is how X.25 networks and exchanges are reached today.',
  name: 'XOT',
});

const TELEBAHN: Attachment = {
  label: 'The Telebahn network',
  detail: "The hobbyists' X.25 network, in which each number leads to its member's own XOT host.",
  name: 'Telebahn',
  prefix: 'xot://',
  settings: {},
  leadsTo: { title: 'Any member of Telebahn', layers: 'X.25 over TCP (RFC 1613), routed by DNS' },
  answering: {
    usual: false,
    help: 'Leave it off: this line only calls out. To be called, add an XOT line at 0.0.0.0.',
  },
  address: {
    fixed: '{4-6}.{1-3}.x25.org',
    parameter: 'address',
    label: 'Your number',
    help: 'As the network gave it to you, if it has. Hosts see it as the calling address.',
  },
};

export const XOT_LINE: LineKind = {
  ...ONE_XOT_HOST,
  attachments: [...ONE_XOT_HOST.attachments, TELEBAHN],
  locate: (url) => describeEndpoint(parseTemplate(url, XOT_PORT)),
  open: (settings, opening) => openTcp(parseTemplate(settings.url, XOT_PORT), settings, opening),
};

export const RFC_1006 = recordsOnTcp('rfc1006', 102, 'osi.example.org', {
  label: 'OSI over the Internet',
  detail: 'RFC 1006: straight to another terminal, with no X.25.',
  name: 'RFC 1006',
});

function openTcp(endpoint: Endpoint, settings: LineSettings, opening: Opening): LineAccess {
  return reconnectingAccess(new TcpAccess(endpoint, settings, opening), opening.clock);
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
    open: (settings, opening) => openTcp(parseEndpoint(settings.url, usualPort), settings, opening),
    attachments: [{ ...words, prefix: `${scheme}://`, settings: {}, address: hostField(help) }],
  };
}
