/** What the switchboard needs to know of whoever has a connected line. */
import type { Fault } from '../../protocol/core/fault';
import type { OctetLine, Screening } from '../../protocol/core/line';

/** A service's hold on one connected line. */
export interface LineConnection {
  /** It carries no call, so it may be released to let another have the line. */
  readonly idle: boolean;
  /** It is a link to a network, which stays up between calls and is shared by them. */
  readonly standing: boolean;
  /** When calls can pass. */
  whenReady(watcher: () => void): void;
  whenClosed(watcher: (fault: Fault | undefined) => void): void;
  /** Ends it in good order if that can be done soon, and else hangs up. */
  release(): void;
  releaseWhenIdle(): void;
}

/** How a line that takes calls came to be connected. */
export interface LineArrival {
  /** The caller ID or the remote address. */
  readonly origin?: string | undefined;
  /** What we dialled, if it was we who connected it, to wait for calls from a network. */
  readonly dialled?: string | undefined;
}

export type TakeLine = (line: OctetLine, arrival: LineArrival) => LineConnection;

/** Who has the calls that come in on a line. */
export interface CallTaker {
  readonly take: TakeLine;
  readonly screening?: Screening;
}

export interface Borrower {
  /** Returns the connection if that may outlast the loan. */
  connected(line: OctetLine): LineConnection | undefined;
  failed(fault: Fault): void;
  /** The switchboard is closing: stop, and give the line back. */
  recalled(): void;
}
