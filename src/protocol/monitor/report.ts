/** A dissection as plain data, for the monitor's window and for `teletex decode --json`. */
import type { Direction, Role } from '../core/services';
import type { Dissection } from './dissector';
import { briefHex, countOctets, type Field, type LayerName, type Lesson } from './layer';
import { directionOf, senderOf } from './observation';
import { REMARKS } from './remarks';

/** One rung of the ladder. */
export interface FrameSummary {
  readonly connection: number;
  /** The line or the exchange's port, which a capture does not name. */
  readonly line?: string;
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly from: Role;
  readonly direction: Direction;
  readonly kind: Dissection['kind'];
  readonly opensTurn: boolean;
  readonly problem: boolean;
  readonly length: number;
  readonly layers: readonly { readonly name: LayerName; readonly summary: string }[];
}

interface LayerReport {
  readonly name: LayerName;
  readonly summary: string;
  readonly lesson: Lesson;
  /** Set on a unit that was joined from several frames. Its ranges, and those above it, count in these octets. */
  readonly joined?: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly fields: readonly FieldReport[];
}

export interface FieldReport {
  readonly name: string;
  readonly value: string;
  /** From 0, with `end` just past the last octet. */
  readonly start: number;
  readonly end: number;
  /** The bits that it has of its octets, if not all. */
  readonly mask?: number;
  readonly fields?: readonly FieldReport[];
}

export function summarize({
  observation,
  kind,
  opensTurn,
  octets,
  layers,
}: Dissection): FrameSummary {
  const from = senderOf(observation);
  const wrong = kind !== 'unit' && kind !== 'idle-turn';
  return {
    connection: observation.connection,
    ...(observation.line !== undefined && { line: observation.line }),
    time: observation.time,
    from,
    direction: directionOf(from, observation.wire),
    kind,
    opensTurn,
    problem: wrong || layers.some((layer) => layer.problem),
    length: octets.length,
    layers: layers.map(({ name, summary }) => ({ name, summary })),
  };
}

export function summaryLine({ kind, octets, layers }: Dissection): string {
  const parts = layers.map(({ name, summary }) => `${name} ${summary}`);
  if (kind === 'damaged') parts.push(`${countOctets(octets)}: ${briefHex(octets)}`);
  return [REMARKS[kind], ...parts].filter(Boolean).join(' | ');
}

export function reportLayers({ octets, layers }: Dissection): LayerReport[] {
  let base = octets;
  return layers.map((layer) => {
    const joined = !contains(base, layer.octets);
    if (joined) base = layer.octets;
    return {
      name: layer.name,
      summary: layer.summary,
      lesson: layer.lesson,
      ...(joined && { joined: base }),
      ...rangeIn(base, layer.octets),
      fields: layer.fields().map((field) => reportField(field, base)),
    };
  });
}

function reportField(
  { name, value, octets, mask, fields = [] }: Field,
  base: Uint8Array,
): FieldReport {
  const inner = fields.map((field) => reportField(field, base));
  return {
    name,
    value,
    ...rangeIn(base, octets),
    ...(mask !== undefined && { mask }),
    ...(inner.length > 0 && { fields: inner }),
  };
}

function rangeIn(base: Uint8Array, part: Uint8Array): { start: number; end: number } {
  const start = part.byteOffset - base.byteOffset;
  return { start, end: start + part.length };
}

function contains(base: Uint8Array, part: Uint8Array): boolean {
  const { start, end } = rangeIn(base, part);
  return base.buffer === part.buffer && start >= 0 && end <= base.length;
}
