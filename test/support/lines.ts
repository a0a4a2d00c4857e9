import { PROFILE_NAMES, PROFILES } from '../../src/protocol/stack/profiles';

/** Every profile, and then the options that change what is on the wire. */
export const LINES = [
  ...PROFILE_NAMES.map((stack) => ({ stack, ...(stack === 'multipoint' && { station: 5 }) })),
  { stack: 'lapx', framing: 'sync' },
  { stack: 'lapx', modem: 'v80' },
  { stack: 'lapx', modem: 'none' },
  { stack: 'lapb', modem: 'v80' },
  { stack: 'lapb', modem: 'none', framing: 'sync', fcs: 32 },
  { stack: 'lapb', modulo: 128, window: 20, selectiveReject: true, fcs: 32, xid: true },
  { stack: 'isdn', modulo: 128, packetModulo: 128, packetWindow: 30, packetSize: 256 },
  { stack: 'lapb', packetSize: 16, packetWindow: 1, blockSize: 128, window: 1 },
  { stack: 'lapb', permanentChannel: 1 },
  { stack: 'lapb', channels: '5-9', address: '26245', nsap: '49.0001', extension: '7' },
  { stack: 'xot', permanentChannel: 3 },
  { stack: 'clnp', packetSize: 128, packetWindow: 2, blockSize: 512, permanentChannel: 2 },
  { stack: 'cspdn', frameSize: 131 },
  { stack: 'aps-v42', transparency: '7-bit' },
  { stack: 'aps-lapb', transparency: '7-bit', format: '7E1' },
  { stack: 'aps-x25', transparency: '8-bit' },
];

/** These trust the line beneath them, so their fault is a cut. */
export const mendsErrors = ({ stack }) =>
  !['tcp-records', 'aps-frames'].includes(PROFILES[stack].link);
