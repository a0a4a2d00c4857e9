/** The parameters of the layers, on every line that carries the Teletex stack. */
import { LONGEST_INFORMATION, SHORTEST_MAXIMUM } from '../../protocol/link/elements/settings';
import { PACKET_SIZES } from '../../protocol/x25/wire/facilities';
import { choice, group, number, SWITCH, textValue } from './parameter';

const PACKET_SIZE = choice(...PACKET_SIZES);
const CHANNELS = textValue('\\d{1,4}(-\\d{1,4})?', 'a range of channels, such as 1-15');
const NSAP = textValue('[\\dA-Fa-f.]{2,60}', 'hexadecimal digits, such as 49.0001.0203');
const EXTENSION = textValue('\\d{1,16}', 'up to 16 digits');
const INTERFACE = textValue('[!-~]{1,64}', 'a name such as Serial0');
const PACKET_TIME = number(100, 3_600_000);
const DELAY = number(1, 65_534);
const THROUGHPUT = number(75, 2_048_000);

export const STACK_PARAMETERS = {
  ...group('Modem', {
    leased: [
      'Stay connected',
      SWITCH,
      'To take calls, connect to the network and wait there, instead of listening on the address.',
    ],
  }),
  ...group('Link', {
    role: [
      'Our role',
      choice('dte', 'dce'),
      "On the pspdn stack: dte unless set. As dce we take the network's part, for a cable straight to a DTE.",
    ],
    window: [
      'Window (k)',
      number(1, 127),
      'How many frames may be unacknowledged: 7 unless set, which is the most in modulo 8, and 32 in modulo 128.',
    ],
    modulo: [
      'Frame numbering',
      choice(8, 128),
      '8 unless set. With 128 the link is set up by SABME, which the other end must know.',
    ],
    fcs: [
      'Frame check, bits',
      choice(16, 32),
      '16 unless set. Both ends must use the same, or agree on it by XID.',
    ],
    selectiveReject: [
      'Selective reject',
      SWITCH,
      'Ask again for only the frame that was lost. Both ends must know it.',
    ],
    xid: [
      'Negotiate by XID',
      SWITCH,
      'Use modulo 128, FCS-32 and selective reject only if the other end agrees.',
    ],
    transparency: [
      'Transparency',
      choice('basic', '8-bit', '7-bit'),
      "basic unless set. 8-bit hides a PAD's control characters; 7-bit fits a path of seven data bits.",
    ],
    frameSize: [
      'Longest I field (N1), octets',
      number(SHORTEST_MAXIMUM, LONGEST_INFORMATION),
      `${LONGEST_INFORMATION} unless set.`,
    ],
    t1: [
      'T1, ms',
      number(10, 600_000),
      'The wait for an acknowledgement. Unless set, it follows the measured round trip.',
    ],
    t3: [
      'T3, ms',
      number(100, 3_600_000),
      'How long the other end may be silent before the link is given up: 30000 unless set, and 10000 in a multilink.',
    ],
    n2: [
      'Attempts (N2)',
      number(1, 1000),
      'How often one frame is sent before the link is given up: 40 unless set, and 120 in noise.',
    ],
    station: [
      'Station address',
      number(1, 254),
      'Ours on a multipoint line, as the exchange polls it.',
    ],
    moreLines: [
      'Further lines',
      textValue('\\S+( +\\S+){0,15}', 'up to 16 addresses, parted by spaces'),
      'The other lines of a multilink. They take the settings of the first.',
    ],
  }),
  ...group('Packets', {
    address: [
      'Our address',
      textValue('\\d{1,15}', 'an X.121 number of up to 15 digits'),
      'Sent as the calling address. A network fills it in if it is left out.',
    ],
    packetSize: [
      'Largest packet',
      PACKET_SIZE,
      'The most to ask for or agree to: 2048 unless set.',
    ],
    packetWindow: [
      'Largest packet window',
      number(1, 127),
      'The most to ask for or agree to: 7 unless set.',
    ],
    defaultPacketSize: [
      'Standard packet',
      PACKET_SIZE,
      'What holds if nothing is negotiated: 128 unless set.',
    ],
    defaultPacketWindow: [
      'Standard packet window',
      number(1, 127),
      'What holds if nothing is negotiated: 2 unless set.',
    ],
    packetModulo: ['Packet numbering', choice(8, 128), '8 unless set. A window above 7 needs 128.'],
    channels: [
      'Two-way channels',
      CHANNELS,
      'As agreed with the network. With no range set, any channel serves.',
    ],
    incomingChannels: ['Incoming channels', CHANNELS, 'On which only the network may call.'],
    outgoingChannels: ['Outgoing channels', CHANNELS, 'On which only we may call.'],
    permanentChannel: [
      'Permanent circuit',
      number(1, 4095),
      'Use this channel, and place no virtual call.',
    ],
    interfaceName: [
      'Our XOT interface',
      INTERFACE,
      'Names our end of a permanent circuit on XOT: Serial0 unless set.',
    ],
    remoteInterfaceName: [
      'Their XOT interface',
      INTERFACE,
      'Names the far end of it: Serial0 unless set.',
    ],
    remoteChannel: [
      'Their XOT channel',
      number(1, 4095),
      'Its channel at the far end, if that is not ours.',
    ],
    throughput: ['Throughput class, bit/s', THROUGHPUT, 'Asked for in each call.'],
    minimumThroughput: [
      'Least throughput, bit/s',
      THROUGHPUT,
      'The called terminal refuses a call that gets less.',
    ],
    transitDelay: [
      'Transit delay, ms',
      DELAY,
      'The target from end to end, asked for in each call.',
    ],
    maximumTransitDelay: [
      'Longest transit delay, ms',
      DELAY,
      'The called terminal refuses a call that would take longer.',
    ],
    cons: [
      'OSI network service',
      SWITCH,
      "Calls have all of ISO 8878's facilities, fast select among them, and one that names no address is refused.",
    ],
    closedUserGroup: [
      'Closed user group',
      number(0, 9999),
      'The index of the group in which calls are made.',
    ],
    outgoingAccess: ['Outgoing access', SWITCH, 'A call may also leave the closed user group.'],
    reverseCharging: ['Reverse charging', SWITCH, 'Ask the called terminal to pay.'],
    acceptReverseCharging: [
      'Accept reverse charging',
      SWITCH,
      'Take calls for which we are asked to pay.',
    ],
    chargingInformation: [
      'Charging information',
      SWITCH,
      'Ask the network what each call cost, for the journal.',
    ],
    networkUser: [
      'Network user (NUI)',
      textValue('[ -~]{1,32}', 'up to 32 ASCII characters'),
      'Names the account to charge. It is stored and sent unencrypted.',
    ],
    nsap: [
      'Our NSAP address',
      NSAP,
      'Sent with each call. An X.25 call, or a CLNP datagram, for another NSAP is refused.',
    ],
    calledNsap: ['Called NSAP address', NSAP, 'Sent with each call, beside the number.'],
    t20: ['T20, ms', PACKET_TIME, 'The wait for a restart to be confirmed: 180000 unless set.'],
    t21: ['T21, ms', PACKET_TIME, 'The wait for a call to be answered: 200000 unless set.'],
    t22: ['T22, ms', PACKET_TIME, 'The wait for a reset to be confirmed: 180000 unless set.'],
    t23: ['T23, ms', PACKET_TIME, 'The wait for a clear to be confirmed: 180000 unless set.'],
    t24: [
      'T24, ms',
      PACKET_TIME,
      'How often the state of the window is sent again: never unless set.',
    ],
    t25: [
      'T25, ms',
      PACKET_TIME,
      'Data that goes unacknowledged for so long resets the call: never unless set.',
    ],
    t26: ['T26, ms', PACKET_TIME, 'The wait for an interrupt to be confirmed: 180000 unless set.'],
    packetRetries: [
      'Repeats (R20, R22, R23)',
      number(0, 100),
      'How often an unconfirmed restart, reset or clear is sent again: once unless set.',
    ],
  }),
  ...group('Transport', {
    blockSize: [
      'Largest block',
      choice(128, 256, 512, 1024, 2048),
      'The most to ask for or agree to: 2048 unless set.',
    ],
    extension: [
      'Our extension',
      EXTENSION,
      "T.70's extended address. A call for another extension is refused.",
    ],
    calledExtension: [
      'Called extension',
      EXTENSION,
      'Picks one of several terminals behind the number.',
    ],
  }),
  ...group('Session', {
    pageWindow: [
      'Page window',
      number(1, 255),
      'How many pages the other terminal may send ahead of our acknowledgements: 20 unless set.',
    ],
  }),
};
