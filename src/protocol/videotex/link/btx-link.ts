/**
 * The terminal's side of Bildschirmtext's link layer. A block is STX, data, an ending and a CRC, and
 * is answered with ACK or NAK. The host asks for that answer again with ENQ, and gives a block up
 * with EOT.
 *
 * Most of today's hosts send no blocks, so until one has been sound, all that is no block is passed
 * on. After that, text outside a block is held for a moment: it may be a block that lost its STX.
 */
import { ACK, BEL, ENQ, EOT, ETB, ETX, NAK, STX } from '../../core/characters';
import { type Clock, Timer } from '../../core/clock';
import { StateMachine, type StateRow } from '../../core/state-machine';
import type { ErrorControl, ErrorControlUser } from './link';

/** It ends a part of a block, and the next part follows with or without STX. */
const ITB = BEL;
const CRC_OCTETS = 2;
/** No host sends so much in one block, so its STX was noise. */
const LONGEST_BLOCK = 2048;
const MOST_DOUBTED = 4 * LONGEST_BLOCK;

type State = 'idle' | 'block' | 'loose' | 'refused' | 'crc' | 'crc-end' | 'doubtful';

/** In milliseconds. A block has no pauses, and the host asks again after a second. */
const LONGEST_PAUSE: Readonly<Partial<Record<State, number>>> = {
  block: 700,
  loose: 250,
  refused: 700,
  crc: 700,
  'crc-end': 700,
  doubtful: 2500,
};

interface Event {
  readonly kind: 'STX' | 'ENQ' | 'EOT' | 'ending' | 'data' | 'pause';
  readonly octet: number;
}

const KINDS: Readonly<Record<number, Event['kind']>> = {
  [STX]: 'STX',
  [ENQ]: 'ENQ',
  [EOT]: 'EOT',
  [ETX]: 'ending',
  [ETB]: 'ending',
  [ITB]: 'ending',
};
const PAUSE: Event = { kind: 'pause', octet: 0 };

type Conditions = Record<
  'hostUsesBlocks' | 'isEmpty' | 'completesSoundBlock',
  (event: Event) => boolean
>;
type Actions = Record<
  | 'pass'
  | 'hold'
  | 'setAside'
  | 'release'
  | 'accept'
  | 'refuse'
  | 'doubt'
  | 'cutShort'
  | 'answerAgain',
  (event: Event) => void
>;

/** An event that a row does not name is taken as data. */
const TABLE: Readonly<Record<State, StateRow<State, Event, Conditions, Actions>>> = {
  idle: {
    STX: { to: 'block' },
    ENQ: { do: 'answerAgain' },
    EOT: {},
    data: [{ if: 'hostUsesBlocks', do: 'hold', to: 'loose' }, { do: 'pass' }],
    pause: {},
  },
  block: {
    STX: { if: 'isEmpty' },
    ending: { do: 'hold', to: 'crc' },
    ENQ: [
      { if: 'hostUsesBlocks', do: 'refuse', to: 'refused' },
      { do: 'doubt', to: 'doubtful' },
    ],
    EOT: [{ if: 'hostUsesBlocks', do: 'cutShort', to: 'refused' }, { to: 'doubtful' }],
    data: { do: 'hold' },
    pause: { do: 'cutShort', to: 'idle' },
  },
  loose: {
    STX: { do: 'release', to: 'block' },
    ending: { do: 'hold', to: 'crc' },
    ENQ: { do: 'answerAgain' },
    EOT: { do: 'release', to: 'idle' },
    data: { do: 'hold' },
    pause: { do: 'release', to: 'idle' },
  },
  crc: {
    data: { do: 'hold', to: 'crc-end' },
    pause: { do: 'cutShort', to: 'idle' },
  },
  'crc-end': {
    data: [
      { if: 'completesSoundBlock', do: 'accept', to: 'idle' },
      { if: 'hostUsesBlocks', do: 'refuse', to: 'refused' },
      { do: 'doubt', to: 'doubtful' },
    ],
    pause: { do: 'cutShort', to: 'idle' },
  },
  // If noise made a control code of a character, the rest of the block is still to come. It is neither
  // text nor another bad block: a second NAK would bring the repeat twice.
  refused: {
    STX: { to: 'block' },
    data: {},
    pause: { to: 'idle' },
  },
  // The very first block was bad, or given up. If no sound one follows, it was no block.
  doubtful: {
    STX: { do: 'setAside', to: 'block' },
    ENQ: { do: 'answerAgain' },
    EOT: {},
    data: { do: 'hold' },
    pause: { do: 'release', to: 'idle' },
  },
};

/** CRC-16, x^16 + x^15 + x^2 + 1, low bit first. It is 0 over a block and its own CRC. */
function crc16(octets: readonly number[]): number {
  let crc = 0;
  for (const octet of octets) {
    crc ^= octet;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

export class BtxLink implements ErrorControl {
  inUse = false;
  repeats = 0;
  private readonly machine: StateMachine<State, Event, Conditions, Actions>;
  private readonly pause: Timer;
  /** All that came after STX, or instead of it. */
  private held: number[] = [];
  /** Bad blocks from a host that has yet to send a sound one. */
  private doubted: number[] = [];
  /** Bare octets, which are handed over a read at a time. */
  private passing: number[] = [];
  private lastAnswer: number | undefined;

  constructor(
    clock: Clock,
    private readonly user: ErrorControlUser,
  ) {
    const conditions: Conditions = {
      hostUsesBlocks: () => this.inUse,
      isEmpty: () => this.held.length === 0,
      completesSoundBlock: ({ octet }) => crc16([...this.held, octet]) === 0,
    };
    this.machine = new StateMachine(TABLE, 'idle', conditions, this.actions());
    this.pause = new Timer(clock, () => this.close());
  }

  received(octets: Uint8Array): void {
    for (const octet of octets) {
      if (!this.machine.handle({ kind: KINDS[octet] ?? 'data', octet })) {
        this.machine.handle({ kind: 'data', octet });
      }
      if (this.held.length > LONGEST_BLOCK || this.doubted.length > MOST_DOUBTED)
        this.machine.handle(PAUSE);
    }
    const longest = LONGEST_PAUSE[this.machine.state];
    if (longest === undefined) this.pause.stop();
    else this.pause.start(longest);
    this.flush();
  }

  outgoing(octets: Uint8Array): Uint8Array {
    return octets;
  }

  close(): void {
    this.pause.stop();
    this.machine.handle(PAUSE);
    this.flush();
  }

  private actions(): Actions {
    const release = (): unknown =>
      this.passing.push(...this.doubted.splice(0), ...this.held.splice(0));
    return {
      pass: ({ octet }) => this.passing.push(octet),
      hold: ({ octet }) => this.held.push(octet),
      setAside: () => this.doubted.push(...this.held.splice(0)),
      release,
      accept: () => {
        this.inUse = true;
        this.doubted = [];
        this.flush();
        this.answer(ACK);
        // The ending and all of the CRC but its last octet have been held.
        this.user.guarded(Uint8Array.from(this.held.splice(0).slice(0, -CRC_OCTETS)));
      },
      refuse: () => {
        this.held = [];
        this.answer(NAK);
      },
      doubt: ({ octet }) => {
        this.held.push(octet);
        this.answer(NAK);
      },
      // The host's ENQ must not get the ACK of the block before.
      cutShort: () => {
        this.lastAnswer = NAK;
        if (this.inUse) this.held = [];
        else release();
      },
      answerAgain: () => this.lastAnswer !== undefined && this.answer(this.lastAnswer),
    };
  }

  private answer(code: number): void {
    if (code === NAK) this.repeats++;
    this.lastAnswer = code;
    this.user.send(Uint8Array.of(code));
  }

  private flush(): void {
    if (this.passing.length > 0) this.user.bare(Uint8Array.from(this.passing.splice(0)));
  }
}
