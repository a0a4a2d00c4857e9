/**
 * The simulated wires of the practice network. `simulated:office` is one end of a wire and
 * `simulated:office/far` the other. Either may call the other, as often at once as it likes.
 */
import type { Cancel, Clock } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import type { AnsweringUser, DiallingUser, LineAccess } from '../../../protocol/core/line';
import { simulatedLine } from '../../../protocol/simulation/line';
import { notALine } from '../address';
import type { LineKind } from '../kind';
import { STACK_PARAMETERS } from '../stack-parameters';

/** Slow enough for a call to be seen on its way. */
const CONDITIONS = { bitsPerSecond: 9600, delay: 10 };
const FAR = '/far';

/** Who answers at which end. Like the ports of loopback, they are the whole program's. */
const listeners = new Map<string, AnsweringUser>();

const NOBODY = new Fault(
  'line',
  'refused',
  'Nobody is on this simulated wire: start the practice network on the app’s Exchange screen.',
);

export const SIMULATED_WIRE: LineKind = {
  schemes: ['simulated'],
  attachments: [],
  parameters: STACK_PARAMETERS,
  modems: ['none'],
  profile: 'lapb',
  oneCircuit: false,
  simulated: true,
  locate(url) {
    if (/^simulated:[a-z][\w-]{0,39}(\/far)?$/.test(url)) return url;
    throw notALine(url, 'a wire of the practice network is simulated:NAME');
  },
  open: ({ url }, { clock }) => new WireEnd(url, clock),
};

export function otherEndOf(url: string): string {
  return url.endsWith(FAR) ? url.slice(0, -FAR.length) : url + FAR;
}

class WireEnd implements LineAccess {
  private stopAnswering: Cancel | undefined;

  constructor(
    private readonly url: string,
    private readonly clock: Clock,
  ) {}

  dial(_number: string, user: DiallingUser): Cancel {
    return this.clock.after(0, () => {
      const listener = listeners.get(otherEndOf(this.url));
      if (listener === undefined) return user.failed(NOBODY);
      const { a, b } = simulatedLine(this.clock, { ...CONDITIONS });
      listener.connected(b);
      user.connected(a);
    });
  }

  answer(user: AnsweringUser): Cancel {
    listeners.set(this.url, user);
    const cancel = this.clock.after(0, () => user.ready());
    return (this.stopAnswering = () => {
      cancel();
      if (listeners.get(this.url) === user) listeners.delete(this.url);
    });
  }

  close(done: () => void): void {
    this.stopAnswering?.();
    this.clock.after(0, done);
  }
}
