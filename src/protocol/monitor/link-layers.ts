/** Frames in words: LAPB, multilink, unbalanced HDLC and X.445's data link. */
import { hexOctet } from '../core/octets';
import {
  decodeRejection,
  isNumbered,
  type FrameModulo,
  type ReceivedFrame,
} from '../link/frame/frame';
import { MULTILINK_HEADER, type MultilinkFrame } from '../link/frame/multilink-frame';
import { decodeXid } from '../link/frame/xid';
import type { ApsFrame } from '../x445/data-link';
import {
  bits,
  briefHex,
  type Field,
  fieldsOf,
  inWords,
  type Layer,
  malformedLayer,
  payload,
  phrase,
} from './layer';
import { APS_FRAME_LESSON, frameLesson, MULTILINK_LESSONS } from './lessons/link';

const FRAME_NAMES: Record<Exclude<ReceivedFrame['type'], 'invalid'>, string> = {
  I: 'information',
  RR: 'receive ready',
  RNR: 'receive not ready',
  REJ: 'reject; in half duplex, also the usual acknowledgement (T.71 Annex A)',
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

/** By the length of the control field (X.25 §2.3.2.1). */
const CONTROL_BITS = {
  1: { send: 0x0e, receive: 0xe0, poll: 0x10 },
  2: { send: 0xfe, receive: 0xfe, poll: 0x01 },
};

interface FrameContext {
  readonly name: 'LAPB' | 'HDLC';
  readonly modulo: FrameModulo;
  readonly command: boolean;
}

export function frameLayer(frame: ReceivedFrame, octets: Uint8Array, context: FrameContext): Layer {
  const { name, modulo, command } = context;
  if (frame.type === 'invalid') return malformedLayer(name, inWords(frame.rejection), octets);
  const isSarm = name === 'HDLC' && frame.type === 'DM' && command;
  const [type, meaning] = isSarm
    ? (['SARM', 'set asynchronous response mode'] as const)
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
    const masks = CONTROL_BITS[last];
    const typeMask = frame.type === 'I' ? 0x01 : isNumbered(frame) ? 0x0f : 0xef;
    const control = [
      bits(at('Type', type, 1), typeMask),
      ...(frame.type === 'I'
        ? [bits(at('Send number N(S)', frame.sendNumber, 1), masks.send)]
        : []),
      ...(isNumbered(frame)
        ? [bits(at('Receive number N(R)', frame.receiveNumber, last), masks.receive)]
        : []),
      bits(at(command ? 'Poll' : 'Final', Number(frame.pollFinal), last), masks.poll),
    ];
    return [
      at('Address', `${hexOctet(frame.address)}, a ${command ? 'command' : 'response'}`, 0),
      { ...at('Control', `${type}, ${meaning}`, 1, last), fields: control },
      ...informationFields(frame.type, octets.subarray(last + 1)),
    ];
  };
  // REJ is no sign of trouble: on LAPX it is the usual acknowledgement (T.71 Annex A).
  const problem = type === 'SREJ' || type === 'FRMR';
  return { name, summary, lesson: frameLesson(type, name), octets, fields, problem };
}

function informationFields(type: ReceivedFrame['type'], octets: Uint8Array): Field[] {
  if (type === 'FRMR') return rejectionFields(octets);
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

function rejectionFields(octets: Uint8Array): Field[] {
  const report = decodeRejection(octets);
  if (report === undefined) return payload('Information', octets);
  const { control, rejection, sendState, receiveState } = report;
  const masks = CONTROL_BITS[control.length === 2 ? 2 : 1];
  const at = fieldsOf(octets);
  return [
    { name: 'Rejected control field', value: briefHex(control), octets: control },
    bits(at('Send state V(S)', sendState, control.length), masks.send),
    bits(at('Receive state V(R)', receiveState, octets.length - 2), masks.receive),
    bits(at('Reason', inWords(rejection ?? 'unknown'), octets.length - 1), 0x0f),
  ];
}

export function multilinkLayer(frame: MultilinkFrame | undefined, octets: Uint8Array): Layer {
  if (frame === undefined) return malformedLayer('Multilink', 'no control field', octets);
  const summary = frame.type === 'data' ? `MN(S)=${frame.number}` : inWords(frame.type);
  return {
    name: 'Multilink',
    summary,
    lesson: MULTILINK_LESSONS[frame.type],
    octets,
    fields: () => [
      bits(
        fieldsOf(octets)('Control', summary, 0, MULTILINK_HEADER),
        frame.type === 'data' ? 0x0fff : 0xc000,
      ),
      ...payload('Packet', octets.subarray(MULTILINK_HEADER)),
    ],
  };
}

export function apsFrameLayer(frame: ApsFrame | undefined, octets: Uint8Array): Layer {
  if (frame === undefined) return malformedLayer('X.445 link', 'no numbered UI frame', octets);
  const at = fieldsOf(octets);
  return {
    name: 'X.445 link',
    summary: `UI ${frame.sequence}`,
    lesson: APS_FRAME_LESSON,
    octets,
    fields: () => [
      at('Address', hexOctet(octets[0] ?? 0), 0),
      at('Control', `UI, ${FRAME_NAMES.UI}`, 1),
      at('Sequence number', frame.sequence, 2),
      ...payload('Information', frame.data),
    ],
  };
}
