import { concat } from '../../../src/protocol/core/octets';
import { seededRandom } from '../../../src/protocol/core/random';
import { openLink } from '../../../src/protocol/link/open-link';
import { simulatedLine } from '../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { RecordingUser } from '../../support/services';

export function randomOctets(length, seed = 1) {
  const random = seededRandom(seed);
  return Uint8Array.from({ length }, () => random() * 256);
}

/** Sends a stream of octets in units of the size that the link prefers, as the layers above do. */
export class StreamingUser extends RecordingUser {
  stream = new Uint8Array(0);

  pour(octets) {
    this.stream = concat([this.stream, octets]);
    this.service.wake();
  }

  next() {
    if (this.stream.length === 0) return super.next();
    const unit = this.stream.subarray(0, this.service.preferredSize);
    this.stream = this.stream.subarray(unit.length);
    return unit;
  }

  get octets() {
    return concat(this.units);
  }

  get count() {
    return this.units.reduce((sum, unit) => sum + unit.length, 0);
  }
}

/** Two links on a simulated line. `traffic` is what the caller's tap saw. */
export function linkPair(conditions, settings = {}, calledSettings = settings) {
  const clock = new VirtualClock();
  const line = simulatedLine(clock, { bitsPerSecond: 9600, ...conditions });
  const base = { duplex: conditions.halfDuplex ? 'half' : 'full', framing: 'start-stop' };
  const traffic = [];
  const tap = (event) => traffic.push(event);
  const a = openLink(line.a, { ...base, role: 'caller', ...settings }, clock, tap);
  const b = openLink(line.b, { ...base, role: 'called', ...calledSettings }, clock, () => {});
  const [caller, called] = [new StreamingUser(a), new StreamingUser(b)];
  const ended = () => caller.closings > 0 && called.closings > 0;
  return { clock, line, caller, called, traffic, ended };
}
