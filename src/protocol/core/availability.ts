import type { Fault } from './fault';
import type { AnsweringUser } from './line';

/** Whether a line can take calls. One that cannot is tried again and again, so only changes are told. */
export class Availability {
  private told: Fault | 'ready' | undefined;

  constructor(readonly user: AnsweringUser) {}

  get isReady(): boolean {
    return this.told === 'ready';
  }

  ready(): void {
    if (this.isReady) return;
    this.told = 'ready';
    this.user.ready();
  }

  unavailable(fault: Fault): void {
    if (this.told !== 'ready' && this.told?.message === fault.message) return;
    this.told = fault;
    this.user.unavailable(fault);
  }
}
