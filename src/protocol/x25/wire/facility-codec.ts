/**
 * The facility field (X.25 §7.1) and X.75's utility field. The top two bits of a code give the
 * length of its parameter, so a field can be read past codes that are not known.
 */
import { concat } from '../../core/octets';
import { Diagnostic } from './diagnostics';
import { Marker, type Facilities, type UnknownFacility } from './facilities';
import {
  DTE_CODINGS,
  SHARED_CODINGS,
  SUBSCRIBER_CODINGS,
  UTILITY_CODINGS,
  type Coding,
} from './facility-table';

const MARKER_CODE = 0x00;
/** Announces that the next octet is a code of a further set. */
const EXTENSION_CODE = 0xff;
/** Class D: a length octet follows the code. */
const VARIABLE_LENGTH = 0xc0;

export interface FieldKind {
  /** The codings before any marker. */
  readonly codings: readonly Coding[];
  /** Whether the field has DTE facilities and keeps elements that are not known. */
  readonly forUsers: boolean;
}

export const X25_FACILITIES: FieldKind = {
  codings: [...SHARED_CODINGS, ...SUBSCRIBER_CODINGS],
  forUsers: true,
};
export const X75_UTILITIES: FieldKind = {
  codings: [...UTILITY_CODINGS, ...SHARED_CODINGS],
  forUsers: false,
};
export const X75_FACILITIES: FieldKind = { codings: [], forUsers: true };

function codingsAfter(marker: number | undefined, kind: FieldKind): readonly Coding[] {
  if (marker === undefined) return kind.codings;
  return marker === Marker.dte && kind.forUsers ? DTE_CODINGS : [];
}

/** The facilities, or the diagnostic that Table C.3 gives for the field. */
export function decodeFacilities(field: Uint8Array, kind: FieldKind): Facilities | number {
  let facilities: Facilities = {};
  let marker: number | undefined;
  const unknown: UnknownFacility[] = [];
  const seen = new Set<Coding>();
  for (let start = 0; start < field.length;) {
    let at = start;
    while (field[at] === EXTENSION_CODE) at += 1;
    const code = field[at++] ?? 0;
    const length = code >= VARIABLE_LENGTH ? (field[at++] ?? 0) : (code >> 6) + 1;
    const end = at + length;
    if (end > field.length) return Diagnostic.invalidFacilityLength;

    const coding = codingsAfter(marker, kind).find((known) => known.code === field[start]);
    if (field[start] === MARKER_CODE) {
      marker = field[at];
    } else if (coding) {
      if (seen.has(coding) && !coding.repeatable) return Diagnostic.duplicateFacility;
      seen.add(coding);
      const read = coding.read(field.subarray(at, end), facilities);
      if (!read) return Diagnostic.facilityParameterNotAllowed;
      facilities = { ...facilities, ...read };
    } else if (kind.forUsers) {
      unknown.push({ marker, octets: field.slice(start, end) });
    }
    start = end;
  }
  return unknown.length > 0 ? { ...facilities, unknown } : facilities;
}

/** X.25's own facilities come first and the DTE facilities last. */
const MARKER_ORDER = [undefined, Marker.callingNetwork, Marker.calledNetwork, Marker.dte];

export function encodeFacilities(facilities: Facilities, kind: FieldKind): Uint8Array {
  const unknown = kind.forUsers ? (facilities.unknown ?? []) : [];
  return concat(
    MARKER_ORDER.flatMap((marker) => {
      const elements = [
        ...codingsAfter(marker, kind).flatMap(({ code, write }) =>
          write(facilities).map((value) =>
            concat([code >= VARIABLE_LENGTH ? [code, value.length] : [code], value]),
          ),
        ),
        ...unknown.filter((element) => element.marker === marker).map(({ octets }) => octets),
      ];
      if (marker === undefined || elements.length === 0) return elements;
      return [Uint8Array.of(MARKER_CODE, marker), ...elements];
    }),
  );
}
