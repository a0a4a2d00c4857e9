import { type Direction, otherEnd, type Role } from '../core/services';
import type { Traffic, Wire } from '../core/traffic';

/** One piece of traffic, live or from a capture. */
export interface Observation {
  /** Tells apart the connected lines, each of which is followed by itself. */
  readonly connection: number;
  /** What the user calls the line. */
  readonly line?: string;
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly wire: Wire;
  readonly traffic: Traffic;
}

/** Which end sent it. What is damaged was always received. */
export function senderOf({ wire, traffic }: Observation): Role {
  const sent = traffic.kind !== 'damaged' && traffic.direction === 'sent';
  return sent ? wire.role : otherEnd(wire.role);
}

export function directionOf(sender: Role, wire: Wire): Direction {
  return sender === wire.role ? 'sent' : 'received';
}
