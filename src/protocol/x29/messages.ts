/** X.29's PAD messages, which travel in data packets with the Q bit set. */
import { concat } from '../core/octets';

const CODES = {
  indication: 0x00,
  'invitation-to-clear': 0x01,
  set: 0x02,
  break: 0x03,
  read: 0x04,
  error: 0x05,
  'set-and-read': 0x06,
  reselection: 0x07,
} as const;
const RESELECTION_WITH_TYPE_OF_ADDRESS = 0x08;

export const PadError = {
  empty: 0x00,
  unknownCode: 0x02,
  badParameterField: 0x04,
  notWholeOctets: 0x06,
  unsolicitedIndication: 0x08,
  tooLong: 0x0a,
  reselectionNotAllowed: 0x0c,
} as const;

/** In an indication, this bit of a parameter's number says that the value is a `ParameterRefusal`. */
export const REFUSED = 0x80;
export const ParameterRefusal = { unknown: 1, badValue: 2, readOnly: 3 } as const;

export type Setting = readonly [parameter: number, value: number];

export type PadMessage =
  | {
      readonly type: 'indication' | 'set' | 'read' | 'set-and-read' | 'break';
      readonly settings: readonly Setting[];
    }
  | { readonly type: 'invitation-to-clear' }
  /** `code` is that of the message at fault. */
  | { readonly type: 'error'; readonly error: number; readonly code?: number | undefined };

type ReceivedPadMessage =
  | PadMessage
  | { readonly type: 'reselection' }
  | { readonly type: 'malformed'; readonly error: number };

export function encodePadMessage(message: PadMessage): Uint8Array {
  const code = [CODES[message.type]];
  switch (message.type) {
    case 'invitation-to-clear':
      return Uint8Array.from(code);
    case 'error':
      return concat([code, [message.error], message.code === undefined ? [] : [message.code]]);
    default:
      return concat([code, ...message.settings]);
  }
}

export function decodePadMessage(octets: Uint8Array): ReceivedPadMessage {
  const [code, ...field] = octets;
  const malformed = (error: number): ReceivedPadMessage => ({ type: 'malformed', error });
  if (code === undefined) return malformed(PadError.empty);
  if (code === RESELECTION_WITH_TYPE_OF_ADDRESS) return { type: 'reselection' };
  const type = (Object.keys(CODES) as (keyof typeof CODES)[]).find((name) => CODES[name] === code);
  switch (type) {
    case undefined:
      return malformed(PadError.unknownCode);
    case 'reselection':
      return { type };
    case 'invitation-to-clear':
      return field.length === 0 ? { type } : malformed(PadError.badParameterField);
    case 'error':
      // Taken in any form, since an error is never answered with another.
      return { type, error: field[0] ?? PadError.empty, code: field[1] };
    default:
      if (field.length % 2 !== 0) return malformed(PadError.badParameterField);
      return {
        type,
        settings: field.flatMap((value, at): Setting[] =>
          at % 2 === 0 ? [] : [[field[at - 1] ?? 0, value]],
        ),
      };
  }
}
