/** The modem on the browser's audio thread, where neither drawing nor the mailbox can hold it up. */
import {
  type AudioStream,
  type AudioUser,
  millisecondsOf,
  type Samples,
} from '../../protocol/dsp/audio';
import { VirtualClock } from '../../protocol/simulation/virtual-clock';
import { SoundHost } from '../../protocol/sound/host';
import type { SoundOrder } from '../../protocol/sound/orders';

/** Milliseconds for the last samples to get through the system's buffers. */
const PLAY_OUT = 400;

class ModemProcessor extends AudioWorkletProcessor implements AudioStream {
  /** A worklet has no timers: its time is the count of samples. */
  private readonly clock = new VirtualClock();
  private user: AudioUser | undefined;

  constructor() {
    super();
    const host = new SoundHost(this, this.clock, (report) => this.port.postMessage(report));
    this.port.onmessage = ({ data }: MessageEvent<SoundOrder>) => host.obey(data);
  }

  attach(user: AudioUser): void {
    this.user = user;
  }

  close(): void {
    const { user } = this;
    this.user = undefined;
    this.clock.after(PLAY_OUT, () => user?.closed());
  }

  process([inputs]: Samples[][], [outputs]: Samples[][]): boolean {
    const [output] = outputs ?? [];
    if (!output) return true;
    this.user?.received(inputs?.[0] ?? new Float32Array(output.length));
    this.clock.advance(millisecondsOf(output.length));
    if (this.user) this.user.transmit(output);
    else output.fill(0);
    return true;
  }
}

registerProcessor('modem', ModemProcessor);
