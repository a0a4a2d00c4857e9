/**
 * A call from its first sound until the data pump has connected: dialling, V.25's tones, and
 * listening for whatever else may be at the other end.
 */
import { Timer, type Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { Emit } from '../../modem/events';
import { millisecondsOf, type Samples } from '../audio';
import type { SoftModemCall } from '../modulations';
import { USUAL_LEVEL } from '../signal';
import { dtmfTones } from '../tones/dtmf';
import { Listener, SIGNS, type Sign } from '../tones/listener';
import { forEver, type TimedTone, ToneSequence } from '../tones/tone-sequence';
import { answerSequence, CALLING_TONE } from '../tones/v25';
import { isKeyed } from './pumps';
import { noDialTone, onlyAWord, setUpFault } from './set-up-faults';

/** In milliseconds, from the start of the wait or from the first sign of this kind. */
const WAITS = { dialTone: 6000, modem: 40_000, ringing: 60_000, voice: 8000, answered: 20_000 };
const DIAL_TONE_TIME = 600;
/** For so long after a tone of ours has ended, it may still come back. */
const ECHO_TIME = 700;

const FINAL_SIGNS: readonly Sign[] = ['busy', 'congestion', 'dead-number'];
/** They say less than whatever was heard before them. */
const VAGUE_SIGNS: readonly Sign[] = ['noise', 'calling-tone'];

/** Each is the carrier of a full-duplex modem that has answered. */
const DUPLEX_SIGNS: readonly Sign[] = ['v21', 'v22', 'v23'];

/** `unproven`: a half-duplex caller is sending, and has had no reply yet. */
type State = 'awaiting-dial-tone' | 'dialling' | 'answering' | 'waiting' | 'unproven' | 'over';

interface SetUpUser {
  startPump(): void;
  hasCarrier(): boolean;
  failed(fault: Fault): void;
}

export class SetUp {
  answerToneLevel: number | undefined;
  private state: State = 'waiting';
  private readonly listener = new Listener({ heard: (sign) => this.heard(sign) });
  private readonly limit: Timer;
  private tones: ToneSequence | undefined;
  /** Each but the first waits for a dial tone. */
  private readonly digitGroups: string[];
  private readonly signs = new Set<Sign>();
  private lastSign: Sign | undefined;
  private sinceOwnTone = 0;

  constructor(
    private readonly call: SoftModemCall,
    clock: Clock,
    private readonly emit: Emit,
    private readonly user: SetUpUser,
  ) {
    this.limit = new Timer(clock, () => user.failed(this.fault));
    this.digitGroups = (call.digits ?? '').split(/w/i);
  }

  /** Why there is no connection, if it ends now. */
  get fault(): Fault {
    if (this.state === 'awaiting-dial-tone') return noDialTone();
    const { lastSign, listener } = this;
    const word = listener.heardWord && (lastSign === undefined || lastSign === 'ringing');
    return word ? onlyAWord() : setUpFault(this.call.role, lastSign);
  }

  start(): void {
    const { role, direct, answerTone } = this.call;
    if (role === 'caller' && !direct) return this.dialNextGroup();
    if (role === 'caller' || !direct) this.limit.start(WAITS.modem);
    if (direct) return this.user.startPump();
    this.state = 'answering';
    this.play(answerSequence(answerTone === 'reversals'));
  }

  connected(): void {
    this.stop();
    if (this.call.role === 'caller' && isKeyed(this.call)) this.state = 'unproven';
  }

  stop(): void {
    this.state = 'over';
    this.limit.stop();
  }

  stopCallingTone(): void {
    if (this.state === 'waiting') this.tones = undefined;
  }

  /** Gives how many of the samples it has used. The rest are the pump's. */
  transmit(samples: Samples): number {
    const filled = this.tones?.fill(samples) ?? 0;
    const [own, second] = this.tones?.present.frequencies ?? [];
    this.sinceOwnTone = own === undefined ? this.sinceOwnTone + millisecondsOf(samples.length) : 0;
    if (own !== undefined && second === undefined) this.listener.own = own;
    else if (this.sinceOwnTone > ECHO_TIME) this.listener.own = undefined;
    if (this.tones && filled < samples.length) this.tonesEnded();
    return filled;
  }

  receive(samples: Samples): void {
    if (this.state === 'over') return;
    this.listener.receive(samples);
    if (this.state === 'awaiting-dial-tone' && this.listener.progressTime > DIAL_TONE_TIME) {
      this.dialNextGroup();
    }
  }

  lost(count: number): void {
    this.listener.lost(count);
  }

  private play(tones: Iterable<TimedTone>): void {
    this.tones = new ToneSequence(tones, this.call.level ?? USUAL_LEVEL);
  }

  private dialNextGroup(): void {
    this.state = 'dialling';
    const tones = dtmfTones(this.digitGroups.shift() ?? '');
    this.limit.start(tones.reduce((sum, tone) => sum + tone.milliseconds, WAITS.modem));
    this.play(tones);
  }

  private tonesEnded(): void {
    const { role, modulation } = this.call;
    this.tones = undefined;
    if (role === 'caller' && this.digitGroups.length > 0) {
      this.state = 'awaiting-dial-tone';
      this.limit.start(WAITS.dialTone);
      return;
    }
    this.state = 'waiting';
    // The calling tone is V.23's mark, and a V.23 modem would take it for a carrier.
    if (role === 'caller' && modulation !== 'v23') this.play(forEver(CALLING_TONE));
    // A full-duplex caller listens at once, since some hosts send no answer tone.
    if (role === 'called' || !isKeyed(this.call)) this.user.startPump();
  }

  private heard(sign: Sign): void {
    if (this.state === 'unproven' && DUPLEX_SIGNS.includes(sign)) {
      // A long lead in our own modulation, the peer's or an echo, can pass for V.23's mark.
      if (sign !== 'v23' || !this.user.hasCarrier()) this.user.failed(setUpFault('caller', sign));
      return;
    }
    if (this.state !== 'waiting' && this.state !== 'answering') return;
    const first = !this.signs.has(sign);
    this.signs.add(sign);
    if (sign === 'answer-tone-ended') {
      if (first && this.call.role === 'caller' && isKeyed(this.call)) this.user.startPump();
      return;
    }
    if (this.lastSign === undefined || !VAGUE_SIGNS.includes(sign)) this.lastSign = sign;
    if (this.call.direct || !first) return;
    if (FINAL_SIGNS.includes(sign)) return this.user.failed(this.fault);
    if (sign !== 'noise') {
      const step = this.call.role === 'caller' ? 'dialling' : 'answering';
      this.emit({ kind: 'step', step, text: `Hearing ${SIGNS[sign]}` });
    }
    if (sign === 'ringing') this.limit.start(WAITS.ringing);
    if (sign === 'voice' && !this.signs.has('answer-tone')) this.limit.start(WAITS.voice);
    if (sign === 'answer-tone') {
      this.answerToneLevel = this.listener.toneLevel;
      this.stopCallingTone();
      this.limit.start(WAITS.answered);
    }
  }
}
