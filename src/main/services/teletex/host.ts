/** How a program stands behind the terminal in place of a person, as the gateway does. */
import type { Fault } from '../../../protocol/core/fault';
import type { Role } from '../../../protocol/core/services';
import type { DocumentSource, IncomingStart, SessionRefusal } from '../../../protocol/t62/user';
import type { Call } from '../../calls/call';

export interface SessionHost {
  /** It takes part only in the sessions in which we have this role. */
  readonly role: Role;
  refusal?(peer: string): SessionRefusal | undefined;
  open(peer: string, call: Call): HostedSession | undefined;
}

export interface HostedSession {
  /** CDS or CDC has come. A fault refuses the document's pages. */
  begin?(start: IncomingStart): Fault | undefined;
  /** Pages are in this document of the inbox. It is called inside the transaction that stores them. */
  filed?(start: IncomingStart, document: number, ended: boolean): void;
  wantsControl?(): boolean;
  /** We have control, and the outbox has nothing more for this session. */
  nextDocument(): DocumentSource | undefined;
  ended?(orderly: boolean): void;
}
