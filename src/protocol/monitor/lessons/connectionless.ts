/** What each PDU of CLNP, ES-IS and transport class 4 is for. */
import type { EsIsPdu } from '../../clnp/wire/es-is';
import type { ClnpPdu } from '../../clnp/wire/pdu';
import type { Tpdu } from '../../tp4/wire/tpdu';
import type { Lesson } from '../layer';

export const CLNP_LESSONS: Record<ClnpPdu['type'] | 'segment' | 'inactive', Lesson> = {
  data: [
    'A datagram: it bears both addresses, and nobody promises that it arrives.',
    'ISO 8473 §6.1',
  ],
  segment: [
    'A piece of a datagram that was too long; the offset says where it belongs.',
    'ISO 8473 §6.7',
  ],
  'error-report': ['Tells the sender that its datagram was discarded, and why.', 'ISO 8473 §6.10'],
  'echo-request': [
    'Asks a system to send this datagram back, to try the way there.',
    'ISO 8473 §7.10',
  ],
  'echo-reply': ['Brings an echo request back whole, with its header.', 'ISO 8473 §7.11'],
  multicast: ['A datagram for every member of a group.', 'ISO 8473 §6.3.1'],
  inactive: ['A datagram with no header, between two systems on one subnetwork.', 'ISO 8473 §5.2'],
};

export const ES_IS_LESSONS: Record<EsIsPdu['type'], Lesson> = {
  'end-system-hello': ['An end system tells the routers which addresses it has.', 'ISO 9542'],
  'router-hello': ['A router tells the end systems that it is there.', 'ISO 9542'],
  redirect: ['A router tells an end system of a better way to a destination.', 'ISO 9542'],
};

export const TPDU_LESSONS: Record<Tpdu['kind'], Lesson> = {
  CR: [
    'Asks for a transport connection, and proposes a class, a size and a credit.',
    'ISO 8073 §13.3',
  ],
  CC: [
    'Accepts the connection, which stands once the caller has answered this too.',
    'ISO 8073 §13.4',
  ],
  DR: ['Refuses or releases the connection, and says why.', 'ISO 8073 §13.5'],
  DC: ['Confirms that the connection is released.', 'ISO 8073 §13.6'],
  DT: [
    'Carries a numbered piece of a session’s unit, and is repeated until acknowledged.',
    'ISO 8073 §13.7',
  ],
  AK: ['Says which DT is expected next, and how many may be sent from there.', 'ISO 8073 §13.9'],
  ER: ['Reports a TPDU that was invalid.', 'ISO 8073 §13.12'],
};
