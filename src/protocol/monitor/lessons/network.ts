/** What each kind of packet is for. X.75 has the packets of X.25. */
import type { PacketType } from '../../x25/wire/packet';
import type { ApsPdu } from '../../x445/pdu';
import type { Lesson } from '../layer';

export const PACKET_LESSONS: Record<PacketType, Lesson> = {
  'call-request': [
    'Asks for a call to an address on a free logical channel; the called end knows it as an incoming call.',
    'X.25 §4.1.2',
  ],
  'call-accepted': ['Takes the call, and settles its packet size and window.', 'X.25 §4.1.4'],
  'clear-request': [
    'Ends or refuses a call; a cause of 0 comes from a terminal, and most others from the network.',
    'X.25 §4.1.7',
  ],
  'clear-confirmation': ['Confirms the end of the call, which frees its channel.', 'X.25 §4.1.7'],
  data: [
    'Carries the call’s data as packet P(S), and acknowledges those before P(R); M says that the next packet continues it.',
    'X.25 §4.3',
  ],
  'receive-ready': [
    'Acknowledges the packets before P(R), which opens the window for more.',
    'X.25 §4.4.1.5',
  ],
  'receive-not-ready': ['Asks for no more data on this call for now.', 'X.25 §4.4.1.6'],
  reject: ['Asks for the data packets from P(R) on again.', 'X.25 §6.4'],
  interrupt: ['Carries a few urgent octets past the flow control.', 'X.25 §4.3.7'],
  'interrupt-confirmation': ['Confirms the interrupt, so that another may be sent.', 'X.25 §4.3.7'],
  'reset-request': [
    'Keeps the call, but drops the data that is under way and numbers the packets from 0 again.',
    'X.25 §4.4.3.1',
  ],
  'reset-confirmation': ['Confirms the reset, so that data may flow again.', 'X.25 §4.4.3.4'],
  'restart-request': ['Begins afresh, with no call on any channel of the link.', 'X.25 §3.3.1'],
  'restart-confirmation': ['Confirms the restart, so that calls may be made.', 'X.25 §3.3.1'],
  diagnostic: ['Reports an error that no clear, reset or restart would fit.', 'X.25 §3.4.1'],
};

export const PERMANENT_SETUP_LESSON: Lesson = [
  'Says which permanent circuit this TCP connection carries.',
  'RFC 1613 §6.4',
];

export const CIRCUIT_LESSON: Lesson = [
  'Stands in for X.25 where the circuit already leads to the other terminal; M says that more follows.',
  'T.70 §3.3.3',
];

export const APS_LESSONS: Record<ApsPdu['kind'], Lesson> = {
  'connect-request': ['Asks for the one network connection of this line.', 'X.445 §8.1.2.1'],
  'connect-confirm': ['Accepts the network connection.', 'X.445 §8.1.2.2'],
  data: ['Carries data; M says that the next PDU continues it.', 'X.445 §8.1.2.3'],
  'disconnect-request': ['Ends or refuses the connection, and says why.', 'X.445 §8.1.2.4'],
  'disconnect-confirm': ['Confirms the end of the connection.', 'X.445 §8.1.2.5'],
};
