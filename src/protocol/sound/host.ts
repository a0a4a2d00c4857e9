import type { Cancel, Clock } from '../core/clock';
import { Fault } from '../core/fault';
import type { OctetLine } from '../core/line';
import type { AudioStream, AudioUser } from '../dsp/audio';
import { connectSoftModem } from '../dsp/line/soft-modem';
import type { SoftModemCall } from '../dsp/modulations';
import { SpeechPackets } from '../t150/procedure/speech';
import { Subchannel } from '../t150/procedure/subchannel';
import { LevelMeter } from './level-meter';
import { LoopbackTest } from './loopback';
import { plainFault, type SoundOrder, type SoundReport } from './orders';

/** The sound's own thread: it runs a modem or a measurement as it is ordered. */
export class SoundHost {
  private line: OctetLine | undefined;
  /** Stops whatever is not yet a connected line. */
  private cancel: Cancel | undefined;
  private closing = false;
  private ended = false;

  constructor(
    private readonly audio: AudioStream,
    private readonly clock: Clock,
    private readonly report: (report: SoundReport) => void,
  ) {}

  obey(order: SoundOrder): void {
    const { line } = this;
    switch (order.kind) {
      case 'connect':
        return this.connect(order.call);
      case 'meter':
      case 'loopback':
        return this.measure(order.kind === 'loopback');
      case 'microphone':
        return this.listen();
      case 'subchannel':
        return line?.subchannel?.(order.order);
      case 'write':
        line?.write(order.octets);
        return this.taken(order.octets.length);
      case 'raise':
        return line?.keying?.raise(() => this.report({ kind: 'clear-to-send' }));
      case 'drop':
        return line?.keying?.drop();
      case 'close':
        return this.close();
    }
  }

  private connect(call: SoftModemCall): void {
    const { audio, clock, report } = this;
    const watched: AudioStream = {
      attach: (user) => audio.attach(this.watching(user)),
      close: () => audio.close(),
    };
    if (call.telewriting) return this.connected(new Subchannel(watched, call, clock));
    this.cancel = connectSoftModem(
      watched,
      call,
      clock,
      (event) => report({ kind: 'event', event }),
      {
        connected: (line) => this.connected(line),
        failed: (fault) => this.end(fault),
      },
    );
  }

  private watching(user: AudioUser): AudioUser {
    let sounding = false;
    return {
      transmit: (samples) => user.transmit(samples),
      received: (samples) => {
        if (!sounding) this.report({ kind: 'sounding' });
        sounding = true;
        user.received(samples);
      },
      lost: (count) => user.lost(count),
      closed: (fault) => {
        user.closed(fault);
        // A modem that was cancelled says no more.
        if (this.closing && !this.line) this.end(undefined);
      },
    };
  }

  private connected(line: OctetLine): void {
    this.line = line;
    const { bitsPerSecond, keying } = line;
    const besides = line.subchannel && { subchannel: true };
    this.report({ kind: 'connected', bitsPerSecond, keyed: keying !== undefined, ...besides });
    line.attach({
      subchannel: (news) => this.report({ kind: 'subchannel', news }),
      received: (octets) => this.report({ kind: 'received', octets: octets.slice() }),
      drained: () => this.taken(0),
      carrierChanged: (present) => this.report({ kind: 'carrier', present }),
      closed: (fault) => this.end(fault),
    });
  }

  private taken(count: number): void {
    this.report({ kind: 'taken', count, congested: this.line?.congested ?? false });
  }

  private measure(loopback: boolean): void {
    const meter = new LevelMeter((level) => this.report({ kind: 'level', ...level }));
    const test = loopback ? new LoopbackTest() : undefined;
    this.cancel = () => this.audio.close();
    this.audio.attach({
      transmit: (samples) => (test ? test.transmit(samples) : samples.fill(0)),
      received: (samples) => {
        meter.add(samples);
        test?.received(samples);
        if (test?.done) this.close();
      },
      lost: () => undefined,
      closed: (fault) => this.end(fault ?? (test?.done ? test.verdict() : undefined)),
    });
  }

  private listen(): void {
    const speech = new SpeechPackets((samples) =>
      this.report({ kind: 'subchannel', news: { kind: 'speech', samples } }),
    );
    this.cancel = () => this.audio.close();
    this.audio.attach({
      transmit: (samples) => samples.fill(0),
      received: (samples) => speech.add(samples),
      lost: () => undefined,
      closed: (fault) => this.end(fault),
    });
  }

  private close(): void {
    if (this.closing) return;
    this.closing = true;
    if (this.line) this.line.close();
    else if (this.cancel) this.cancel();
    else this.end(undefined);
  }

  private end(outcome: Fault | string | undefined): void {
    if (this.ended) return;
    this.ended = true;
    const result = outcome instanceof Fault ? { fault: plainFault(outcome) } : { verdict: outcome };
    this.report({ kind: 'ended', ...result });
  }
}
