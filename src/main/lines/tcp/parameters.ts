import { group, number } from '../parameter';

/** The bounds of a TCP listener. */
export const LISTENER_PARAMETERS = group('Modem', {
  maximumConnections: [
    'Most connections',
    number(1, 10_000),
    'How many a TCP listener takes at once: 64 unless set.',
  ],
  idleSeconds: [
    'Idle limit, s',
    number(0, 86_400),
    'A TCP listener drops a connection that is silent for so long: 300 unless set, and 0 for never.',
  ],
});
