import { InputError } from '../../../protocol/core/fault';
import { MODULATIONS, softModemConflict } from '../../../protocol/dsp/modulations';
import { MODEMS } from '../../../protocol/modem/kinds';
import { PROFILES } from '../../../protocol/stack/profiles';
import type { Contact, SavedLine } from '../../mailbox/records';
import { notALine } from '../address';
import type { LineKind } from '../kind';
import { MODEM_PARAMETERS } from '../modem-parameters';
import type { SettingsWith } from '../parameter';
import { SOFT_MODEM_PARAMETERS, softModemSettings } from '../sound/settings';
import { STACK_PARAMETERS } from '../stack-parameters';

/** Always there, and never stored. */
export const PRACTICE_LINE: SavedLine = {
  name: 'Practice',
  settings: { url: 'practice:', stack: 'lapx', modem: 'hayes', framing: 'start-stop' },
  answers: true,
};

/** Whom the practice line reaches. */
export const PRACTICE_CONTACT: Contact = {
  name: 'Practice correspondent (simulated)',
  number: '2400',
  mnemonic: 'PRACTICE',
  line: PRACTICE_LINE.name,
};

/** The built-in, simulated line. */
export const PRACTICE: LineKind = {
  schemes: ['practice'],
  attachments: [],
  parameters: { ...MODEM_PARAMETERS, ...SOFT_MODEM_PARAMETERS, ...STACK_PARAMETERS },
  modems: ['hayes', 'v80', 'software', 'none'],
  profile: 'lapx',
  oneCircuit: true,
  simulated: true,
  locate(url) {
    if (url === PRACTICE_LINE.settings.url) return '';
    throw notALine(url, `the practice line is called ${PRACTICE_LINE.name}`);
  },
  framing: (settings) =>
    MODEMS[settings.modem].sounds
      ? MODULATIONS[softModemSettings(settings).modulation].framings[0]
      : undefined,
  conflict(settings: SettingsWith<typeof SOFT_MODEM_PARAMETERS>) {
    const { stack, modem, modulation = 'v23' } = settings;
    const { facing, link } = PROFILES[stack];
    if (facing === 'network' || link === 'tcp-records') {
      return `The practice line leads by modem to another terminal, which the ${stack} stack does not.`;
    }
    if (MODEMS[modem].sounds) return softModemConflict(softModemSettings(settings));
    if (modulation !== 'v23')
      return `Only the software modem has ${modulation}: choose that modem.`;
    if (MODEMS[modem].dials || link === 'lapx') return undefined;
    return 'With no dialling, the practice line has half-duplex modems keyed by RTS: use lapx.';
  },
  open(settings, { practice, emit }) {
    if (practice !== undefined) return practice(settings, emit);
    throw new InputError('Only a terminal has the practice line: choose another.');
  },
};
