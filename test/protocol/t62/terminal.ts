import { toHex } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { Session } from '../../../src/protocol/t62/session';
import { octetsOf } from '../../support/octets';
import { ScriptedService } from '../../support/services';
import { ALPHA, BETA } from './pdus';

/** A document to send, which records what it is told. Pages are in hex. */
export function documentOf(pages, changes = {}) {
  const octets = pages.map(octetsOf);
  return {
    type: 'normal',
    pageCount: pages.length,
    octetCount: octets.reduce((sum, page) => sum + page.length, 0),
    needs: [],
    continues: undefined,
    cancelled: false,
    references: [],
    taken: 0,
    outcomes: [],
    withdrawn() {
      return this.cancelled;
    },
    page: (number) => octets[number - 1],
    starting(reference) {
      this.references.push(reference);
    },
    acknowledged(page) {
      this.taken = page;
    },
    finished(outcome) {
      this.outcomes.push(outcome);
    },
    ...changes,
  };
}

/** A session on a scripted transport connection, and the terminal that it serves. */
class Terminal {
  clock = new VirtualClock();
  transport = new ScriptedService();
  /** What the sinks were told, and the commits, in order. */
  log = [];
  starts = [];
  endings = [];
  free = Infinity;
  offers = false;
  commitFault;
  pageFault;

  /** `settings` are the session's, and `changes` are to the fields above. */
  constructor(role, { documents = [], settings, ...changes } = {}) {
    Object.assign(this, changes);
    this.documents = [...documents];
    const identifier = role === 'caller' ? ALPHA : BETA;
    const basic = { role, identifier, dateTime: '88-11-14-09:30', capabilities: [], window: 3 };
    this.session = new Session(this.transport, { ...basic, ...settings }, this.clock, this);
    this.transport.user.opened();
    this.first = this.transport.take();
  }

  give(...pdus) {
    return this.transport.give(...pdus);
  }

  /** The terminal once these PDUs have come, and its answers have left. */
  after(...pdus) {
    this.give(...pdus);
    return this;
  }

  wait(milliseconds) {
    this.clock.advance(milliseconds);
    return this.transport.take();
  }

  /** Ends the transport connection, and returns the code of the fault that the user is given. */
  disconnect(fault) {
    this.transport.user.closed(fault);
    return this.endings[0]?.code;
  }

  started(reference) {
    this.reference = reference;
  }

  nextDocument = () => this.documents.shift();
  wantsControl = () => this.documents.length > 0;
  offersControl = () => this.offers;
  freeStorage = () => this.free;
  lackedStorage = () => {};

  receive(start) {
    this.starts.push(start);
    return {
      page: (number, octets, last) => {
        if (!this.pageFault)
          this.log.push(`${last ? 'last' : 'page'} ${number}: ${toHex(octets.subarray(0, 16))}`);
        return this.pageFault;
      },
      overLimit: (reason) => (this.limitPassed = reason),
      interrupted: () => this.log.push('interrupted'),
      discarded: () => this.log.push('discarded'),
    };
  }

  commit() {
    this.log.push('commit');
    return this.commitFault;
  }

  ended(fault) {
    this.endings.push(fault);
  }
}

export const caller = (options) => new Terminal('caller', options);
export const called = (options) => new Terminal('called', options);
