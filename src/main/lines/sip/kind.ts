import { hostPort, SIP_PORT } from '../../../protocol/sip/fields';
import type { LineKind, Opening } from '../kind';
import { lazyAccess } from '../simple-access';
import { withSoftModem } from '../sound/settings';
import { threadsFrom } from '../sound/thread';
import type { SipContext } from './access';
import { parseSipLine, sipSecret } from './address';
import { SIP_PARAMETERS, type SipSettings } from './parameters';

const MODEM = withSoftModem(SIP_PARAMETERS);

const contextOf = (opening: Opening): SipContext => ({ ...opening, openThread: threadsFrom() });

/** Our own modem on the sound of a SIP call. */
export const SIP_LINE: LineKind = {
  ...MODEM,
  schemes: ['sip'],
  form: 'sip://USER@HOST',
  locate(url) {
    const { user, host, port = SIP_PORT } = parseSipLine(url);
    return `${user}@${hostPort({ host, port })}`;
  },
  conflict(settings: SipSettings) {
    const { url, register, proxy, authUser } = settings;
    if (proxy !== undefined) parseSipLine(`sip://${proxy}`);
    if (register && parseSipLine(url).user === '') {
      return 'To register, the address needs a user name: write sip://USER@HOST.';
    }
    if (!register && authUser !== undefined) {
      return 'Only a line that registers signs in: set register=on, or leave out authUser.';
    }
    return MODEM.conflict?.(settings);
  },
  secret: ({ url, register }: SipSettings) => (register ? sipSecret(parseSipLine(url)) : undefined),
  open: (settings, opening) =>
    lazyAccess(
      import('./access').then(({ SipAccess }) => new SipAccess(settings, contextOf(opening))),
    ),
  testAlone: (settings: SipSettings, opening) =>
    settings.register
      ? import('./access').then(({ tryRegistration }) =>
          tryRegistration(settings, contextOf(opening)),
        )
      : undefined,
  attachments: [
    {
      label: 'Internet telephone',
      detail: 'SIP, through a home router such as a FRITZ!Box or a provider. No modem is needed.',
      name: 'Internet telephone',
      prefix: 'sip://',
      settings: { stack: 'lapx', register: 'true' },
      address: {
        label: 'Address',
        help: 'USER@HOST, such as teletex1@fritz.box. In a FRITZ!Box, first add an IP telephone.',
        missing: 'Type the address, such as teletex1@fritz.box.',
      },
      step: 'telephone',
      answering: {
        usual: true,
        help: "With an account, Teletex stays registered and takes that account's calls. With none, it listens at the address, which must be one of this computer.",
      },
    },
  ],
};
