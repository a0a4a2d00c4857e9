import { latin1Octets, toHex } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { Session } from '../../../src/protocol/t62/session';
import { hex } from '../../support/octets';
import { ScriptedService } from '../../support/services';

export const ALPHA = '2627-891234=ALPHA';
export const BETA = '2342-19201005=BETA';
export const ascii = (text) => toHex(latin1Octets(text));
export const A = ascii(ALPHA.padEnd(24));
export const B = ascii(BETA.padEnd(24));
export const T1 = ascii('88-11-14-09:30');
export const TWELVE_PITCH = { kind: 'miscellaneous', value: hex('9B 31 20 4B') };

const digits = (number) => ascii(String(number).padStart(3, '0'));

export const CSS = `0D 2F 01 2A 0A 18 ${A} 0B 0E ${T1} 08 01 01`;
export const RSSP = `0E 2F 01 2A 09 18 ${B} 0B 0E ${T1} 08 01 01`;
export const CSE = '09 03 11 01 01';
export const CDS = (number) => `01 00 2D 05 29 03 ${digits(number)}`;
export const CDUI = (text) => `01 00 01 00 ${text}`;
export const CDPB = (page) => `01 00 31 05 2A 03 ${digits(page)}`;
export const CDE = (page) => `01 00 29 05 2A 03 ${digits(page)}`;
export const RDPBP = (page, jeopardy = '00') =>
  `02 00 32 08 2A 03 ${digits(page)} 2E 01 ${jeopardy}`;
export const RDEP = (page) => `02 00 2A 05 2A 03 ${digits(page)}`;
export const RDPBN = '02 00 30 03 32 01 01';
export const RDGR = '02 00 00 09 31 07 31 05 2A 03 30 30 37';
export const CDR = (reason) => `01 00 19 03 32 01 ${reason}`;
export const RDRP = '02 00 1A 00';
export const CDD = '01 00 39 00';
export const RDDP = '02 00 3A 00';
export const CSA_PROCEDURE = '19 03 11 01 05';

/** A document to send, which records what it is told. Pages are in hex. */
export function documentOf(pages, changes = {}) {
  const octets = pages.map((page) => (typeof page === 'string' ? hex(page) : page));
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
export class Terminal {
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
  startFault;

  constructor(role, documents = [], settings = {}, changes = {}) {
    Object.assign(this, changes);
    this.documents = [...documents];
    const identifier = role === 'caller' ? ALPHA : BETA;
    const basic = { role, identifier, dateTime: '88-11-14-09:30', capabilities: [], window: 3 };
    this.session = new Session(this.transport, { ...basic, ...settings }, this.clock, this);
    this.transport.user.opened();
    this.first = this.transport.take();
  }

  /** Delivers PDUs that came together, and returns what the session then sends. */
  give(...pdus) {
    for (const pdu of pdus) this.transport.user.received(typeof pdu === 'string' ? hex(pdu) : pdu);
    return this.transport.take();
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
    return this.startFault;
  }

  nextDocument = () => this.documents.shift();
  wantsControl = () => this.documents.length > 0;
  offersControl = () => this.offers;
  freeStorage = () => this.free;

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

/** Lets two terminals talk until both are quiet. */
export function converse(caller, called) {
  for (let said = caller.first; said.length > 0;) said = caller.give(...called.give(...said));
}
