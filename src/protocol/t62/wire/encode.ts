/** A PDU as the octets of one transport service data unit. Parameters go in rising order of code. */
import { concat, latin1Octets, NO_OCTETS } from '../../core/octets';
import {
  CAPABILITY_CODES,
  COMMAND_CODES,
  DOCUMENT_TYPE_CODES,
  GROUP,
  PARAMETER,
  RESPONSE_CODES,
  SESSION_CODES,
} from './codes';
import type {
  DocumentCommand,
  DocumentOpening,
  Pdu,
  DocumentResponse,
  SessionOpening,
} from './pdu';
import { encodeUnit } from './units';
import type { Capability, SessionReference } from '../user';
import { encodeInactivity, encodeStorage, joinCapabilities } from './values';

export function encodePdu(pdu: Pdu): Uint8Array {
  const parts = [encodeUnit(SESSION_CODES[pdu.kind], concat(sessionParameters(pdu)))];
  if (pdu.kind === 'command' && pdu.command !== undefined) {
    const { command } = pdu;
    parts.push(encodeUnit(COMMAND_CODES[command.kind], concat(commandParameters(command))));
    // The text runs to the end of the service data unit, outside every length indicator.
    if (command.kind === 'text') parts.push(command.text);
  } else if (pdu.kind === 'response' && pdu.response !== undefined) {
    const { response } = pdu;
    parts.push(encodeUnit(RESPONSE_CODES[response.kind], concat(responseParameters(response))));
  }
  return concat(parts);
}

function sessionParameters(pdu: Pdu): Uint8Array[] {
  switch (pdu.kind) {
    case 'session-start':
    case 'session-accept':
      return sessionOpening(pdu);
    case 'session-refuse':
      return [parameter(PARAMETER.reason, concat([[pdu.reason], latin1Octets(pdu.text ?? '')]))];
    case 'session-end':
    case 'session-abort':
      return [octet(PARAMETER.termination, pdu.termination)];
    case 'response':
      return [flag(PARAMETER.control, pdu.wantsControl)];
    default:
      return [];
  }
}

function sessionOpening(pdu: SessionOpening): Uint8Array[] {
  return [
    group(GROUP.sessionReference, sessionReference(pdu.reference)),
    group(GROUP.sessionCapabilities, [octet(PARAMETER.window, pdu.window)]),
    octet(PARAMETER.service, pdu.service),
    flag(PARAMETER.control, pdu.wantsControl),
    inactivity(pdu.inactivity),
    capabilities(pdu.capabilities),
  ];
}

function commandParameters(command: DocumentCommand): Uint8Array[] {
  switch (command.kind) {
    case 'document-start':
    case 'document-continue':
      return documentOpening(command);
    case 'text':
      return [];
    case 'page-boundary':
    case 'document-end':
      return [text(PARAMETER.checkpoint, command.checkpoint)];
    case 'resynchronize':
    case 'discard':
      return [octet(PARAMETER.reason, command.reason)];
    case 'capability-list':
      return [
        inactivity(command.inactivity),
        parameter(PARAMETER.storage, command.storage && encodeStorage(command.storage)),
        capabilities(command.capabilities),
      ];
  }
}

function documentOpening({
  continuation,
  number,
  type,
  forTelex,
  needs,
}: DocumentOpening): Uint8Array[] {
  return [
    group(GROUP.continuation, [
      ...sessionReference(continuation?.session ?? {}),
      text(PARAMETER.document, continuation?.number),
      text(PARAMETER.checkpoint, continuation?.checkpoint),
    ]),
    octet(PARAMETER.interworking, forTelex ? 1 : undefined),
    text(PARAMETER.document, number),
    octet(PARAMETER.documentType, type === 'normal' ? undefined : DOCUMENT_TYPE_CODES[type]),
    capabilities(needs),
  ];
}

function responseParameters(response: DocumentResponse): Uint8Array[] {
  switch (response.kind) {
    case 'page-accept':
      return [
        text(PARAMETER.checkpoint, response.checkpoint),
        octet(PARAMETER.jeopardized, Number(response.jeopardized)),
      ];
    case 'document-accept':
      return [text(PARAMETER.checkpoint, response.checkpoint)];
    case 'page-refuse':
      return [octet(PARAMETER.reason, response.reason)];
    case 'capability-answer':
      return [
        inactivity(response.inactivity),
        flag(PARAMETER.acceptance, response.acceptsAll),
        parameter(PARAMETER.storage, response.storage && encodeStorage(response.storage)),
        capabilities(response.capabilities),
      ];
    case 'general-reject':
      return [parameter(PARAMETER.reflected, response.reflected)];
    default:
      return [];
  }
}

function sessionReference(reference: Partial<SessionReference>): Uint8Array[] {
  const parts = ['called', 'calling', 'dateTime', 'additional'] as const;
  return parts.map((part) => text(PARAMETER[part], reference[part]));
}

function capabilities(list: readonly Capability[]): Uint8Array {
  const kinds = Object.keys(CAPABILITY_CODES) as Capability['kind'][];
  const parameters = kinds.map((kind) => {
    const values = list.filter((item) => item.kind === kind).map((item) => item.value);
    return parameter(CAPABILITY_CODES[kind], joinCapabilities(kind, values));
  });
  return group(GROUP.terminalCapabilities, parameters);
}

function inactivity(seconds: number | undefined): Uint8Array {
  return octet(PARAMETER.inactivity, seconds && encodeInactivity(seconds));
}

/** A parameter or group with nothing in it is left out. */
function parameter(code: number, value: ArrayLike<number> | undefined): Uint8Array {
  return value?.length ? encodeUnit(code, value) : NO_OCTETS;
}

function group(code: number, parameters: Uint8Array[]): Uint8Array {
  return parameter(code, concat(parameters));
}

function octet(code: number, value: number | undefined): Uint8Array {
  return parameter(code, value === undefined ? [] : [value]);
}

function flag(code: number, set: boolean | undefined): Uint8Array {
  return parameter(code, set ? [1] : []);
}

function text(code: number, value = ''): Uint8Array {
  return parameter(code, latin1Octets(value));
}
