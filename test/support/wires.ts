import { Fault } from '../../src/protocol/core/fault';
import { conditionsOfCall, simulatedLine } from '../../src/protocol/simulation/line';

/** TCP on the virtual clock: whoever dials an address gets a simulated line to whoever answers there. */
export class Wires {
  listeners = new Map();
  lines = [];
  calls = 0;

  constructor(clock, conditions) {
    this.clock = clock;
    this.conditions = conditions;
  }

  cut() {
    for (const line of this.lines.splice(0)) line.cut();
  }

  /** A LineAccess. `clock` is that of its owner. */
  access(url, clock) {
    return {
      dial: (_, user) =>
        clock.after(0, () => {
          const listener = this.conditions.obstacle ? undefined : this.listeners.get(url);
          if (!listener)
            return user.failed(new Fault('line', 'refused', `Nothing listens at ${url}.`));
          const line = simulatedLine(this.clock, conditionsOfCall(this.conditions, this.calls++));
          this.lines.push(line);
          listener.connected(line.b);
          user.connected(line.a);
        }),
      answer: (user) => {
        const cancel = clock.after(0, () => {
          this.listeners.set(url, user);
          user.ready();
        });
        return () => {
          cancel();
          if (this.listeners.get(url) === user) this.listeners.delete(url);
        };
      },
      close: (done) => clock.after(0, done),
    };
  }
}
