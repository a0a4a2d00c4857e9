import { group, number, textValue } from '../parameter';

/** The bounds of a TCP listener. */
export const LISTENER_PARAMETERS = group('Modem', {
  allow: [
    'Allowed callers',
    textValue('[^]{1,4096}', 'IP addresses or networks, parted by commas'),
    'A listener takes calls only from these, such as 192.0.2.7,10.0.0.0/8: from anyone unless set.',
  ],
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
