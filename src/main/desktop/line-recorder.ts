/**
 * What the line monitor records: frames, the AT and SIP dialogue around them, and why a call failed.
 * It numbers the connections itself, so that a call's dialogue and its frames share a number, and
 * the exchange's numbers do not meet the terminal's.
 */
import { latin1Octets } from '../../protocol/core/octets';
import type { Direction, Role } from '../../protocol/core/services';
import type { Wire } from '../../protocol/core/traffic';
import type { AccessEvent } from '../../protocol/modem/events';
import { CALL_FAILURES, resultOf } from '../../protocol/modem/responses';
import { concealInCommand } from '../../protocol/monitor/concealment';
import { FrameLog } from '../../protocol/monitor/frame-log';
import { Recent } from '../../protocol/monitor/memory';
import type { Observation } from '../../protocol/monitor/observation';
import { decodeSip, header } from '../../protocol/sip/message';
import type { CallRecord } from '../mailbox/records';

const MOST_REMEMBERED = 8192;

/** The dialogue that leads to one call. */
interface Attempt {
  /** Given when there is something to show. */
  connection?: number;
  role: Role;
  /** It has led to frames, or failed. What still comes, such as the hanging up, belongs to it. */
  settled?: boolean;
}

export class LineRecorder {
  readonly log = new FrameLog();
  changed: () => void = () => undefined;
  private readonly attempts = new Recent<string, Attempt>(MOST_REMEMBERED);
  private readonly sipCalls = new Recent<string, Attempt>(MOST_REMEMBERED);
  private lastConnection = 0;

  constructor(private readonly now: () => number) {}

  /** For a station or an exchange, each of which counts its connections from 1. */
  newSource(): (line: string, observation: Observation) => void {
    const numbers = new Recent<number, number>(MOST_REMEMBERED);
    return (line, { connection: theirs, time, wire, traffic }) => {
      const connection = numbers.get(theirs, () => {
        const attempt = this.attemptOn(line, true);
        attempt.settled = true;
        return this.numberOf(attempt);
      });
      this.log.add({ connection, line, time, wire, traffic });
      this.changed();
    };
  }

  access(line: string, event: AccessEvent): void {
    if (event.kind === 'dialogue') this.modemLine(line, event.direction, event.text);
    else if (event.kind === 'sip') this.sipMessage(line, event.direction, event.message);
    else if (event.kind === 'step' && ['opening', 'dialling'].includes(event.step))
      this.attemptOn(line, true);
    else if (event.kind === 'notice') {
      // A call that came in and never connected has no record, only this.
      const attempt = this.attemptOn(line, false);
      if (attempt.role === 'called') this.outcome(line, attempt, event.text);
    }
  }

  callEnded(record: CallRecord): void {
    if (record.succeeded) return;
    const { line, direction, number, outcome } = record;
    const role = direction === 'outgoing' ? 'caller' : 'called';
    const connection = this.log.callOn(record)?.connection;
    const party = number === '' ? '' : `${role === 'caller' ? 'To' : 'From'} ${number}: `;
    this.outcome(line, { role, ...(connection && { connection }) }, party + outcome);
    const current = this.attemptOn(line, false);
    if (current.connection === connection) current.settled = true;
  }

  private modemLine(line: string, direction: Direction, text: string): void {
    const result = direction === 'received' ? resultOf(text) : undefined;
    const attempt = this.attemptOn(line, result === 'RING');
    if (result === 'RING') attempt.role = 'called';
    if (result !== undefined && CALL_FAILURES.includes(result)) attempt.settled = true;
    this.add(line, attempt, 'at', direction, latin1Octets(concealInCommand(text)));
  }

  private sipMessage(line: string, direction: Direction, octets: Uint8Array): void {
    const message = decodeSip(octets);
    // Such as a keep-alive.
    if (message === undefined) return;
    const request = 'method' in message;
    const attempt = this.sipCalls.get(
      `${line} ${header(message, 'Call-ID')?.slice(0, 128) ?? ''}`,
      () => {
        const fresh: Attempt = { role: request === (direction === 'sent') ? 'caller' : 'called' };
        if (!request || message.method !== 'INVITE') return fresh;
        this.attempts.forget(line);
        return this.attempts.get(line, () => fresh);
      },
    );
    this.add(line, attempt, 'sip', direction, octets);
  }

  private outcome(line: string, attempt: Attempt, sentence: string): void {
    attempt.settled = true;
    this.add(line, attempt, 'outcome', 'sent', Buffer.from(sentence));
  }

  /** `begins`: this is how a call begins, so an attempt that is settled gives way to a new one. */
  private attemptOn(line: string, begins: boolean): Attempt {
    const current = (): Attempt => this.attempts.get(line, () => ({ role: 'caller' }));
    if (begins && current().settled) this.attempts.forget(line);
    return current();
  }

  private numberOf(attempt: Attempt): number {
    return (attempt.connection ??= ++this.lastConnection);
  }

  private add(
    line: string,
    attempt: Attempt,
    units: Wire['units'],
    direction: Direction,
    octets: Uint8Array,
  ): void {
    this.log.add({
      connection: this.numberOf(attempt),
      line,
      time: this.now(),
      wire: { units, network: 'none', role: attempt.role },
      traffic: { kind: 'unit', direction, octets },
    });
    this.changed();
  }
}
