/**
 * One transport service data unit as a PDU. Unknown parameters, empty optional ones and reserved
 * bits are skipped, and what an X.225 stack leaves out (08, 2E, the identifiers) is not missed.
 */
import { hexOctet, latin1Text, NO_OCTETS } from '../../core/octets';
import {
  CAPABILITY_CODES,
  COMMAND_CODES,
  DOCUMENT_TYPE_CODES,
  GROUP,
  nameOfCode,
  PARAMETER,
  REASON,
  RESPONSE_CODES,
  SESSION_CODES,
  TERMINATION,
} from './codes';
import type {
  DocumentCommand,
  Digits,
  InvalidPdu,
  Continuation,
  Negotiation,
  Pdu,
  DocumentResponse,
} from './pdu';
import { decodeUnit, decodeUnits, type Unit } from './units';
import type { Capability, SessionReference } from '../user';
import { decodeInactivity, decodeStorage, splitCapabilities } from './values';

/** No identifier, date or refusal text needs more, so no more is kept. */
const LONGEST_TEXT = 69;
const BAD_LENGTHS = 'lengths that do not add up';

/** Thrown and caught within this file, so that each PDU reads as the list of its parameters. */
class Malformed extends Error {}

export function decodePdu(octets: Uint8Array): Pdu | InvalidPdu {
  let inCommand = false;
  try {
    const { kind, parameters, rest } = open(SESSION_CODES, octets);
    inCommand = kind === 'command';
    return sessionPdu(kind, parameters, rest);
  } catch (error) {
    if (error instanceof Malformed) return { kind: 'invalid', problem: error.message, inCommand };
    throw error;
  }
}

function open<Kind extends string>(
  codes: Readonly<Record<Kind, number>>,
  octets: Uint8Array,
): { kind: Kind; parameters: Parameters; rest: Uint8Array } {
  const unit = decodeUnit(octets);
  if (unit === undefined) throw new Malformed(BAD_LENGTHS);
  const kind = nameOfCode(codes, unit.code);
  if (kind === undefined) throw new Malformed(`the unknown code ${hexOctet(unit.code)}`);
  const rest = octets.subarray(unit.whole.length);
  const goesOn = kind === 'command' || kind === 'response' || kind === 'text';
  if (rest.length > 0 && !goesOn) throw new Malformed(BAD_LENGTHS);
  return { kind, parameters: new Parameters(unit.value), rest };
}

function sessionPdu(kind: Pdu['kind'], parameters: Parameters, rest: Uint8Array): Pdu {
  switch (kind) {
    case 'session-start':
    case 'session-accept':
      return {
        kind,
        reference: sessionReference(parameters.group(GROUP.sessionReference)),
        service: parameters.octet(PARAMETER.service),
        window: parameters.group(GROUP.sessionCapabilities).octet(PARAMETER.window) || undefined,
        wantsControl: parameters.flag(PARAMETER.control),
        inactivity: decodeInactivity(parameters.octet(PARAMETER.inactivity)),
        functions: parameters.value(PARAMETER.functions)?.reduce((all, low) => (all << 8) | low),
        capabilities: capabilities(parameters),
      };
    case 'session-refuse': {
      const reason = parameters.octet(PARAMETER.reason) ?? REASON.none;
      const words = parameters.value(PARAMETER.reason)?.subarray(1, 1 + LONGEST_TEXT);
      return {
        kind,
        reason,
        text: words && reason === REASON.textFollows ? latin1Text(words) : '',
      };
    }
    case 'session-end':
    case 'session-abort': {
      const termination = parameters.octet(PARAMETER.termination) ?? TERMINATION.clearTransport;
      return { kind, termination };
    }
    case 'command':
      return { kind, command: rest.length > 0 ? command(rest) : undefined };
    case 'response': {
      const wantsControl = parameters.flag(PARAMETER.control);
      return { kind, wantsControl, response: rest.length > 0 ? response(rest) : undefined };
    }
    default:
      return { kind };
  }
}

function command(octets: Uint8Array): DocumentCommand {
  const { kind, parameters, rest } = open(COMMAND_CODES, octets);
  switch (kind) {
    case 'document-start':
    case 'document-continue':
      return {
        kind,
        continuation:
          kind === 'document-continue'
            ? continuation(parameters.group(GROUP.continuation))
            : undefined,
        number: parameters.digits('document'),
        type: nameOfCode(DOCUMENT_TYPE_CODES, parameters.octet(PARAMETER.documentType)) ?? 'normal',
        needs: capabilities(parameters),
      };
    case 'text':
      return { kind, text: rest };
    case 'page-boundary':
    case 'document-end':
      return { kind, checkpoint: parameters.digits('checkpoint') };
    case 'resynchronize':
    case 'discard':
      return { kind, reason: parameters.octet(PARAMETER.reason) };
    case 'capability-list':
      return { kind, ...negotiation(parameters) };
  }
}

function response(octets: Uint8Array): DocumentResponse {
  const { kind, parameters } = open(RESPONSE_CODES, octets);
  switch (kind) {
    case 'page-accept': {
      const jeopardized = parameters.flag(PARAMETER.jeopardized);
      return { kind, checkpoint: parameters.digits('checkpoint'), jeopardized };
    }
    case 'document-accept':
      return { kind, checkpoint: parameters.digits('checkpoint') };
    case 'page-refuse':
      return { kind, reason: parameters.octet(PARAMETER.reason) ?? REASON.none };
    case 'capability-answer':
      return {
        kind,
        acceptsAll: parameters.flag(PARAMETER.acceptance),
        ...negotiation(parameters),
      };
    case 'general-reject':
      return { kind, reflected: parameters.value(PARAMETER.reflected) ?? NO_OCTETS };
    default:
      return { kind };
  }
}

function continuation(group: Parameters): Continuation {
  return {
    session: sessionReference(group),
    number: group.digits('document'),
    checkpoint: group.digits('checkpoint'),
  };
}

function sessionReference(group: Parameters): Partial<SessionReference> {
  return {
    called: group.text(PARAMETER.called),
    calling: group.text(PARAMETER.calling),
    dateTime: group.text(PARAMETER.dateTime),
    additional: group.text(PARAMETER.additional),
  };
}

function negotiation(parameters: Parameters): Negotiation {
  return {
    inactivity: decodeInactivity(parameters.octet(PARAMETER.inactivity)),
    storage: decodeStorage(parameters.value(PARAMETER.storage)),
    capabilities: capabilities(parameters),
  };
}

function capabilities(parameters: Parameters): Capability[] {
  return parameters.group(GROUP.terminalCapabilities).units.flatMap(({ code, value }) => {
    const kind = nameOfCode(CAPABILITY_CODES, code);
    return kind === undefined ? [] : splitCapabilities(kind, value);
  });
}

/** The parameters of one PDU or group. */
class Parameters {
  readonly units: readonly Unit[];

  constructor(octets: Uint8Array) {
    const units = decodeUnits(octets);
    if (units === undefined) throw new Malformed(BAD_LENGTHS);
    this.units = units;
  }

  value(code: number): Uint8Array | undefined {
    return this.units.find((unit) => unit.code === code && unit.value.length > 0)?.value;
  }

  group(code: number): Parameters {
    return new Parameters(this.value(code) ?? NO_OCTETS);
  }

  octet(code: number): number | undefined {
    return this.value(code)?.[0];
  }

  /** Bit 1 */
  flag(code: number): boolean {
    return ((this.octet(code) ?? 0) & 1) === 1;
  }

  text(code: number): string | undefined {
    const value = this.value(code);
    return value && latin1Text(value.subarray(0, LONGEST_TEXT));
  }

  /** A mandatory number. */
  digits(name: 'document' | 'checkpoint'): Digits {
    const digits = this.text(PARAMETER[name]) ?? '';
    if (!/^\d{1,6}$/.test(digits)) throw new Malformed(`a missing or invalid ${name} number`);
    return digits;
  }
}
