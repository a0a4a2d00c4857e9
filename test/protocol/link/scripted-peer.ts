import { toHex } from '../../../src/protocol/core/octets';
import { Framing } from '../../../src/protocol/hdlc/framing';
import { openLink } from '../../../src/protocol/link/open-link';
import { simulatedLine } from '../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { hex } from '../../support/octets';
import { RecordingUser } from '../../support/services';

/** Long enough for any answer on this fast line, and shorter than any timer. */
const MOMENT = 8;

/** The far end of a line, played by the test in hex. The end of a turn shows as `idle`. */
export class ScriptedPeer {
  heard = [];
  hungUp = false;

  constructor(line, clock) {
    this.line = line;
    this.clock = clock;
    this.framing = new Framing(
      { framing: 'start-stop' },
      {
        frame: (octets) => this.heard.push(toHex(octets)),
        damaged: () => this.heard.push('damaged'),
        idle: () => this.heard.push('idle'),
      },
    );
    line.attach({
      received: (octets) => this.framing.decode(octets),
      closed: () => (this.hungUp = true),
    });
  }

  /** Lets time pass, and gives what has come since the last look. */
  wait(duration = MOMENT) {
    this.clock.advance(duration);
    return this.heard.splice(0);
  }

  /** Waits for the next thing to come, and gives all that follows it at once. */
  next() {
    this.clock.runUntil(() => this.heard.length > 0);
    return this.wait();
  }

  /** Sends frames, and gives the answer. */
  say(...frames) {
    for (const frame of frames) {
      this.line.write(
        frame === 'idle' ? this.framing.encodeIdle(false) : this.framing.encode(hex(frame)),
      );
    }
    return this.wait();
  }
}

export function scriptedLink(settings = {}, conditions = {}) {
  const clock = new VirtualClock();
  const line = simulatedLine(clock, { bitsPerSecond: 10_000_000, ...conditions });
  const all = { role: 'caller', duplex: 'full', framing: 'start-stop', ...settings };
  const link = openLink(line.a, all, clock, () => {});
  return {
    clock,
    line,
    link,
    user: new RecordingUser(link),
    peer: new ScriptedPeer(line.b, clock),
  };
}

/** A caller whose SABM has been answered. Its commands carry 01 and its responses 03. */
export function connectedLink(settings) {
  const rig = scriptedLink(settings);
  rig.peer.next();
  rig.peer.say('01 73');
  return rig;
}
