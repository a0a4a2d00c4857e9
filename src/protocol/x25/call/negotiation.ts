/** Flow control parameter negotiation: X.25 §6.12. */
import { bothWays, PACKET_SIZES, type EachWay, type Facilities } from '../wire/facilities';
import { dataHeaderSize, type Modulo } from '../wire/packet';
import type { Flow, Rules } from './settings';

export interface FlowAgreement {
  readonly send: Flow;
  readonly receive: Flow;
  /** The most that is taken from the other end. It exceeds `receive` only if `inDoubt`. */
  readonly tolerated: Flow;
  /**
   * The answer did not mention what was asked for. By X.25 that is consent, but a basic terminal
   * skips the facilities unread. So we send by the standard values and receive by either.
   */
  readonly inDoubt: boolean;
}

export function standardAgreement({ standard }: Rules): FlowAgreement {
  return { send: standard, receive: standard, tolerated: standard, inDoubt: false };
}

/** What we would like, as far as the modulo and the longest unit of the link allow. */
export function attainableFlow({ wanted }: Rules, modulo: Modulo, longestUnit: number): Flow {
  const room = Math.min(wanted.packetSize, longestUnit - dataHeaderSize(modulo));
  return {
    packetSize: PACKET_SIZES.reduce((best, size) => (size <= room ? size : best)),
    window: Math.min(wanted.window, modulo - 1),
  };
}

export function sameFlow(a: Flow, b: Flow): boolean {
  return a.packetSize === b.packetSize && a.window === b.window;
}

export function requestFacilities(asked: Flow, rules: Rules): Facilities {
  const stated = rules.xot || !sameFlow(asked, rules.standard);
  return {
    packetSize: stated ? bothWays(asked.packetSize) : undefined,
    window: stated ? bothWays(asked.window) : undefined,
  };
}

function flowIn(facilities: Facilities, direction: keyof EachWay, otherwise: Flow): Flow {
  return {
    packetSize: facilities.packetSize?.[direction] ?? otherwise.packetSize,
    window: facilities.window?.[direction] ?? otherwise.window,
  };
}

function combine(a: Flow, b: Flow, choose: (a: number, b: number) => number): Flow {
  return { packetSize: choose(a.packetSize, b.packetSize), window: choose(a.window, b.window) };
}

/** The called end may move each value towards the standard one, and no further. */
export function answerRequest(
  request: Facilities,
  attainable: Flow,
  rules: Rules,
): { agreement: FlowAgreement; facilities: Facilities } {
  const most = combine(attainable, rules.standard, Math.max);
  const send = combine(flowIn(request, 'fromCalled', rules.standard), most, Math.min);
  const receive = combine(flowIn(request, 'fromCaller', rules.standard), most, Math.min);
  const state = (name: keyof Flow): EachWay | undefined =>
    rules.xot || request[name] ? { fromCalled: send[name], fromCaller: receive[name] } : undefined;
  return {
    agreement: { send, receive, tolerated: receive, inDoubt: false },
    facilities: { packetSize: state('packetSize'), window: state('window') },
  };
}

/** Nothing if the answer names more than was on offer. */
export function readAnswer(
  answer: Facilities,
  asked: Flow,
  rules: Rules,
): FlowAgreement | undefined {
  const least = combine(asked, rules.standard, Math.min);
  const most = combine(asked, rules.standard, Math.max);
  const send = flowIn(answer, 'fromCaller', least);
  const receive = flowIn(answer, 'fromCalled', least);
  const tolerated = flowIn(answer, 'fromCalled', most);
  if (!sameFlow(combine(combine(send, receive, Math.max), most, Math.max), most)) return undefined;
  return { send, receive, tolerated, inDoubt: !sameFlow(receive, tolerated) };
}
