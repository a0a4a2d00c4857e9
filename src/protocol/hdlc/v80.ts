import { XOFF, XON } from '../core/characters';

/** The in-band commands of V.80's synchronous access mode, and the shielding that keeps data apart from them. */
export const EM = 0x19;
/** A modem takes EM with either parity. */
const EM_WITH_PARITY = 0x99;

export const V80Command = {
  /** To the modem: enter the transparent sub-mode. From it: an abort was seen. */
  mark: 0xb0,
  /** To the modem: enter the framed sub-mode, or end a frame. From it: a frame has ended. */
  flag: 0xb1,
  /** To the modem: send an abort. From it: what came was no valid frame. */
  error: 0xb2,
  hunt: 0xb3,
  transmitUnderrun: 0xb4,
  transmitOverrun: 0xb5,
  receiveOverrun: 0xb6,
  resume: 0xb7,
  octetsBuffered: 0xb8,
  octetsDiscarded: 0xb9,
  endOfTransmission: 0xba,
  escapeToCommands: 0xbb,
  rate: 0xbe,
} as const;

const WITH_TWO_PARAMETERS: readonly number[] = [
  V80Command.octetsBuffered,
  V80Command.octetsDiscarded,
  V80Command.rate,
];

/** Each octet that must be shielded: its code alone, then followed by each of the four in turn. */
const SHIELDS = new Map([
  [EM, [0x5c, 0x5d, 0xa4, 0xa5, 0xa6]],
  [EM_WITH_PARITY, [0x76, 0xa7, 0x77, 0xa8, 0xa9]],
  [XON, [0xa0, 0xaa, 0xab, 0xa2, 0xac]],
  [XOFF, [0xa1, 0xad, 0xae, 0xaf, 0xa3]],
]);

const SHIELDED_DATA = new Map(
  [...SHIELDS].flatMap(([first, codes]) =>
    codes.map((code, column): [number, Uint8Array] => {
      const second = [...SHIELDS.keys()][column - 1];
      return [code, Uint8Array.from(second === undefined ? [first] : [first, second])];
    }),
  ),
);

export function shield(data: Uint8Array): Uint8Array {
  const octets = new Uint8Array(2 * data.length);
  let length = 0;
  for (const octet of data) {
    const code = SHIELDS.get(octet)?.[0];
    if (code !== undefined) octets[length++] = EM;
    octets[length++] = code ?? octet;
  }
  return octets.subarray(0, length);
}

interface V80ReaderUser {
  data(octets: Uint8Array): void;
  command(code: number, parameters: readonly number[]): void;
}

/** Parts data from commands, wherever the reads cut them. */
export class V80Reader {
  /** What has followed an EM so far. */
  private sequence: number[] | undefined;

  constructor(private readonly user: V80ReaderUser) {}

  read(octets: Uint8Array): void {
    let start = 0;
    octets.forEach((octet, at) => {
      if (this.sequence) this.extend(this.sequence, octet);
      else if (octet === EM || octet === EM_WITH_PARITY) {
        if (at > start) this.user.data(octets.subarray(start, at));
        this.sequence = [];
      } else return;
      start = at + 1;
    });
    if (start < octets.length) this.user.data(octets.subarray(start));
  }

  private extend(sequence: number[], octet: number): void {
    sequence.push(octet);
    const [code = octet, ...parameters] = sequence;
    if (WITH_TWO_PARAMETERS.includes(code) && parameters.length < 2) return;
    this.sequence = undefined;
    const data = SHIELDED_DATA.get(code);
    if (data) this.user.data(data);
    else this.user.command(code, parameters);
  }
}
