/** On the browser's audio thread. It says how many samples it has taken, so that none pile up. */
import type { Samples } from '../../protocol/dsp/audio';
import { Playout } from '../../protocol/dsp/playout';

class PlayoutProcessor extends AudioWorkletProcessor {
  private readonly playout = new Playout();

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<Samples>) => {
      this.playout.add(data);
      this.port.postMessage(data.length);
    };
  }

  process(_inputs: Samples[][], [outputs]: Samples[][]): boolean {
    if (outputs?.[0]) this.playout.fill(outputs[0]);
    return true;
  }
}

registerProcessor('playout', PlayoutProcessor);
