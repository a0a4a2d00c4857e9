/** Frames in words: LAPB, unbalanced HDLC and X.445's data link. */
import { hexOctet } from '../core/octets';
import { isNumbered, type Modulo, type ReceivedFrame } from '../link/frame';
import { decodeXid } from '../link/xid';
import type { ApsFrame } from '../x445/data-link';
import {
  briefHex,
  type Field,
  fieldsOf,
  inWords,
  type Layer,
  malformedLayer,
  payload,
  phrase,
} from './layer';

const FRAME_NAMES: Record<Exclude<ReceivedFrame['type'], 'invalid'>, string> = {
  I: 'information',
  RR: 'receive ready',
  RNR: 'receive not ready',
  REJ: 'reject',
  SREJ: 'selective reject',
  SABM: 'set asynchronous balanced mode',
  SABME: 'set asynchronous balanced mode, modulo 128',
  SNRM: 'set normal response mode',
  SNRME: 'set normal response mode, modulo 128',
  SARME: 'set asynchronous response mode, modulo 128',
  DISC: 'disconnect',
  UA: 'unnumbered acknowledgement',
  DM: 'disconnected mode',
  FRMR: 'frame reject',
  UI: 'unnumbered information',
  XID: 'exchange identification',
  TEST: 'test',
};

export interface FrameContext {
  readonly name: 'LAPB' | 'HDLC';
  readonly modulo: Modulo;
  readonly command: boolean;
}

export function frameLayer(frame: ReceivedFrame, octets: Uint8Array, context: FrameContext): Layer {
  const { name, modulo, command } = context;
  if (frame.type === 'invalid') return malformedLayer(name, inWords(frame.rejection), octets);
  const isSarm = name === 'HDLC' && frame.type === 'DM' && command;
  const [type, meaning] = isSarm
    ? ['SARM', 'set asynchronous response mode']
    : [frame.type, FRAME_NAMES[frame.type]];
  const summary = phrase(
    type,
    frame.type === 'I' && `N(S)=${frame.sendNumber}`,
    isNumbered(frame) && `N(R)=${frame.receiveNumber}`,
    frame.pollFinal && (command ? 'P' : 'F'),
  );
  const fields = (): Field[] => {
    const at = fieldsOf(octets);
    const last = isNumbered(frame) && modulo === 128 ? 2 : 1;
    const control = [
      ...(frame.type === 'I' ? [at('Send number N(S)', frame.sendNumber, 1)] : []),
      ...(isNumbered(frame) ? [at('Receive number N(R)', frame.receiveNumber, last)] : []),
      at(command ? 'Poll' : 'Final', Number(frame.pollFinal), last),
    ];
    return [
      at('Address', `${hexOctet(frame.address)}, a ${command ? 'command' : 'response'}`, 0),
      { ...at('Control', `${type}, ${meaning}`, 1, last), fields: control },
      ...informationFields(frame.type, octets.subarray(last + 1)),
    ];
  };
  // REJ is no sign of trouble: on LAPX it is the usual acknowledgement (T.71 Annex A).
  return { name, summary, octets, fields, problem: type === 'SREJ' || type === 'FRMR' };
}

function informationFields(type: ReceivedFrame['type'], octets: Uint8Array): Field[] {
  if (type === 'FRMR') return [{ name: 'Report', value: briefHex(octets), octets }];
  if (type !== 'XID' || octets.length === 0) return payload('Information', octets);
  const { modulo, fcs, selectiveReject, window, maximumSize } = decodeXid(octets);
  const options = [
    `modulo ${modulo}`,
    `FCS-${fcs}`,
    selectiveReject && 'selective reject',
    window && `window ${window}`,
    maximumSize && `${maximumSize} octets a frame`,
  ];
  return [{ name: 'Options', value: options.filter(Boolean).join(', '), octets }];
}

export function apsFrameLayer(frame: ApsFrame | undefined, octets: Uint8Array): Layer {
  if (frame === undefined) return malformedLayer('X.445 link', 'no numbered UI frame', octets);
  const at = fieldsOf(octets);
  return {
    name: 'X.445 link',
    summary: `UI ${frame.sequence}`,
    octets,
    fields: () => [
      at('Address', hexOctet(octets[0] ?? 0), 0),
      at('Control', `UI, ${FRAME_NAMES.UI}`, 1),
      at('Sequence number', frame.sequence, 2),
      ...payload('Information', frame.data),
    ],
  };
}
