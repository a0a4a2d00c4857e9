import type { LineKind } from '../kind';
import { withSoftModem } from '../sound/settings';
import { AudioAccess } from './access';
import { deviceOf, soundOfCard } from './card';
import { AUDIO_PARAMETERS } from './parameters';

/** Our own modem on a sound card. */
export const AUDIO_LINE: LineKind = {
  ...withSoftModem(AUDIO_PARAMETERS),
  schemes: ['audio'],
  form: 'audio:[DEVICE]',
  locate: deviceOf,
  open: (settings, { clock, emit, soundCards }) =>
    new AudioAccess(settings, soundOfCard(settings, soundCards), clock, emit),
  sound: soundOfCard,
  attachments: [
    {
      label: 'Sound card',
      detail: 'To an acoustic coupler, a radio, or by a cable to a Minitel or another computer.',
      name: 'Sound card',
      prefix: 'audio:',
      settings: { stack: 'lapx' },
      address: { label: 'Sound card', help: 'Its input, and the output of the same card.' },
      step: 'sound-card',
      answering: {
        usual: false,
        help: 'Teletex then keeps the microphone on, and listens for a modem while it runs.',
      },
    },
  ],
};
