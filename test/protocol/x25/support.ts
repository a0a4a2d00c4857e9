import { toHex } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { NO_FIELDS } from '../../../src/protocol/x25/wire/packet';
import { PacketLayer } from '../../../src/protocol/x25/call/packet-layer';
import { octetsOf } from '../../support/octets';
import { ScriptedService } from '../../support/services';

export const unit = (data, bits = {}) => ({
  data: octetsOf(data),
  more: false,
  qualified: false,
  deliveryConfirmation: false,
  ...bits,
});

/** A user of packets that records what it is told, and by default answers it all at once. */
class RecordingCallUser {
  call;
  answer;
  clearing;
  clearings = 0;
  outgoing = [];
  units = [];
  interrupts = [];
  resets = [];
  deliveredCount = 0;
  confirmations = [];
  prompt = true;

  send(...units) {
    this.outgoing.push(...units);
    this.call.wake();
  }

  connected(answer) {
    this.answer = answer;
  }

  next() {
    return this.outgoing.shift();
  }

  received(received) {
    this.units.push(received);
    if (this.prompt) this.call.acknowledge();
  }

  delivered(count) {
    this.deliveredCount += count;
  }

  interrupted(data) {
    this.interrupts.push(toHex(data));
    if (this.prompt) this.call.confirmInterrupt();
  }

  interruptConfirmed() {
    this.confirmations.push('interrupt');
  }

  reset(reset) {
    this.resets.push(reset);
    if (this.prompt) this.call.confirmReset();
  }

  resetConfirmed() {
    this.confirmations.push('reset');
  }

  cleared(clearing) {
    this.clearing = clearing;
    this.clearings += 1;
  }
}

/** A packet layer and its user. `onIncoming` may be replaced; at first it accepts every call. */
export class Endpoint {
  answered = [];
  readyCount = 0;
  closings = 0;
  fault;

  onIncoming = (call) => this.take(call).call.accept();

  constructor(link, settings, clock) {
    this.link = link;
    this.clock = clock;
    this.layer = new PacketLayer(link, settings, clock, {
      ready: () => (this.readyCount += 1),
      incoming: (call) => this.onIncoming(call),
      closed: (fault) => {
        this.closings += 1;
        this.fault = fault;
      },
    });
  }

  take(call) {
    const user = new RecordingCallUser();
    user.call = call;
    call.attach(user);
    this.answered.push(user);
    return user;
  }

  place(fields = {}) {
    const user = new RecordingCallUser();
    user.call = this.layer.place({ ...NO_FIELDS, ...fields }, user);
    return user;
  }

  openPermanent(channel) {
    const user = new RecordingCallUser();
    user.call = this.layer.openPermanent(channel, user);
    return user;
  }
}

/** An endpoint whose other end is the test itself, in hex. */
export class ScriptedEndpoint extends Endpoint {
  constructor(settings) {
    super(new ScriptedService(), settings, new VirtualClock());
    this.link.user.opened();
  }

  give(...packets) {
    return this.link.give(...packets);
  }

  wait(milliseconds) {
    this.clock.advance(milliseconds);
    return this.link.take();
  }
}

/** Past the restart, and asking for no more than 128 and 2 unless told to. */
export function readyEndpoint(part, settings = {}) {
  const role = part === 'dce' ? 'called' : 'caller';
  const end = new ScriptedEndpoint({ part, role, packetSize: 128, window: 2, ...settings });
  if (end.give().length > 0) end.give(settings.modulo === 128 ? '20 00 FF' : '10 00 FF');
  return end;
}

const DELAY = 10;

/** One end of an error-free data link in memory. */
class MemoryLink {
  preferredSize = 4100;
  maximumSize = 4100;
  sent = [];
  pumping = false;
  closing = false;
  ended = false;

  constructor(clock) {
    this.clock = clock;
  }

  attach(user) {
    this.user = user;
    this.clock.after(0, () => user.opened());
  }

  wake() {
    if (this.pumping) return;
    this.pumping = true;
    this.clock.after(0, () => this.pump());
  }

  close() {
    this.closing = true;
    this.wake();
  }

  pump() {
    this.pumping = false;
    if (this.ended) return;
    for (let packet = this.user.next(); packet; packet = this.user.next()) {
      this.sent.push(packet);
      this.clock.after(DELAY, () => this.other.ended || this.other.user.received(packet));
    }
    if (this.closing) this.clock.after(DELAY, () => this.cut());
  }

  cut() {
    for (const end of [this, this.other]) {
      if (end.ended) continue;
      end.ended = true;
      end.user?.closed();
    }
  }
}

export function joinedEndpoints(callerSettings, calledSettings = callerSettings) {
  const clock = new VirtualClock();
  const [a, b] = [new MemoryLink(clock), new MemoryLink(clock)];
  [a.other, b.other] = [b, a];
  return {
    clock,
    caller: new Endpoint(a, { part: 'terminal', role: 'caller', ...callerSettings }, clock),
    called: new Endpoint(b, { part: 'terminal', role: 'called', ...calledSettings }, clock),
  };
}
