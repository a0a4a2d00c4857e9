import { toHex } from '../../src/protocol/core/octets';
import { octetsOf } from './octets';

/** Stands above the layer under test: gives it `outgoing`, and records what comes up. */
export class RecordingUser {
  outgoing = [];
  units = [];
  isOpen = false;
  resets = 0;
  closings = 0;
  fault;

  constructor(service) {
    this.service = service;
    service.attach(this);
  }

  send(...units) {
    this.outgoing.push(...units);
    this.service.wake();
  }

  opened() {
    this.isOpen = true;
  }

  next() {
    return this.outgoing.shift();
  }

  received(unit) {
    this.units.push(unit);
  }

  reset() {
    this.resets += 1;
  }

  blockSent() {}

  blockReceived() {}

  closed(fault) {
    this.isOpen = false;
    this.closings += 1;
    this.fault = fault;
  }
}

/** Stands beneath the layer under test, which the test then drives through `user`, `give` and `take`. */
export class ScriptedService {
  user;
  closing = false;
  preferredSize = 4096;
  maximumSize = 4099;
  awake = true;

  attach(user) {
    this.user = user;
  }

  wake() {
    this.awake = true;
  }

  close() {
    this.closing = this.awake = true;
  }

  /** Delivers units that came together, in hex or as octets, and takes the answer. */
  give = (...units) => {
    for (const unit of units) this.user.received(octetsOf(unit));
    return this.take();
  };

  /** Everything the layer has to send, in hex. A layer that forgot to call `wake` gives nothing. */
  take() {
    const units = [];
    while (this.awake) {
      this.awake = false;
      for (let unit = this.user.next(); unit; unit = this.user.next()) units.push(toHex(unit));
    }
    return units;
  }
}
