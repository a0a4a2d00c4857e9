/**
 * Who sent each turn of a half-duplex call, when both ends are on one track. Most frames are only
 * ever commands or only ever responses, and then the address tells. The other turns go by their
 * level, if the ends differ in that, and otherwise the ends are taken to alternate.
 */
import { sameOctets } from '../../core/octets';
import { otherEnd, type Role } from '../../core/services';
import { decodeFrame } from '../../link/frame/frame';
import { isCallersAddress } from '../link-reader';
import type { Overheard, OverheardTurn } from './eavesdropper';

const IS_COMMAND: Partial<Record<string, boolean>> = {
  I: true,
  SABM: true,
  SABME: true,
  DISC: true,
  UA: false,
  DM: false,
  FRMR: false,
};
/** In dB: levels that differ by more are not of the same source. */
const DISTINCT = 3;
/** In milliseconds. */
const LONGEST_ECHO = 1500;

function senderByAddress({ frames }: OverheardTurn): Role | undefined {
  for (const { octets } of frames) {
    const { type, address } = decodeFrame(octets, 8);
    const command = IS_COMMAND[type];
    if (command !== undefined) return isCallersAddress(address) === command ? 'called' : 'caller';
  }
  return undefined;
}

/** Echoes are left out. */
export function withSenders(turns: readonly OverheardTurn[]): [OverheardTurn, Role][] {
  const repeats = (at: number): boolean => {
    const earlier = turns.slice(Math.max(0, at - 2), at).flatMap(({ frames }) => frames);
    const heardBefore = ({ time, octets }: Overheard): boolean =>
      earlier.some((frame) => time - frame.time < LONGEST_ECHO && sameOctets(frame.octets, octets));
    return turns[at]?.frames.every(heardBefore) ?? false;
  };
  const levelOf = (role: Role): number => {
    const own = turns.filter((turn, at) => senderByAddress(turn) === role && !repeats(at));
    return own.map(({ level }) => level).sort((a, b) => a - b)[own.length >> 1] ?? Infinity;
  };
  const [caller, called] = [levelOf('caller'), levelOf('called')];
  let last: Role = 'called';
  return turns.flatMap((turn, at): [OverheardTurn, Role][] => {
    const [fromCaller, fromCalled] = [Math.abs(turn.level - caller), Math.abs(turn.level - called)];
    if (Math.min(fromCaller, fromCalled) > DISTINCT && repeats(at)) return [];
    const nearer = fromCaller < fromCalled ? 'caller' : 'called';
    last =
      senderByAddress(turn) ?? (Math.abs(caller - called) > DISTINCT ? nearer : otherEnd(last));
    return [[turn, last]];
  });
}
