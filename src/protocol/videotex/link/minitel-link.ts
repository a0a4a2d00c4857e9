/**
 * The Minitel's error correction (STUM 1B, part 1, chapter 5, §5.3). The host starts and stops it
 * with PRO2, and sends blocks in between. They are counted, not numbered. For a bad one the terminal
 * sends NAK and its number, and ignores all until SYN, SYN and that number.
 *
 * The decoder answers the two commands, but may be drawing far behind the line, so the link looks
 * for them itself. Some pages hold the first by accident: a host that has sent no sound block, and
 * leaves two requests unanswered, is taken to send none. But one that has nothing to send keeps a
 * request until it has (§5.2.4), so SYN and the first number still begin the blocks after that.
 */
import { DLE, NAK, NUL } from '../../core/characters';
import { type Clock, Timer } from '../../core/clock';
import { StateMachine, type StateRow } from '../../core/state-machine';
import { SEVEN_BITS } from '../decode/decoder';
import type { ErrorControl, ErrorControlUser } from './link';
import { BLOCK_OCTETS, readBlock } from './minitel-block';

const SYN = 0x16;
/** §5.1.5: these are sent after a DLE. */
const RESERVED = [NUL, DLE, NAK, SYN];
/** PRO2 START PROCEDURE and PRO2 STOP PROCEDURE, as four octets in one number. */
const [START, STOP] = [0x1b3a6944, 0x1b3a6a44];
const FIRST_NUMBER = 0x40;
const NUMBERS = 16;
/** §5.3.6, in milliseconds. */
const REPEAT_AFTER = 1120;
const MOST_REQUESTS_UNPROVEN = 2;
const MOST_OCTETS_UNPROVEN = 4096;

type State = 'off' | 'between' | 'block' | 'hunting' | 'syn' | 'syn-syn' | 'lapsed' | 'lapsed-syn';

type Event =
  | { readonly kind: 'octet'; readonly octet: number }
  | { readonly kind: 'start' | 'stop' | 'bad-block' | 'timeout' | 'no-blocks' };
type Octet = Event & { kind: 'octet' };

type Conditions = Record<'isFill' | 'isLast' | 'isSyn' | 'isAwaited', (event: Octet) => boolean>;
type Actions = Record<'pass' | 'passAfterSyn' | 'hold' | 'check', (event: Octet) => void> &
  Record<'begin' | 'request' | 'resume' | 'release', () => void>;
type Row = StateRow<State, Event, Conditions, Actions>;

const WHILE_ON: Row = {
  timeout: { do: 'request', to: 'hunting' },
  'no-blocks': { do: 'release', to: 'lapsed' },
};

const TABLE: Readonly<Record<State, Row>> = {
  off: { octet: { do: 'pass' }, start: { do: 'begin', to: 'between' } },
  between: {
    ...WHILE_ON,
    octet: [{ if: 'isFill' }, { do: 'hold', to: 'block' }],
    'bad-block': { do: 'request', to: 'hunting' },
    stop: { to: 'off' },
  },
  block: { ...WHILE_ON, octet: [{ if: 'isLast', do: 'check', to: 'between' }, { do: 'hold' }] },
  hunting: { ...WHILE_ON, octet: { if: 'isSyn', to: 'syn' } },
  syn: { ...WHILE_ON, octet: [{ if: 'isSyn', to: 'syn-syn' }, { to: 'hunting' }] },
  'syn-syn': {
    ...WHILE_ON,
    octet: [
      { if: 'isAwaited', do: 'resume', to: 'between' },
      // The block that the host broke off may have ended in SYN.
      { if: 'isSyn' },
      { do: 'request', to: 'hunting' },
    ],
  },
  lapsed: {
    octet: [{ if: 'isSyn', do: 'hold', to: 'lapsed-syn' }, { do: 'pass' }],
    start: { do: 'begin', to: 'between' },
    stop: { to: 'off' },
  },
  // Old pages have SYN for the single shift, but G2 has no character at the first number's code.
  'lapsed-syn': {
    octet: [
      { if: 'isAwaited', do: 'resume', to: 'between' },
      { if: 'isSyn' },
      { do: 'passAfterSyn', to: 'lapsed' },
    ],
  },
};

const STANDING_ASIDE: readonly State[] = ['off', 'lapsed', 'lapsed-syn'];

export class MinitelLink implements ErrorControl {
  repeats = 0;
  private readonly machine: StateMachine<State, Event, Conditions, Actions>;
  private readonly timer: Timer;
  private block: number[] = [];
  private count = 0;
  /** The last four characters that went to the decoder. */
  private latest = 0;
  /** Bare octets, which are handed over a read at a time. */
  private passing: number[] = [];
  /** All that has come since the start, until the host has shown that it knows the procedure. */
  private unproven: { readonly octets: number[]; requests: number } | undefined;

  constructor(
    clock: Clock,
    private readonly user: ErrorControlUser,
  ) {
    const conditions: Conditions = {
      isFill: ({ octet }) => octet === NUL,
      isLast: () => this.block.length === BLOCK_OCTETS - 1,
      isSyn: ({ octet }) => (octet & SEVEN_BITS) === SYN,
      isAwaited: ({ octet }) => (octet & SEVEN_BITS) === this.awaited,
    };
    this.machine = new StateMachine<State, Event, Conditions, Actions>(
      TABLE,
      'off',
      conditions,
      this.actions(),
    );
    this.timer = new Timer(clock, () => {
      const gaveUp = (this.unproven?.requests ?? 0) >= MOST_REQUESTS_UNPROVEN;
      this.machine.handle({ kind: gaveUp ? 'no-blocks' : 'timeout' });
      this.flush();
    });
  }

  get inUse(): boolean {
    return !STANDING_ASIDE.includes(this.machine.state);
  }

  received(octets: Uint8Array): void {
    for (const octet of octets) {
      const heard = this.unproven?.octets.push(octet) ?? 0;
      this.machine.handle({ kind: 'octet', octet });
      if (heard >= MOST_OCTETS_UNPROVEN) this.machine.handle({ kind: 'no-blocks' });
    }
    if (this.unproven && this.machine.state === 'block') this.timer.start(REPEAT_AFTER);
    this.flush();
  }

  outgoing(octets: Uint8Array): Uint8Array {
    if (!this.inUse) return octets;
    const shielded = [...octets].flatMap((code) => (RESERVED.includes(code) ? [DLE, code] : code));
    return Uint8Array.from(shielded);
  }

  close(): void {
    this.machine.handle({ kind: 'no-blocks' });
    this.flush();
  }

  private get awaited(): number {
    return FIRST_NUMBER + (this.count % NUMBERS);
  }

  private actions(): Actions {
    const resume = (): void => {
      this.unproven = undefined;
      this.block = [];
      this.timer.stop();
      this.flush();
    };
    const pass = (octet: number): void => {
      this.passing.push(octet);
      this.watch(octet);
    };
    return {
      pass: ({ octet }) => pass(octet),
      passAfterSyn: ({ octet }) => [...this.block.splice(0), octet].forEach(pass),
      begin: () => {
        [this.count, this.block] = [0, []];
        this.unproven = { octets: [], requests: 0 };
        this.flush();
      },
      hold: ({ octet }) => this.block.push(octet),
      check: ({ octet }) => {
        const characters = readBlock([...this.block.splice(0), octet]);
        if (characters === undefined) return void this.machine.handle({ kind: 'bad-block' });
        resume();
        this.count++;
        for (const code of characters) this.watch(code);
        this.user.guarded(characters);
      },
      request: () => {
        this.block = [];
        this.repeats++;
        if (this.unproven) this.unproven.requests++;
        this.timer.start(REPEAT_AFTER);
        this.user.send(Uint8Array.of(NAK, this.awaited));
      },
      resume,
      release: () => {
        const heard = this.unproven?.octets ?? [];
        resume();
        this.passing.push(...heard);
        // A host that missed our answer sends nothing but the command, again and again (§5.2.1).
        for (const octet of heard.slice(-4)) this.watch(octet);
      },
    };
  }

  private watch(octet: number): void {
    if (octet === NUL) return;
    this.latest = (this.latest << 8) | (octet & SEVEN_BITS);
    if (this.latest === START) this.machine.handle({ kind: 'start' });
    else if (this.latest === STOP) this.machine.handle({ kind: 'stop' });
  }

  private flush(): void {
    if (this.passing.length > 0) this.user.bare(Uint8Array.from(this.passing.splice(0)));
  }
}
