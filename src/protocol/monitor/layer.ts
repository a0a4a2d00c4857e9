/** What the dissector makes of one layer's unit, and the pieces that each layer's description is built from. */
import { hexOctet, toHex } from '../core/octets';

export type LayerName =
  | 'Call'
  | 'AT'
  | 'SIP'
  | 'LAPB'
  | 'HDLC'
  | 'Multilink'
  | 'X.445 link'
  | 'X.25'
  | 'X.75'
  | 'X.29'
  | 'X.445'
  | 'T.70 network'
  | 'CLNP'
  | 'ES-IS'
  | 'T.70'
  | 'Class 4'
  | 'T.62'
  | 'T.61'
  | 'i-Telex'
  | 'ITA2'
  | 'T.150 block'
  | 'T.150'
  | 'Data';

/** What a kind of unit is for, in a sentence, and where its standard says so. */
export type Lesson = readonly [sentence: string, clause?: string];

export interface Layer {
  readonly name: LayerName;
  readonly summary: string;
  readonly lesson: Lesson;
  /** The layer's whole unit: a view of the frame, unless it was joined from several. */
  readonly octets: Uint8Array;
  /** It is malformed, or it reports an error. */
  readonly problem?: boolean;
  /** Worked out only for a frame that someone opens. */
  fields(): Field[];
}

export interface Field {
  readonly name: string;
  readonly value: string;
  /** A view of the layer's octets, which is how its place is known. */
  readonly octets: Uint8Array;
  /** The bits that it has of its one or two octets, the first octet's being the high ones. */
  readonly mask?: number;
  readonly fields?: readonly Field[];
}

const OCTETS_SHOWN = 16;

/** Makes the fields of a unit by their position in it. */
export function fieldsOf(
  unit: Uint8Array,
): (name: string, value: string | number, start: number, length?: number) => Field {
  return (name, value, start, length = 1) => ({
    name,
    value: String(value),
    octets: unit.subarray(start, start + length),
  });
}

/** A field that shares its octets with others. */
export function bits(field: Field, mask: number): Field {
  return { ...field, mask };
}

/** The field for what a unit carries, if it carries anything. */
export function payload(name: string, octets: Uint8Array): Field[] {
  return octets.length === 0 ? [] : [{ name, value: countOctets(octets), octets }];
}

export function countOctets({ length }: Uint8Array): string {
  return length === 1 ? '1 octet' : `${length} octets`;
}

export function briefHex(octets: Uint8Array): string {
  return toHex(octets.subarray(0, OCTETS_SHOWN)) + (octets.length > OCTETS_SHOWN ? ' …' : '');
}

/** `words (1F)` */
export function coded(words: string, code: number | undefined): string {
  return `${words} (${hexOctet(code ?? 0)})`;
}

/** Joins the parts that apply. */
export function phrase(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** `page-boundary` as `page boundary`. */
export function inWords(name: string): string {
  return name.replaceAll('-', ' ');
}

export function malformedLayer(name: LayerName, problem: string, octets: Uint8Array): Layer {
  return {
    name,
    summary: `Malformed: ${problem}`,
    lesson: [`These octets stand where ${name} belongs, but break its rules.`],
    octets,
    problem: true,
    fields: () => [{ name: 'Octets', value: briefHex(octets), octets }],
  };
}

/** What belongs to no protocol that we know. */
export function dataLayer(octets: Uint8Array): Layer {
  return {
    name: 'Data',
    summary: `${countOctets(octets)}: ${briefHex(octets)}`,
    lesson: ['Octets of a protocol that the monitor does not know, or whose start it missed.'],
    octets,
    fields: () => payload('Data', octets),
  };
}
