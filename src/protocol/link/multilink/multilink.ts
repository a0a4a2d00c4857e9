/**
 * The multilink procedure (ISO 7776 §6): several links act as one.
 *
 * Packets get a second number, and each link takes the next whenever it has room, so a faster link
 * carries more. A packet is kept until its link reports it acknowledged; if the link fails or is
 * reset first, another takes it over. The receiver puts packets back in order and drops duplicates.
 *
 * Both ends start with the resetting procedure (§6.4.2): each sends R, and answers the other's R with
 * C. Before R or C goes, every link must be empty, so that nothing old can overtake it.
 */
import { Timer, type Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { DataLink, ResettableUser } from '../../core/services';
import { linkFault } from '../elements/faults';
import type { Link } from '../lapb/lapb';
import {
  decodeMultilinkFrame,
  encodeMultilinkFrame,
  MULTILINK_HEADER,
  MULTILINK_MODULO,
  type MultilinkFrame,
} from '../frame/multilink-frame';
import { MULTILINK_WINDOW, Resequencer } from './resequencer';
import { LONGEST_INFORMATION } from '../elements/settings';

/** In milliseconds. */
const MT3 = 20_000;
/** After the last working link has failed, how long we wait for one that is still being set up. */
const LONGEST_OUTAGE = 30_000;
const MOST_RESET_ATTEMPTS = 3;

interface Assignment {
  readonly frame: MultilinkFrame;
  /** Counts packets from the last reset, and does not wrap. */
  readonly serial: number;
}

interface Member {
  readonly link: Link;
  open: boolean;
  /** `stale` leads to a peer that has since started again: whatever it still brings is old. */
  history: 'unheard' | 'heard' | 'stale';
  /** What the link has taken and its peer has not acknowledged, oldest first. */
  readonly assigned: Assignment[];
}

interface Resetting {
  sent: 'nothing' | 'reset-request' | 'reset-confirmation';
  requested: boolean;
  confirmed: boolean;
}

export class Multilink implements DataLink {
  private user: ResettableUser | undefined;
  private readonly members = new Set<Member>();
  private state: 'opening' | 'open' | 'releasing' | 'closed' = 'opening';
  private closing = false;
  private fault: Fault | undefined;
  private resetting: Resetting | undefined = {
    sent: 'nothing',
    requested: false,
    confirmed: false,
  };
  private resetAttempts = 0;
  /** MV(S), before the modulus. */
  private nextSerial = 0;
  /** Frames of links that failed, lowest first. */
  private orphans: Assignment[] = [];
  private readonly resequencer: Resequencer;
  private readonly mt3: Timer;
  private readonly outage: Timer;

  constructor(private readonly clock: Clock) {
    this.mt3 = new Timer(clock, () => this.resetTimedOut());
    this.outage = new Timer(clock, () => this.release(linkFault('peer-silent')));
    this.resequencer = new Resequencer(
      { received: (packet) => this.user?.received(packet), lost: () => this.user?.reset() },
      clock,
    );
  }

  get maximumSize(): number {
    return this.least((link) => link.maximumSize);
  }

  get preferredSize(): number {
    return this.least((link) => link.preferredSize);
  }

  /**
   * Takes over a link that was opened with `multilink` and has no user yet. Links may join at any
   * time; the multilink closes when its last link does. `left` tells when to bring another.
   */
  add(link: Link, left?: (fault?: Fault) => void): void {
    const member: Member = { link, open: false, history: 'unheard', assigned: [] };
    this.members.add(member);
    link.attach({
      opened: () => {
        member.open = true;
        this.outage.stop();
      },
      next: () => this.assign(member),
      received: (octets) => this.receive(octets, member),
      acknowledged: (count) => {
        member.assigned.splice(0, count);
        this.wake();
      },
      reset: () => this.reassign(member),
      closed: (fault) => {
        this.members.delete(member);
        this.reassign(member);
        if (this.members.size === 0) this.finish(fault);
        else if (this.state === 'open' && this.openLinks.length === 0)
          this.outage.ensure(LONGEST_OUTAGE);
        left?.(fault);
      },
    });
    if (this.state === 'releasing' || this.state === 'closed') link.close();
  }

  attach(user: ResettableUser): void {
    this.user = user;
    this.wake();
  }

  wake(): void {
    for (const { link } of this.members) link.wake();
  }

  close(): void {
    this.closing = true;
    if (this.state === 'open') this.wake();
    else this.release();
  }

  private least(size: (link: Link) => number): number {
    return Math.min(LONGEST_INFORMATION, ...this.openLinks.map(size)) - MULTILINK_HEADER;
  }

  private get openLinks(): Link[] {
    return [...this.members].filter(({ open }) => open).map(({ link }) => link);
  }

  /** MV(T): the oldest frame that is not acknowledged. */
  private get oldestSerial(): number | undefined {
    const all = [...this.orphans, ...[...this.members].flatMap(({ assigned }) => assigned)];
    return all.length > 0 ? Math.min(...all.map(({ serial }) => serial)) : undefined;
  }

  private assign(member: Member): Uint8Array | undefined {
    if (this.user === undefined || this.state === 'releasing' || member.history === 'stale')
      return undefined;
    const assignment =
      this.orphans.shift() ?? (this.resetting ? this.continueReset(this.resetting) : this.pull());
    if (assignment === undefined) return undefined;
    member.assigned.push(assignment);
    return encodeMultilinkFrame(assignment.frame);
  }

  private pull(): Assignment | undefined {
    const { nextSerial: serial, oldestSerial } = this;
    if (serial - (oldestSerial ?? serial) >= MULTILINK_WINDOW) return undefined;
    const packet = this.user?.next();
    if (packet === undefined) {
      if (this.closing && oldestSerial === undefined) this.release();
      return undefined;
    }
    this.nextSerial += 1;
    return { serial, frame: { type: 'data', number: serial % MULTILINK_MODULO, packet } };
  }

  private reassign({ assigned }: Member): void {
    const wanted = assigned
      .splice(0)
      .filter(({ frame }) => frame.type !== 'data' || !this.resetting);
    this.orphans = [...this.orphans, ...wanted].sort((a, b) => a.serial - b.serial);
    this.wake();
  }

  private receive(octets: Uint8Array, from: Member): void {
    const frame = decodeMultilinkFrame(octets);
    if (frame === undefined || this.state === 'releasing' || from.history === 'stale') return;
    if (frame.type === 'reset-request' && from.history === 'unheard') this.dropEarlierLinks();
    from.history = 'heard';
    if (frame.type === 'data') {
      // New data can overtake the peer's C, but cannot come before the peer has had ours.
      const isNew = this.resetting === undefined || this.resetting.sent === 'reset-confirmation';
      if (isNew) this.resequencer.accept(frame.number, frame.packet);
    } else if (frame.type === 'reset-request') {
      const underWay = this.resetting?.sent === 'reset-confirmation' ? undefined : this.resetting;
      (underWay ?? this.beginReset()).requested = true;
      this.wake();
    } else if (this.resetting && this.resetting.sent !== 'nothing') {
      if (this.resetting.requested) this.resetting.confirmed = true;
      else this.beginReset();
      this.completeReset();
    }
  }

  /**
   * R as the first frame on a link means that the peer has started again. Its earlier links may
   * still be emptying their buffers, under numbers that the new multilink will use too.
   */
  private dropEarlierLinks(): void {
    if (this.state !== 'open') return;
    for (const member of this.members) {
      if (member.history !== 'heard') continue;
      member.history = 'stale';
      member.assigned.length = 0;
      member.link.close();
    }
  }

  private beginReset(): Resetting {
    this.resetting = { sent: 'nothing', requested: false, confirmed: false };
    this.orphans = [];
    this.nextSerial = 0;
    this.resequencer.reset();
    this.wake();
    return this.resetting;
  }

  private continueReset(resetting: Resetting): Assignment | undefined {
    this.mt3.ensure(MT3);
    const { sent, requested } = resetting;
    if (this.oldestSerial !== undefined || sent === 'reset-confirmation') return undefined;
    if (sent === 'reset-request' && !requested) return undefined;
    const type = sent === 'nothing' ? 'reset-request' : 'reset-confirmation';
    resetting.sent = type;
    this.completeReset();
    return { serial: -1, frame: { type } };
  }

  private completeReset(): void {
    if (this.resetting?.sent !== 'reset-confirmation' || !this.resetting.confirmed) return;
    const first = this.state === 'opening';
    this.state = 'open';
    this.resetting = undefined;
    this.resetAttempts = 0;
    this.mt3.stop();
    if (first) this.user?.opened();
    else this.user?.reset();
    this.resequencer.start();
    this.wake();
  }

  private resetTimedOut(): void {
    if (++this.resetAttempts < MOST_RESET_ATTEMPTS) this.beginReset();
    else this.release(linkFault('multilink-refused'));
  }

  private release(fault?: Fault): void {
    if (this.state === 'releasing' || this.state === 'closed') return;
    this.state = 'releasing';
    this.fault = fault;
    this.mt3.stop();
    for (const { link } of this.members) link.close();
    if (this.members.size === 0) this.clock.after(0, () => this.finish());
  }

  private finish(fault?: Fault): void {
    if (this.state === 'closed') return;
    const cause = this.state === 'releasing' ? this.fault : fault;
    this.state = 'closed';
    this.mt3.stop();
    this.outage.stop();
    this.resequencer.reset();
    this.user?.closed(cause);
  }
}
