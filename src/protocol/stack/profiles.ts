/** The one table that says which layers lie between the line and T.70 on each kind of network. */

export interface Profile {
  /** What the line is connected to, in plain words. */
  readonly title: string;
  /** The layers and their standard, for those who know. */
  readonly layers: string;
  readonly link: LinkKind;
  readonly network: 'x25' | 'circuit' | 'aps' | 'rfc1006';
  /** A terminal that faces a network is the DTE, whichever of the two placed the call. */
  readonly facing: 'terminal' | 'network';
  /** X.445's mode letter: the caller names it in a selection string before the link starts. */
  readonly selection?: 'A' | 'H' | 'X';
  /** T.90 lets a caller use modulo 128 on the link, and has its own packet sizes. */
  readonly isdn?: true;
  /** The virtual calls carry CLNP's datagrams, and transport class 4 takes T.70's place. */
  readonly connectionless?: true;
}

export type LinkKind = 'lapb' | 'lapx' | 'multilink' | 'multipoint' | 'aps-frames' | 'tcp-records';

const TABLE = {
  lapx: {
    title: 'Another terminal, by half-duplex modem',
    layers: 'LAPX (T.71) and X.25 on the telephone network (T.70 §3.2)',
    link: 'lapx',
    network: 'x25',
    facing: 'terminal',
  },
  lapb: {
    title: 'Another terminal, by full-duplex modem or cable',
    layers: 'LAPB and X.25 on the telephone network (T.70 §3.2)',
    link: 'lapb',
    network: 'x25',
    facing: 'terminal',
  },
  pspdn: {
    title: 'A packet network or an exchange',
    layers: 'LAPB and X.25 as a DTE facing a DCE (T.70 §3.1)',
    link: 'lapb',
    network: 'x25',
    facing: 'network',
  },
  cspdn: {
    title: 'Another terminal, over a circuit-switched data network',
    layers: 'LAPB and the two-octet network header (T.70 §3.3)',
    link: 'lapb',
    network: 'circuit',
    facing: 'terminal',
  },
  isdn: {
    title: 'Another terminal, through an ISDN adapter',
    layers: 'X.75 and ISO 8208 on a B channel (T.90)',
    link: 'lapb',
    network: 'x25',
    facing: 'terminal',
    isdn: true,
  },
  'aps-v42': {
    title: 'An X.445 station, by error-correcting modem',
    layers: 'APS data link and network protocols (X.445 §5.2.1)',
    link: 'aps-frames',
    network: 'aps',
    facing: 'terminal',
    selection: 'A',
  },
  'aps-lapb': {
    title: 'An X.445 station, with LAPB correcting errors',
    layers: 'LAPB and the APS network protocol (X.445 §5.2.2)',
    link: 'lapb',
    network: 'aps',
    facing: 'terminal',
    selection: 'H',
  },
  'aps-x25': {
    title: 'An X.445 station, with X.25',
    layers: 'LAPB and X.25 (X.445 §5.2.3)',
    link: 'lapb',
    network: 'x25',
    facing: 'terminal',
    selection: 'X',
  },
  clnp: {
    title: 'An OSI end system, by datagrams',
    layers: 'LAPB, X.25, CLNP (ISO 8473) and transport class 4 (ISO 8073)',
    link: 'lapb',
    network: 'x25',
    facing: 'terminal',
    connectionless: true,
  },
  multilink: {
    title: 'An exchange, over several lines at once',
    layers: 'The multilink procedure (ISO 7776 §6) and X.25 as a DTE',
    link: 'multilink',
    network: 'x25',
    facing: 'network',
  },
  multipoint: {
    title: 'An exchange, on a line shared with other terminals',
    layers: 'A secondary station in NRM or ARM (ECMA-60) and X.25 as a DTE',
    link: 'multipoint',
    network: 'x25',
    facing: 'network',
  },
  xot: {
    title: 'An X.25 network or terminal on the Internet',
    layers: 'X.25 over TCP (RFC 1613)',
    link: 'tcp-records',
    network: 'x25',
    facing: 'terminal',
  },
  rfc1006: {
    title: 'An OSI host or terminal on the Internet',
    layers: 'Transport blocks over TCP (RFC 1006)',
    link: 'tcp-records',
    network: 'rfc1006',
    facing: 'terminal',
  },
} satisfies Record<string, Profile>;

export type ProfileName = keyof typeof TABLE;

export const PROFILES: Readonly<Record<ProfileName, Profile>> = TABLE;

export const PROFILE_NAMES = Object.keys(TABLE) as readonly ProfileName[];

export function isHalfDuplex(name: ProfileName): boolean {
  const { link } = PROFILES[name];
  return link === 'lapx' || link === 'multipoint';
}
