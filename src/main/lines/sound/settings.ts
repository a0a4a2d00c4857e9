/** What the kinds of line share whose modem is our own. */
import {
  MODULATION_NAMES,
  MODULATIONS,
  softModemConflict,
  type SoftModemSettings,
} from '../../../protocol/dsp/modulations';
import { isHalfDuplex } from '../../../protocol/stack/profiles';
import { DIALLING_PARAMETERS } from '../dialling-parameters';
import type { LineKind } from '../kind';
import { choice, group, number, type ParameterTable, type SettingsWith } from '../parameter';
import { STACK_PARAMETERS } from '../stack-parameters';

export const SOFT_MODEM_PARAMETERS = group('Software modem', {
  modulation: [
    'Modulation',
    choice(...MODULATION_NAMES),
    'v26bis under LAPX and v22bis under any other link, unless set. Both ends must have the same.',
  ],
  attenuation: [
    'Sending level, dB below 1 mW',
    number(3, 40),
    '13 unless set, which is the loudest that V.2 allows on a telephone line.',
  ],
  answerTone: [
    'Answer tone',
    choice('plain', 'reversals'),
    "plain unless set. Reversals of its phase turn the network's echo cancellers off.",
  ],
  carrierLead: [
    'Carrier before each turn, ms',
    number(40, 1000),
    '70 on V.26 and 40 on V.23 unless set. An echo suppressor needs 250, and a radio keyed by its sound perhaps more.',
  ],
  videotex: [
    'Way of connecting on V.23',
    choice('minitel', 'prestel', 'btx'),
    "That of this service's terminals. A Videotex call sets it by itself.",
  ],
});

/** `telewriting` is no parameter for a user: that service sets it for its own calls. */
type SoundSettings = SettingsWith<typeof SOFT_MODEM_PARAMETERS> & {
  readonly telewriting?: boolean;
};

export function softModemSettings(settings: SoundSettings): SoftModemSettings {
  const { framing, attenuation, answerTone, carrierLead, videotex } = settings;
  const halfDuplex = isHalfDuplex(settings.stack);
  const modulation = settings.modulation ?? (halfDuplex ? 'v26bis' : 'v22bis');
  const level = attenuation === undefined ? undefined : -attenuation;
  return {
    modulation,
    framing,
    halfDuplex,
    level,
    answerTone,
    carrierLead,
    videotex,
    telewriting: settings.telewriting,
  };
}

/** The same line with T.150's channel in place of its modem. */
export function forTelewriting(settings: SoundSettings): SoundSettings {
  return { ...settings, telewriting: true };
}

/** The part of a row that follows from the modem. `own` are the parameters of what carries its sound. */
export function withSoftModem(
  own: ParameterTable,
): Pick<
  LineKind,
  'parameters' | 'modems' | 'profile' | 'oneCircuit' | 'framing' | 'conflict' | 'forCharacters'
> {
  return {
    parameters: { ...own, ...DIALLING_PARAMETERS, ...SOFT_MODEM_PARAMETERS, ...STACK_PARAMETERS },
    modems: ['software'],
    profile: 'lapx',
    oneCircuit: true,
    framing: (settings) => MODULATIONS[softModemSettings(settings).modulation].framings[0],
    conflict: (settings) => softModemConflict(softModemSettings(settings)),
    forCharacters: (settings: SoundSettings, v23, way): SoundSettings => {
      const { modulation } = softModemSettings(settings);
      const duplex = MODULATIONS[modulation].duplex === 'full' ? modulation : 'v22bis';
      return {
        ...settings,
        stack: 'lapb',
        framing: 'start-stop',
        ...(v23 ? { modulation: 'v23', videotex: way } : { modulation: duplex }),
      };
    },
  };
}
