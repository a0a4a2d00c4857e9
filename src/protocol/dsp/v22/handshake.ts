/**
 * V.22 bis §6.3 and §6.4, and V.22 §6.3. The answerer begins with unscrambled ones. A caller that
 * can do 2400 bit/s replies with S1, and an answerer that can too sends S1 back; otherwise both hear
 * only scrambled ones, and stay at 1200. S1 during a call asks for training afresh.
 */
import { otherEnd, type Role } from '../../core/services';
import type { BitSink, BitSource } from '../signal';
import type { V22Rate } from './v22-coding';
import { type Heard, V22Demodulator } from './v22-demodulator';
import { type Programme, V22Modulator } from './v22-modulator';

type State = 'listening' | 'inviting' | 'calling' | 'asking' | 'training' | 'data';
/** `finished`: the programme's time has run out. */
type Event = Heard | 'finished';

const S1 = ['s1', 100] as const;
/** Data is sent 200 ms after the change of rate, and by then the far end's ones should have come. */
const AT_2400: Programme = [
  ['ones-2400', 200],
  ['data-2400', 1200],
];

const PROGRAMMES = {
  invite: [['unscrambled-ones', Infinity]],
  call1200: [
    ['silence', 456],
    ['ones-1200', Infinity],
  ],
  call2400: [['silence', 456], S1, ['ones-1200', Infinity]],
  ask: [S1, ['ones-1200', 1200]],
  // Both change the rate 600 ms after the end of the S1 that they heard.
  agree: [S1, ['ones-1200', 500], ...AT_2400],
  proceed: [['ones-1200', 600], ...AT_2400],
  stayAt1200: [
    ['ones-1200', 765],
    ['data-1200', Infinity],
  ],
} satisfies Record<string, Programme>;

type Transition = readonly [next: State, send?: keyof typeof PROGRAMMES];

const AGREE: Transition = ['training', 'agree'];
const ASK: Transition = ['asking', 'ask'];
const STAY_AT_1200: Transition = ['data', 'stayAt1200'];

const TRANSITIONS: Readonly<Record<State, Partial<Record<Event, Transition>>>> = {
  listening: { 'unscrambled-ones': ['calling', 'call2400'] },
  inviting: { 's1-ended': AGREE, 'scrambled-ones': STAY_AT_1200 },
  calling: { 's1-ended': ['training', 'proceed'], 'scrambled-ones': STAY_AT_1200 },
  asking: { 's1-ended': ['training', 'proceed'], finished: ASK },
  training: { trained: ['data'], 's1-ended': AGREE, finished: ASK },
  data: { 's1-ended': AGREE, astray: ASK },
};

interface V22User extends BitSink {
  /** Asked for only while data may be sent. */
  readonly nextBit: BitSource;
  /** Data can be received at this rate; or, with none, the modems are training afresh. */
  rateChanged(rate: V22Rate | undefined): void;
}

export class V22Modem {
  readonly modulator: V22Modulator;
  readonly demodulator: V22Demodulator;
  private state: State;

  constructor(
    role: Role,
    private readonly fastest: V22Rate,
    level: number,
    private readonly user: V22User,
  ) {
    const far = otherEnd(role);
    this.modulator = new V22Modulator(role, level, user.nextBit, () => this.handle('finished'));
    this.demodulator = new V22Demodulator(far, fastest, user, (heard) => this.handle(heard));
    this.state = role === 'caller' ? 'listening' : 'inviting';
    if (role === 'called') this.modulator.play(PROGRAMMES.invite);
  }

  /** The caller is silent until it has heard the answerer. */
  get engaged(): boolean {
    return this.state !== 'listening';
  }

  private handle(event: Event): void {
    const { rate } = this.demodulator;
    // V.22 has no retraining, and its four points are found again without.
    if (event === 'astray' && rate === 1200) return;
    const from = this.state;
    const [next, send] = TRANSITIONS[from][event] ?? [from];
    this.state = next;
    const programme = send === 'call2400' && this.fastest === 1200 ? 'call1200' : send;
    if (programme) this.modulator.play(PROGRAMMES[programme]);
    if ((next === 'data') !== (from === 'data')) {
      this.user.rateChanged(next === 'data' ? rate : undefined);
    }
  }
}

/** What one end sends in a handshake that goes well, for a recording of that end alone. */
export function soloProgramme(role: Role, rate: V22Rate): Programme {
  const opening: Programme = role === 'called' ? [['unscrambled-ones', 700]] : [];
  return [...opening, ...(rate === 2400 ? PROGRAMMES.agree : PROGRAMMES.stayAt1200)];
}
