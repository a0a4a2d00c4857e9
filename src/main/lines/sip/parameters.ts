import { choice, group, number, type SettingsWith, SWITCH, textValue } from '../parameter';
import { LISTENER_PARAMETERS } from '../tcp/parameters';

const OWN_PARAMETERS = group('Internet telephone', {
  register: [
    'Register',
    SWITCH,
    'The address is an account at a router, a private exchange or a provider. Unless set, it is the other terminal.',
  ],
  transport: [
    'Transport',
    choice('udp', 'tcp'),
    'Of the SIP that we send: udp unless set. The sound is always UDP.',
  ],
  authUser: [
    'Name to sign in with',
    textValue('[!-~]{1,128}', 'a user name'),
    'Only if the registrar wants another than the one in the address.',
  ],
  proxy: [
    'Outbound proxy',
    textValue('([\\w.-]{1,253}|\\[[\\dA-Fa-f:.]{2,45}\\])(:\\d{1,5})?', 'HOST or HOST:PORT'),
    'Where to send everything, if not to the host in the address.',
  ],
  localPort: [
    'Own SIP port',
    number(1024, 65_535),
    'From which a registered line sends over UDP: any unless set.',
  ],
  rtpPort: [
    'Own RTP port',
    number(1024, 65_535),
    'An even one for the sound, to open in a firewall: any unless set.',
  ],
});

export const SIP_PARAMETERS = { ...OWN_PARAMETERS, allow: LISTENER_PARAMETERS.allow };

export type SipSettings = SettingsWith<typeof SIP_PARAMETERS>;
