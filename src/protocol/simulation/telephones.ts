/**
 * Two software modems on a simulated telephone network. A call is sound from the first moment: the
 * exchange gives a dial tone, listens to the digits, and rings or gives the busy tone.
 */
import type { Cancel, Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { AnsweringUser, DiallingUser, LineAccess } from '../core/line';
import { type AudioStream, type AudioUser, millisecondsOf, type Samples } from '../dsp/audio';
import { connectSoftModem } from '../dsp/line/soft-modem';
import type { SoftModemSettings } from '../dsp/modulations';
import { USUAL_LEVEL } from '../dsp/signal';
import { Listener } from '../dsp/tones/listener';
import { forEver, silence, type TimedTone, ToneSequence } from '../dsp/tones/tone-sequence';
import type { Emit } from '../modem/events';
import { lineInUse } from '../modem/faults';
import { type ChannelConditions, TelephoneChannel } from './telephone-channel';

/** Those of Germany. */
const tone = (milliseconds: number): TimedTone => ({ frequencies: [425], milliseconds });
const TONES = {
  dial: [tone(1000)],
  ring: [tone(1000), silence(200)],
  busy: [tone(480), silence(480)],
};
/** In milliseconds: the number is complete after such a pause. */
const END_OF_NUMBER = 400;

type Subscriber = 'a' | 'b';

export class SimulatedTelephones {
  /** Is given the sound on the caller's line. */
  overheard: ((samples: Samples) => void) | undefined;
  /** The digits that the exchange heard in the last call. */
  dialled = '';
  private call: TelephoneChannel | undefined;
  private calls = 0;
  private readonly answerers = new Map<Subscriber, (audio: AudioStream) => void>();

  constructor(
    private readonly clock: Clock,
    private readonly conditions: ChannelConditions,
  ) {}

  get busy(): boolean {
    return this.call?.over === false;
  }

  /** Whatever number is dialled, it is the other subscriber's. */
  access(subscriber: Subscriber, settings: SoftModemSettings, emit: Emit): LineAccess {
    const { clock, answerers } = this;
    let cancelCall: Cancel | undefined;
    const dial = (number: string, user: DiallingUser): Cancel => {
      if (this.busy) return clock.after(0, () => user.failed(lineInUse()));
      const audio = this.pickUp(subscriber === 'a' ? 'b' : 'a');
      const call = { ...settings, role: 'caller', digits: `W${number}` } as const;
      emit({ kind: 'step', step: 'dialling', text: 'Dialling' });
      cancelCall = connectSoftModem(audio, call, clock, emit, user);
      return cancelCall;
    };
    const answer = (user: AnsweringUser): Cancel => {
      const take = (audio: AudioStream): void => {
        cancelCall = connectSoftModem(audio, { ...settings, role: 'called' }, clock, emit, {
          connected: (line) => user.connected(line),
          failed: ({ message }) => emit({ kind: 'notice', text: message }),
        });
      };
      answerers.set(subscriber, take);
      const cancelReady = clock.after(0, () => user.ready());
      return () => {
        cancelReady();
        if (answerers.get(subscriber) === take) answerers.delete(subscriber);
      };
    };
    const close = (done: () => void): void => {
      cancelCall?.();
      clock.after(0, done);
    };
    return { dial, answer, close };
  }

  cut(fault?: Fault): void {
    this.call?.cut(fault);
  }

  private pickUp(called: Subscriber): AudioStream {
    // Each call has luck of its own, and follows the conditions as they change.
    const seed = 1000 * (this.conditions.seed ?? 0) + ++this.calls;
    const call = (this.call = new TelephoneChannel(this.clock, this.conditions, seed));
    call.overheard = (samples) => this.overheard?.(samples);
    this.dialled = '';
    const answerer = (): ((audio: AudioStream) => void) | undefined => this.answerers.get(called);
    call.b.attach(new Switch(call.b, answerer, (key) => (this.dialled += key)));
    return call.a;
  }
}

/** The exchange's side of a call, until the called modem takes it over. */
class Switch implements AudioUser {
  private state: 'dial' | 'digits' | 'ring' | 'busy' = 'dial';
  private tones = new ToneSequence(forEver(TONES.dial), USUAL_LEVEL);
  private readonly listener: Listener;
  private sinceKey = 0;
  private modem: AudioUser | undefined;

  constructor(
    private readonly audio: AudioStream,
    private readonly answerer: () => ((audio: AudioStream) => void) | undefined,
    dialled: (key: string) => void,
  ) {
    this.listener = new Listener({
      heard: () => undefined,
      key: (key) => {
        [this.state, this.sinceKey] = ['digits', 0];
        dialled(key);
      },
    });
    this.listener.own = TONES.dial[0]?.frequencies[0];
  }

  transmit(samples: Samples): void {
    if (this.modem) return this.modem.transmit(samples);
    samples.fill(0);
    if (this.state === 'digits' || this.tones.fill(samples) === samples.length) return;
    const answer = this.answerer();
    if (answer)
      answer({ attach: (modem) => (this.modem = modem), close: () => this.audio.close() });
    else this.play('busy');
  }

  received(samples: Samples): void {
    this.modem?.received(samples);
    if (this.state !== 'dial' && this.state !== 'digits') return;
    this.listener.receive(samples);
    this.sinceKey += millisecondsOf(samples.length);
    if (this.state === 'digits' && this.sinceKey > END_OF_NUMBER) {
      this.play(this.answerer() ? 'ring' : 'busy');
    }
  }

  lost(count: number): void {
    this.modem?.lost(count);
  }

  closed(fault?: Fault): void {
    this.modem?.closed(fault);
  }

  private play(state: 'ring' | 'busy'): void {
    this.state = state;
    this.tones = new ToneSequence(state === 'ring' ? TONES.ring : forEver(TONES.busy), USUAL_LEVEL);
  }
}
