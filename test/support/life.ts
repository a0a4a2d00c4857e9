const EVENTS = [
  ...['ready', 'unavailable', 'connected', 'failed'],
  ...['received', 'drained', 'closed', 'carrierChanged', 'circuitsChanged'],
];

/** A process on the virtual clock, and the Clock that it uses. Whatever it holds goes when it ends. */
export class Life {
  running = true;
  timers = new Set();
  /** Its ports, lines and listeners. */
  handles = new Set();

  constructor(clock) {
    this.clock = clock;
  }

  now() {
    return this.clock.now();
  }

  after(delay, action) {
    if (!this.running) return () => {};
    const cancel = this.clock.after(delay, () => this.timers.delete(cancel) && action());
    this.timers.add(cancel);
    return () => this.timers.delete(cancel) && cancel();
  }

  /** As if it were killed: it does nothing more, and the system closes what it had open. */
  end() {
    this.running = false;
    for (const cancel of this.timers) cancel();
    for (const handle of this.handles) handle.close();
  }

  /** The same access, for as long as the process lives. */
  access(access) {
    return {
      ...access,
      dial: (number, user) => access.dial(number, this.user(user)),
      answer: (user) => {
        const cancel = access.answer(this.user(user));
        this.handles.add({ close: cancel });
        return cancel;
      },
    };
  }

  /** The same user of an access or a line, told of events for as long as the process lives. */
  user(user) {
    const tell = (event, given) => {
      if (event === 'connected') this.hold(given[0]);
      if (this.running) user[event](...given);
      else if (event === 'connected') given[0].close();
    };
    const wanted = EVENTS.filter((event) => user[event]);
    return Object.fromEntries(wanted.map((event) => [event, (...given) => tell(event, given)]));
  }

  hold(line) {
    this.handles.add(line);
    const attach = line.attach.bind(line);
    line.attach = (user) => attach(this.user(user));
  }
}
