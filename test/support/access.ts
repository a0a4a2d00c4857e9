import { latin1Octets, latin1Text } from '../../src/protocol/core/octets';
import { hayesAccess } from '../../src/protocol/modem/hayes';

/** The real Hayes driver, on a simulated modem. */
export const driverOn = (modem, settings = {}, emit = () => {}) =>
  hayesAccess(modem.socket.open, settings, modem.clock, emit);

/** Stands on a line, and records what comes as Latin-1 text. */
export class LineEnd {
  text = '';
  closings = 0;
  fault;
  carrier = [];

  constructor(line, origin) {
    this.line = line;
    this.origin = origin;
    line.attach({
      received: (octets) => (this.text += latin1Text(octets)),
      carrierChanged: (present) => this.carrier.push(present),
      closed: (fault) => {
        this.closings += 1;
        this.fault = fault;
      },
    });
  }

  write(text) {
    this.line.write(latin1Octets(text));
  }
}

/** Dials, and records the outcome as `end` or `fault`. */
export function dial(access, number = '123') {
  const call = { end: undefined, fault: undefined };
  call.cancel = access.dial(number, {
    connected: (line) => (call.end = new LineEnd(line)),
    failed: (fault) => (call.fault = fault),
  });
  return call;
}

/** Answers, and records each call in `ends`, and `ready` or a fault's code in `news`. */
export function answer(access) {
  const listener = { ends: [], news: [] };
  listener.cancel = access.answer({
    ready: () => listener.news.push('ready'),
    connected: (line, origin) => listener.ends.push(new LineEnd(line, origin)),
    unavailable: (fault) => listener.news.push(fault.code),
  });
  return listener;
}

export const closeAccess = (access) => new Promise((done) => access.close(done));
