/** T.150 part 2 on the sound of a telephone call, as a line of octets. Speech goes round it. */
import { type Clock, Timer } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { OctetLine, OctetLineUser } from '../../core/line';
import { LineInput } from '../../core/line-input';
import type { BlockSignal, SubchannelNews, SubchannelOrder } from '../../core/subchannel';
import {
  type AudioStream,
  type AudioUser,
  millisecondsOf,
  type Samples,
  samplesIn,
} from '../../dsp/audio';
import { V21_CHANNEL_2 } from '../../dsp/fsk/fsk-channels';
import { FskModulator } from '../../dsp/fsk/fsk-modulator';
import type { SoftModemCall } from '../../dsp/modulations';
import { Playout } from '../../dsp/playout';
import { USUAL_LEVEL } from '../../dsp/signal';
import { dtmfTones } from '../../dsp/tones/dtmf';
import { ToneSequence } from '../../dsp/tones/tone-sequence';
import { BlockReceiver } from './block-receiver';
import { BlockSender } from './block-sender';
import { type BlockPart, EchoSieve } from './echo-sieve';
import {
  ATTENUATION_BESIDE_SPEECH,
  speechLevel,
  SpeechLimiter,
  speechNotch,
  SpeechPackets,
  WRITING_FILTER_LOSS,
  writingFilter,
} from './speech';
import { BIT_TIME, PEN_BAUD } from './timing';
import { WordDemodulator } from './word-demodulator';

// In milliseconds.
const MICROPHONE_LEAD = 120;
/** What has been written may still go out for so long after hanging up (§2.10). */
const CLOSING_LIMIT = 10_000;
/** No more silence than this is made up for one loss. */
const LONGEST_LOSS = 1000;
/** After giving way so often in a row to a carrier that led to no block, we take it for our echo. */
const FRUITLESS = 2;

export class Subchannel implements OctetLine, AudioUser {
  readonly bitsPerSecond = PEN_BAUD;
  readonly congested = false;
  private readonly input: LineInput;
  private readonly sender: BlockSender;
  private readonly modulator: FskModulator;
  private readonly filter = writingFilter();
  private readonly sieve = new EchoSieve((part) => this.passUp(part));
  private readonly receiver = new BlockReceiver({
    signalled: (signal) => this.sieve.received(signal),
    word: (octet) => this.sieve.received(octet),
    jammed: () => this.tell({ kind: 'jammed' }),
  });
  private readonly demodulator = new WordDemodulator(this.receiver);
  private readonly microphone = new Playout(MICROPHONE_LEAD);
  private readonly earpiece = new SpeechPackets((samples) =>
    this.tell({ kind: 'speech', samples }),
  );
  private readonly limiter: SpeechLimiter;
  private readonly notches = { sent: speechNotch(), received: speechNotch() };
  private mode = { writing: true, microphone: false };
  private digits: ToneSequence | undefined;
  private silenceLeft = 0;
  private echo = { amplitude: 0, fruitless: 0 };
  private progress = { sent: 0, wait: 0 };
  private readonly closing: Timer;
  private hungUp = false;

  constructor(
    private readonly audio: AudioStream,
    { role, level = USUAL_LEVEL, digits }: Pick<SoftModemCall, 'role' | 'level' | 'digits'>,
    clock: Clock,
  ) {
    this.input = new LineInput(clock);
    this.closing = new Timer(clock, () => this.hangUp());
    this.limiter = new SpeechLimiter(speechLevel(level));
    if (digits) this.digits = new ToneSequence(dtmfTones(digits), level);
    this.sender = new BlockSender(role, {
      quietFor: () => this.receiver.quietFor,
      hearsCarrier: () => this.receiver.markAmplitude > 2 * this.echo.amplitude,
      signalled: (signal) => this.signalled(signal),
      sending: (octet, written) => {
        this.sieve.sent(octet);
        if (written) this.progress.sent += 1;
      },
    });
    this.modulator = new FskModulator(V21_CHANNEL_2, level + WRITING_FILTER_LOSS, () =>
      this.sender.nextBit(),
    );
    audio.attach(this);
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    for (const octet of octets) this.sender.add(octet);
  }

  close(): void {
    if (!this.hungUp) this.closing.ensure(CLOSING_LIMIT);
  }

  subchannel(order: SubchannelOrder): void {
    const { sender } = this;
    if (order.kind === 'opening') sender.add(order.octets);
    else if (order.kind === 'command') sender.add({ command: order.octet });
    else if (order.kind === 'pen') sender.penDown = order.down;
    else if (order.kind === 'answer-hello') sender.owesAnswer = true;
    else if (order.kind === 'speech') this.microphone.add(order.samples);
    else {
      this.mode = order;
      // §6.7
      sender.master &&= order.writing;
    }
  }

  transmit(samples: Samples): void {
    samples.fill(0);
    if (this.closing.running && this.sender.drained) this.hangUp();
    if (this.digits && this.digits.fill(samples) > 0) return;
    this.modulate(samples);
    this.filter.apply(samples);
    if (this.mode.microphone) this.addSpeech(samples);
    const { sent, wait } = this.progress;
    this.progress = { sent: 0, wait: this.sender.wait };
    if (sent > 0 || wait !== this.progress.wait) {
      this.tell({ kind: 'progress', sent, wait: this.progress.wait });
    }
  }

  received(samples: Samples): void {
    this.sieve.passed(millisecondsOf(samples.length));
    this.demodulator.receive(samples);
    const speech = samples.slice();
    if (this.mode.writing) this.notches.received.apply(speech);
    this.earpiece.add(speech);
  }

  lost(count: number): void {
    this.received(new Float32Array(Math.min(count, samplesIn(LONGEST_LOSS))));
  }

  closed(fault?: Fault): void {
    this.hungUp = true;
    this.closing.stop();
    this.input.end(fault);
  }

  private modulate(samples: Samples): void {
    for (let at = 0; at < samples.length;) {
      const silent = Math.min(this.silenceLeft, samples.length - at);
      this.silenceLeft -= silent;
      at += silent;
      at += this.modulator.fill(samples.subarray(at));
      if (at < samples.length) this.silenceLeft = samplesIn(BIT_TIME);
    }
  }

  private addSpeech(samples: Samples): void {
    const speech = new Float32Array(samples.length);
    const gain = 10 ** (-ATTENUATION_BESIDE_SPEECH / 20);
    this.microphone.fill(speech);
    this.limiter.apply(speech);
    if (this.mode.writing || !this.sender.drained) this.notches.sent.apply(speech);
    speech.forEach((sample, at) => (samples[at] = gain * (samples[at] ?? 0) + sample));
  }

  private signalled(signal: BlockSignal): void {
    if (signal === 'combination 1' || signal === 'combination 2') this.sieve.began();
    if (signal === 'end') this.echo.fruitless = 0;
    if (signal === 'collision' && ++this.echo.fruitless >= FRUITLESS) {
      this.echo.amplitude = this.receiver.markAmplitude;
    }
    this.tell({ kind: 'signal', direction: 'sent', signal });
  }

  private passUp(part: BlockPart): void {
    if (typeof part === 'number') return this.input.deliver(Uint8Array.of(part));
    if (part === 'combination 1' || part === 'combination 2') {
      this.echo.fruitless = 0;
      this.sender.heardBlock();
    }
    this.tell({ kind: 'signal', direction: 'received', signal: part });
  }

  private tell(news: SubchannelNews): void {
    this.input.user?.subchannel?.(news);
  }

  private hangUp(): void {
    this.closing.stop();
    if (!this.hungUp) this.audio.close();
    this.hungUp = true;
  }
}
