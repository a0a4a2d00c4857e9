/** T.62 commands and responses by their own names, which Wireshark does not know. */
import { printable } from '../core/octets';
import { describeSessionReason, describeTermination } from '../t62/faults';
import { isTeletex } from '../t62/negotiation';
import type { DocumentCommand, InvalidPdu, Pdu, DocumentResponse } from '../t62/wire/pdu';
import { decodeUnit } from '../t62/wire/units';
import { type Field, type Layer, malformedLayer, payload, phrase } from './layer';
import { SESSION_LESSONS } from './lessons/teletex';
import { parameterFields } from './session-parameters';

type Named = Pdu | DocumentCommand | DocumentResponse;

const NAMES: Record<Named['kind'], readonly [abbreviation: string, words: string]> = {
  'session-start': ['CSS', 'session start'],
  'session-accept': ['RSSP', 'session accepted'],
  'session-refuse': ['RSSN', 'session refused'],
  'session-end': ['CSE', 'session end'],
  'end-accept': ['RSEP', 'end accepted'],
  'session-abort': ['CSA', 'session abort'],
  'abort-accept': ['RSAP', 'abort accepted'],
  'change-control': ['CSCC', 'change control'],
  'control-accept': ['RSCCP', 'control accepted'],
  command: ['CSUI', 'session user information'],
  response: ['RSUI', 'session user information'],
  'document-start': ['CDS', 'document start'],
  'document-continue': ['CDC', 'document continue'],
  text: ['CDUI', 'document text'],
  'page-boundary': ['CDPB', 'page boundary'],
  'document-end': ['CDE', 'document end'],
  resynchronize: ['CDR', 'resynchronize'],
  discard: ['CDD', 'discard'],
  'capability-list': ['CDCL', 'capability list'],
  'page-accept': ['RDPBP', 'page accepted'],
  'page-refuse': ['RDPBN', 'page refused'],
  'document-accept': ['RDEP', 'document accepted'],
  'resynchronize-accept': ['RDRP', 'resynchronize accepted'],
  'discard-accept': ['RDDP', 'discard accepted'],
  'capability-answer': ['RDCLP', 'capability answer'],
  'general-reject': ['RDGR', 'general reject'],
};

const PROBLEMS: readonly Named['kind'][] = [
  'session-refuse',
  'session-abort',
  'resynchronize',
  'page-refuse',
  'general-reject',
];

export function sessionLayer(pdu: Pdu | InvalidPdu, octets: Uint8Array): Layer {
  if (pdu.kind === 'invalid') return malformedLayer('T.62', pdu.problem, octets);
  const inner =
    pdu.kind === 'command' ? pdu.command : pdu.kind === 'response' ? pdu.response : undefined;
  const main = inner ?? pdu;
  const detail = details(main);
  return {
    name: 'T.62',
    summary: phrase(...NAMES[main.kind], detail && `(${printable(detail)})`),
    lesson: SESSION_LESSONS[main.kind],
    octets,
    problem: PROBLEMS.includes(main.kind),
    fields: () => unitFields(inner ? [pdu, inner] : [pdu], octets),
  };
}

function details(pdu: Named): string | undefined {
  switch (pdu.kind) {
    case 'session-start':
      return isTeletex(pdu) ? pdu.reference.calling?.trim() : 'X.225, but not Teletex';
    case 'session-accept':
      return pdu.reference.called?.trim();
    case 'session-abort':
      return describeTermination(pdu.termination);
    case 'document-start':
    case 'document-continue':
      return pdu.continuation
        ? `document ${Number(pdu.continuation.number)} after page ${Number(pdu.continuation.checkpoint)}`
        : `document ${Number(pdu.number)}`;
    case 'page-boundary':
    case 'page-accept':
    case 'document-end':
    case 'document-accept':
      return `page ${Number(pdu.checkpoint)}`;
    case 'session-refuse':
    case 'page-refuse':
    case 'resynchronize':
    case 'discard':
      return pdu.reason === undefined ? undefined : describeSessionReason(pdu.reason);
    default:
      return undefined;
  }
}

/** One field for each PDU in the service data unit, with its parameters beneath it. */
function unitFields([pdu, ...others]: readonly Named[], octets: Uint8Array): Field[] {
  const unit = decodeUnit(octets);
  if (pdu === undefined || unit === undefined) return payload('Text', octets);
  const [name, value] = NAMES[pdu.kind];
  return [
    { name, value, octets: unit.whole, fields: parameterFields(unit.value) },
    ...unitFields(others, octets.subarray(unit.whole.length)),
  ];
}
