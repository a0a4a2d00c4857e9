import type { Fault } from '../../protocol/core/fault';
import { revivedFault, type SoundOrder } from '../../protocol/sound/orders';
import type { SoundCards } from '../lines/audio/card';

interface MicrophoneUser {
  heard(samples: Float32Array): void;
  failed(fault: Fault): void;
}

/** The system's usual input, for speech. It is held only between `open` and `close`. */
export class Microphone {
  private order: ((order: SoundOrder) => void) | undefined;

  constructor(
    private readonly cards: SoundCards,
    private readonly user: MicrophoneUser,
  ) {}

  open(): void {
    if (this.order) return;
    const order = this.cards({ input: '' })((report) => {
      if (this.order !== order) return;
      if (report.kind === 'subchannel' && report.news.kind === 'speech') {
        this.user.heard(report.news.samples);
      }
      if (report.kind !== 'ended') return;
      this.order = undefined;
      const fault = revivedFault(report.fault);
      if (fault) this.user.failed(fault);
    });
    this.order = order;
    order({ kind: 'microphone' });
  }

  close(): void {
    this.order?.({ kind: 'close' });
    this.order = undefined;
  }
}
