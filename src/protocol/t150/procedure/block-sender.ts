/** Puts octets into words, and words into blocks. block-table.ts has its states. */
import { NO_OCTETS } from '../../core/octets';
import { Queue } from '../../core/queue';
import { type Random, seededRandom } from '../../core/random';
import type { Role } from '../../core/services';
import { StateMachine } from '../../core/state-machine';
import type { BlockSignal } from '../../core/subchannel';
import { type Bit, bitAt } from '../../dsp/signal';
import {
  BLOCK_TABLE,
  type BlockActions,
  type BlockConditions,
  type BlockEvent,
  type BlockState,
  SIGNALS,
} from './block-table';
import { BIT_TIME, BLOCK_GAP, parityOf, START_TIME, WORD_BITS, WORD_TIME } from './timing';

/** An octet of a stroke, a command, or the opening of the blocks that follow. */
type Waiting = number | { readonly command: number } | Uint8Array;

interface BlockSenderUser {
  /** For how many milliseconds nothing has been heard. */
  quietFor(): number;
  /** A carrier is there that is louder than our own echo. */
  hearsCarrier(): boolean;
  signalled(signal: BlockSignal): void;
  /** A word has begun. `written` is false for an opening and a command. */
  sending(octet: number, written: boolean): void;
}

// In milliseconds.
/** Our own mark takes so long to die away in the receiver. */
const SETTLING = 20;
/** Both may give way. T.150 does not say who then goes first: here it is most often the caller. */
const BACK_OFF = { caller: 0, called: 350, spread: 300 };
/** From the beginning of each state of a start combination. */
const UNTIL_WORDS: Partial<Record<BlockState, number>> = {
  'first-mark': START_TIME,
  gap: 300,
  'second-mark': 200,
  'long-mark': START_TIME,
};
const STOP_BIT = 1 << (WORD_BITS - 1);

export class BlockSender {
  master = false;
  penDown = false;
  owesAnswer = false;
  private readonly waiting = new Queue<Waiting>();
  private opening = NO_OCTETS;
  /** What is left of it in this block. */
  private unopened: number[] = [];
  private commanded = false;
  private word = { bits: 0, left: 0 };
  private bitsSent = 0;
  private inStateFor = 0;
  private quietNeeded = BLOCK_GAP;
  private random: Random | undefined;

  private readonly conditions: BlockConditions = {
    mayAnswer: () => this.owesAnswer && this.isQuiet,
    mayBeginAsMaster: () => this.master && this.conditions.mayBegin(),
    mayBegin: () => this.waiting.length > 0 && this.isQuiet,
    hearsCarrier: () => this.inStateFor > SETTLING && this.user.hearsCarrier(),
    goesOn: () =>
      !this.conditions.mustEnd() &&
      (this.unopened.length > 0 || this.waiting.length > 0 || this.penDown),
    mustEnd: () => this.commanded || this.waiting.at(0) instanceof Uint8Array,
  };

  private readonly actions: BlockActions = {
    beginAsMaster: () => this.begin('combination 2'),
    beginAsSlave: () => this.begin('combination 1'),
    answer: () => {
      this.owesAnswer = false;
      this.user.signalled('answer');
    },
    becomeMaster: () => {
      [this.master, this.quietNeeded] = [true, BLOCK_GAP];
    },
    giveWay: () => {
      this.random ??= seededRandom(this.bitsSent);
      this.quietNeeded = BLOCK_GAP + BACK_OFF[this.role] + BACK_OFF.spread * this.random();
      this.user.signalled('collision');
    },
    ended: () => this.user.signalled('end'),
  };

  private readonly machine = new StateMachine<
    BlockState,
    BlockEvent,
    BlockConditions,
    BlockActions
  >(BLOCK_TABLE, 'idle', this.conditions, this.actions, () => (this.inStateFor = 0));

  constructor(
    private readonly role: Role,
    private readonly user: BlockSenderUser,
  ) {}

  get drained(): boolean {
    return this.waiting.length === 0 && this.word.left === 0;
  }

  /** In milliseconds, until a waiting octet can go, unless the other end is writing. */
  get wait(): number {
    const { state } = this.machine;
    const opening = this.unopened.length * WORD_TIME;
    if (state === 'words' || state === 'closing') return opening;
    const starting = UNTIL_WORDS[state];
    if (starting !== undefined) return starting - this.inStateFor + opening;
    return START_TIME + this.opening.length * WORD_TIME;
  }

  add(item: Waiting): void {
    this.waiting.push(item);
  }

  /** The other end has sent a block, so it is the master now (§6.7). */
  heardBlock(): void {
    [this.master, this.quietNeeded] = [false, BLOCK_GAP];
  }

  /** Nothing while the carrier is off. */
  nextBit(): Bit | undefined {
    const { machine } = this;
    this.bitsSent += 1;
    if (this.word.left === 0) {
      const isOver = this.inStateFor + BIT_TIME / 2 > SIGNALS[machine.state][1];
      if (isOver) machine.handle({ kind: 'time-up' });
      if (machine.state === 'idle') this.takeOpenings();
      machine.handle({ kind: 'bit' });
      if (machine.state === 'words') this.loadWord();
    }
    this.inStateFor += BIT_TIME;
    if (this.word.left > 0) return bitAt(this.word.bits, WORD_BITS - this.word.left--);
    return SIGNALS[machine.state][0] === 'off' ? undefined : 1;
  }

  private get isQuiet(): boolean {
    return this.user.quietFor() >= this.quietNeeded;
  }

  private takeOpenings(): void {
    const { waiting } = this;
    for (let next = waiting.at(0); next instanceof Uint8Array; next = waiting.at(0)) {
      this.opening = next;
      waiting.shift();
    }
  }

  /** Only a block with strokes has the coding identifier (§7.7). */
  private begin(combination: BlockSignal): void {
    this.unopened = typeof this.waiting.at(0) === 'number' ? [...this.opening] : [];
    this.commanded = false;
    this.user.signalled(combination);
  }

  private loadWord(): void {
    const opening = this.unopened.shift();
    const next = opening ?? this.waiting.shift();
    if (next === undefined || next instanceof Uint8Array) return;
    const octet = typeof next === 'number' ? next : next.command;
    this.commanded = typeof next !== 'number';
    this.word = { bits: STOP_BIT | (parityOf(octet) << 9) | (octet << 1), left: WORD_BITS };
    this.user.sending(octet, opening === undefined && !this.commanded);
  }
}
