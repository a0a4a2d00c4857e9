import type { Cancel, Clock } from '../core/clock';

interface Appointment {
  readonly due: number;
  readonly action: () => void;
}

/** Time that jumps from one timer to the next. Timers due together run in the order they were set. */
export class VirtualClock implements Clock {
  private time = 0;
  /** The latest first, so that the next to run comes off the end. */
  private readonly appointments: Appointment[] = [];

  /** How many timers are running. */
  get pending(): number {
    return this.appointments.length;
  }

  now(): number {
    return this.time;
  }

  after(delay: number, action: () => void): Cancel {
    const appointment = { due: this.time + Math.max(0, delay), action };
    this.appointments.splice(this.placeFor(appointment.due), 0, appointment);
    return () => {
      const at = this.appointments.indexOf(appointment, this.placeFor(appointment.due));
      if (at >= 0) this.appointments.splice(at, 1);
    };
  }

  advance(duration: number): void {
    const end = this.time + duration;
    while (this.step(end));
    this.time = end;
  }

  /** Runs until `done` holds. False if the timers ran out first, or `limit` milliseconds passed. */
  runUntil(done: () => boolean, limit = 3_600_000): boolean {
    const end = this.time + limit;
    while (!done()) if (!this.step(end)) return false;
    return true;
  }

  private step(end: number): boolean {
    const next = this.appointments.at(-1);
    if (next === undefined || next.due > end) return false;
    this.appointments.pop();
    this.time = next.due;
    next.action();
    return true;
  }

  /** The index of the first appointment that is due no later than `due`. */
  private placeFor(due: number): number {
    let low = 0;
    let high = this.appointments.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.appointments[middle]?.due ?? 0) > due) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
