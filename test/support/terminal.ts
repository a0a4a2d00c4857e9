import { checkLineSettings } from '../../src/main/lines/settings';
import { Station } from '../../src/main/station/station';
import { Life } from './life';
import { openMailbox } from './spare-databases';

const START = new Date(1988, 10, 14, 9, 30).getTime();

/** The part of a request that names its one recipient. */
export const to = (number, more) => ({ recipients: [{ number, ...more }] });

/** A whole station with one line of a Network. It can crash, and start again on the same mailbox. */
export class Terminal {
  /** All that the station reported but traffic and the modem's dialogue, which only `onEvent` gets. */
  events = [];
  onEvent;
  /** How many of the calls that `begin` started are not over. */
  sending = 0;

  constructor(network, line, home) {
    this.network = network;
    this.line = { settings: checkLineSettings(line) };
    /** What a request holds unless it says otherwise. */
    this.usual = { line: this.line };
    this.mailbox = openMailbox(home, () => START + Math.floor(network.clock.now()));
    this.boot();
  }

  boot() {
    const life = (this.life = new Life(this.network.clock));
    this.station = new Station(this.mailbox, {
      clock: life,
      openAccess: (settings, _, emit) => this.network.access(settings, life, emit),
    });
    this.station.watch((event) => {
      if (event.kind !== 'traffic' && event.kind !== 'access') this.events.push(event);
      this.onEvent?.(event);
    });
  }

  crash() {
    this.life.end();
    this.boot();
  }

  listen() {
    this.station.listen(this.line);
    this.network.until(() => this.station.answering()[0].state === 'listening');
    return this;
  }

  request(pages, more) {
    return { documents: [pages], ...this.usual, ...more };
  }

  /** Starts one call, and returns the document's id. */
  begin(pages, more) {
    this.sending += 1;
    return this.station.send(this.request(pages, more), () => (this.sending -= 1))[0];
  }

  /** Calls once, runs until every station is quiet, and returns the document as it then stands. */
  send(pages, more) {
    const id = this.begin(pages, more);
    this.network.until(() => this.sending === 0 && this.network.quiet);
    return this.mailbox.documents.get(id);
  }

  flush() {
    let done = false;
    this.station.flush({}, () => (done = true));
    this.network.until(() => done && this.network.quiet);
  }

  /** The oldest first. */
  list(folder = 'inbox') {
    return this.mailbox.documents.list({ folder }).reverse();
  }

  /** The pages of each document in the inbox. */
  received() {
    return this.list().map(({ id }) => this.mailbox.documents.pages(id).map((page) => page.octets));
  }

  /** The oldest first. */
  get journal() {
    return this.mailbox.journal.list().reverse();
  }

  get lastCall() {
    return this.journal.at(-1);
  }
}
