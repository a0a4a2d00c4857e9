import { choice, group, type SettingsWith, SWITCH, textValue } from '../parameter';

/** It is passed to another program as one argument, which must not look like an option. */
export const DEVICE_PATTERN = '[^\\x00-\\x1f-][^\\x00-\\x1f]{0,199}';

export const AUDIO_PARAMETERS = group('Sound card', {
  coupler: [
    'Leads to a telephone',
    SWITCH,
    'Through a coupler: dial by tones and use the answer tone. Unless set, it is a cable or a radio.',
  ],
  output: [
    'Output',
    textValue(DEVICE_PATTERN, 'the name of a device'),
    'Only if it is another device than the input in the address.',
  ],
  player: [
    'Program that plays and records',
    choice('sox', 'alsa'),
    'For the command: sox unless set, or aplay and arecord. The app needs neither.',
  ],
});

export type AudioSettings = SettingsWith<typeof AUDIO_PARAMETERS>;
