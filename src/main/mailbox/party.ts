/** Whether the terminal of one call is the terminal of another. In doubt it is not. */
import { identifierParts } from '../../protocol/t61/identifier';

/** Where the other end of a call was, as far as anything but its own identifier tells. */
export interface Addresses {
  /** From the Call Request. A network vouches for it; between terminals the caller merely states it. */
  readonly calling?: string | undefined;
  /** The telephone number that the modem reported. */
  readonly callerId?: string | undefined;
  /** The IP address that the connection came from. Any number of terminals may share it. */
  readonly host?: string | undefined;
  /** The number that we called, on a line where a number chooses the terminal. */
  readonly dialled?: string | undefined;
  /** The line on which we called. */
  readonly route?: string | undefined;
  /** Made up for each session, within which there is no doubt. */
  readonly session?: string | undefined;
}

export interface Party {
  /** Its identifier, which anyone can state. */
  readonly peer: string;
  readonly addresses: Addresses;
}

export interface PartyColumns {
  readonly peer: string;
  readonly number: string;
  readonly party: string | null;
}

/** A document from before format version 3 has only its number, which may be of any kind. */
export function storedParty({ peer, number, party }: PartyColumns): Party {
  const addresses =
    party === null
      ? { dialled: number.replace(/\D/g, '') || undefined }
      : (JSON.parse(party) as Addresses);
  return { peer, addresses };
}

/** The identifier and each address that both calls have must agree. With no identifier, one must be there. */
export function isSameParty(earlier: Party, { peer, addresses: b }: Party): boolean {
  const a = earlier.addresses;
  if (bothAre(a.session, b.session)) return true;
  const conflict =
    (['calling', 'callerId', 'host'] as const).some((kind) => differ(a[kind], b[kind])) ||
    !couldBeDialled(a.dialled, b, peer) ||
    !couldBeDialled(b.dialled, a, peer);
  if (conflict || earlier.peer !== peer) return false;
  return namesTerminal(peer) || shareAddress(a, b);
}

/** A terminal that has no identifier may fill the field with blanks, NULs or signs. */
export function namesTerminal(identifier: string): boolean {
  return /[\p{L}\p{N}]/u.test(identifier);
}

function shareAddress(a: Addresses, b: Addresses): boolean {
  if (a.route !== undefined && b.route !== undefined) {
    return a.route === b.route && a.dialled === b.dialled;
  }
  return (['calling', 'callerId'] as const).some(
    (kind) =>
      bothAre(a[kind], b[kind]) || bothAre(a[kind], b.dialled) || bothAre(a.dialled, b[kind]),
  );
}

/** A number is dialled with prefixes, or without its country, so only the ends can be compared. */
function couldBeDialled(dialled: string | undefined, other: Addresses, peer: string): boolean {
  if (dialled === undefined) return true;
  const alike = (a: string, b: string): boolean =>
    a.endsWith(b.replace(/^0+/, '')) || b.endsWith(a.replace(/^0+/, ''));
  // A terminal that has no address of its own states the number in its identifier, real or not.
  const { network, subscriber } = identifierParts(peer);
  const calling = [subscriber, network + subscriber].includes(other.calling ?? '')
    ? undefined
    : other.calling;
  const numbers = [other.dialled, other.callerId, calling].filter((number) => number !== undefined);
  return numbers.length === 0 || numbers.some((number) => alike(number, dialled));
}

function bothAre(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && a === b;
}

function differ(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && a !== b;
}
