/** What an exchange shows of itself, as plain JSON. */

export interface ExchangeView {
  readonly ports: readonly PortView[];
  readonly routes: readonly RouteView[];
  /** The oldest first. */
  readonly calls: readonly SwitchedCallView[];
  readonly totals: Totals;
}

export interface Totals {
  readonly live: number;
  /** Calls that have ended, by whether they were ever connected. */
  readonly completed: number;
  readonly refused: number;
}

export interface PortView {
  readonly name: string;
  /** In words: `listens on xot://localhost:1998`. */
  readonly lines: readonly string[];
  readonly stack: string;
  readonly trunk: boolean;
  /** It joins PAD calls to a service. */
  readonly host: boolean;
  readonly address: string | undefined;
  /** `up`: a link stands. `waiting`: it can take or make one. `down`: see `problem`. */
  readonly state: 'up' | 'waiting' | 'down';
  readonly problem: string | undefined;
  readonly calls: number;
  readonly maximumCalls: number;
  /** Octets that wait in the exchange to leave by this port. */
  readonly queuedOctets: number;
}

export interface RouteView {
  readonly prefix: string;
  readonly kind: 'subscriber' | 'hunt group' | 'route';
  /** Tried in this order; in a hunt group, in turn. */
  readonly ports: readonly string[];
}

export interface SwitchedCallView {
  readonly id: number;
  readonly state: 'calling' | 'connected' | 'permanent';
  readonly calling: string;
  readonly called: string;
  /** The names of the ports. */
  readonly from: string;
  readonly to: string | undefined;
  /** Since it was connected. */
  readonly seconds: number;
  readonly octetsFromCaller: number;
  readonly octetsFromCalled: number;
}

/** One line of the call log. */
export interface SwitchedCallRecord extends Omit<SwitchedCallView, 'state'> {
  readonly connected: boolean;
  /** The address that took the call, if a redirection or a hunt group chose another. */
  readonly answeredBy: string | undefined;
  readonly clearedBy: 'caller' | 'called' | 'exchange';
  readonly cause: number;
  readonly diagnostic: number;
  /** Cause and diagnostic in words. */
  readonly reason: string;
  /** Segments of 64 octets, counted on the line of whoever pays. */
  readonly segments: number;
  readonly reverseCharging: boolean;
  /** From X.75, on a call that crossed a trunk. */
  readonly callIdentifier: number | undefined;
  readonly transitNetworks: readonly string[] | undefined;
}
