import { Timer } from '../../protocol/core/clock';
import { Fault } from '../../protocol/core/fault';
import type { OctetLine } from '../../protocol/core/line';
import type { TestResult } from '../../protocol/link/lapb/echo-test';
import { Connectionless } from '../../protocol/stack/connectionless';
import { type StartedLink, startLink } from '../../protocol/stack/data-link';
import { PacketLayer } from '../../protocol/x25/call/packet-layer';
import { addressOf } from '../lines/numbers';
import type { LineChoice } from '../mailbox/records';
import type { CallContext } from './call';
import { tapFor } from './tap';

/** Two frames hold every octet value between them. */
const FRAMES = 2;
const TIME_LIMIT = 90_000;

const STOPPED = new Fault('station', 'stopped', 'The call was ended here.');
const CLOSED = new Fault(
  'line',
  'closed',
  'The line closed before the test was done: check the profile.',
);

/** Dials, sets up the link, has TEST frames echoed (ISO 13239 §5.5.3.3), or a CLNP request, and hangs up. */
export function testLine(
  context: CallContext,
  choice: LineChoice,
  number: string,
): Promise<string> {
  return new Promise((resolve, reject) => {
    const finish = (outcome: string | Fault): void => {
      giveBack();
      if (outcome instanceof Fault) reject(outcome);
      else resolve(outcome);
    };
    let line: OctetLine | undefined;
    const giveBack = context.switchboard.lend(choice, number, {
      connected: (connected) => {
        line = connected;
        runTest(context, line, choice, addressOf(number), finish);
        return undefined;
      },
      failed: finish,
      recalled: () => {
        line?.close();
        finish(STOPPED);
      },
    });
  });
}

function runTest(
  context: CallContext,
  line: OctetLine,
  choice: LineChoice,
  address: string,
  finish: (outcome: string | Fault) => void,
): void {
  const { clock } = context;
  const limit = new Timer(clock, () => line.close());
  let outcome: string | Fault | undefined;
  const closed = (fault: Fault | undefined): void => {
    limit.stop();
    finish(outcome ?? fault ?? CLOSED);
  };
  const test = (link: StartedLink['link'], left: number): void => {
    if (!('test' in link)) {
      outcome = 'The other end answered. This profile has no TEST frame with which to try more.';
      link.close();
      return;
    }
    link.test((result) => {
      if (result.outcome === 'echoed' && left > 1) return test(link, left - 1);
      outcome = judge(result, line.bitsPerSecond);
      link.close();
    });
  };
  const echo = ({ link, packets }: StartedLink): void => {
    const layer = new PacketLayer(link, packets, clock, {
      ready: () => undefined,
      incoming: (call) => call.clear(),
      closed: (fault) => {
        system.stop(fault);
        closed(fault);
      },
    });
    const subnetwork = { layer, bitsPerSecond: line.bitsPerSecond, ownNumber: undefined };
    const system = new Connectionless(subnetwork, choice.settings, clock, (offer) =>
      offer.refuse(),
    );
    system.echo(address, (result) => {
      outcome =
        result instanceof Fault
          ? result
          : `${linkStands(line.bitsPerSecond)}, and a CLNP echo request came back unchanged in ${Math.round(result)} ms.`;
      layer.close();
    });
  };
  limit.start(TIME_LIMIT);
  startLink(line, choice.settings, { role: 'caller' }, clock, {
    started: (started) => {
      const { link, profile } = started;
      if (profile.connectionless) return echo(started);
      link.attach({
        opened: () => test(link, FRAMES),
        next: () => undefined,
        received: () => undefined,
        reset: () => undefined,
        closed,
      });
    },
    failed: closed,
    traffic: tapFor(context, choice),
  });
}

function linkStands(bitsPerSecond: number | undefined): string {
  return `The link came up${bitsPerSecond === undefined ? '' : ` at ${bitsPerSecond} bit/s`}`;
}

function judge(result: TestResult, bitsPerSecond: number | undefined): string | Fault {
  const stands = linkStands(bitsPerSecond);
  switch (result.outcome) {
    case 'echoed':
      return `${stands}, and TEST frames came back unchanged in ${Math.round(result.roundTrip)} ms.`;
    case 'unsupported':
      return `${stands}. The other end does not know TEST frames, as a basic terminal need not.`;
    case 'altered':
      return new Fault('link', 'altered', `${stands}, but a TEST frame came back changed.`);
    case 'unanswered':
      return new Fault(
        'link',
        'unanswered',
        `${stands}, but a TEST frame got no answer: check for noise, and that XON/XOFF is off.`,
      );
  }
}
