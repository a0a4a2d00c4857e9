/**
 * The primary station of a multipoint line: decides whom to poll next.
 *
 * Stations with traffic are polled in turn without a pause, quiet ones less and less often. A poll
 * of an absent station holds the line until its time-out, so while others have traffic, all absent
 * stations together get only a small share of the line.
 */
import { Timer, type Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { OctetLine } from '../../core/line';
import type { DataLink } from '../../core/services';
import type { Tap } from '../../core/traffic';
import { linkFault } from '../elements/faults';
import type { Transmission } from '../elements/line-timing';
import type { ResponseMode } from './polled-link';
import { FramedLine } from '../elements/framed-line';
import { PrimaryLink } from './primary-link';
import { checkLinkSettings, limitsOf, type ProcedureSettings } from '../elements/settings';

// Times in milliseconds.
const QUIET_PAUSE = { first: 20, longest: 400 };
/** A secondary in ARM that has the line to itself speaks up, and is polled only to see that it lives. */
const SUPERVISION_PAUSE = 5000;
const ABSENT_PAUSE = 1000;
/** On top of T1. Taking the line back too early causes a collision. */
const GRACE = 300;
/** Lets the layers above answer what the last turn brought. */
const SHORTEST_PAUSE = 1;
/** For this long after any traffic, polls of absent stations are held to their small share. */
const TRAFFIC_MEMORY = 3000;
const SHARE_OF_OTHERS = 9;

interface Schedule {
  polledAt: number;
  pause: number;
}

/** A secondary has the line: it was polled, or in ARM has taken it. */
interface Listening {
  readonly polled: PrimaryLink | undefined;
  /** Until the answer begins. */
  poll: Transmission | undefined;
  readonly startedAt: number;
  readonly limit: number;
}

export class Primary {
  private readonly line: FramedLine;
  private readonly links = new Map<PrimaryLink, Schedule>();
  private listening: Listening | undefined;
  private lastTrafficAt = -Infinity;
  private absentNotBefore = -Infinity;
  private ended = false;
  private readonly timer: Timer;

  /** Starts at once. `closed` is called when the line has closed, after every link's own. */
  constructor(
    line: OctetLine,
    private readonly settings: ProcedureSettings,
    private readonly clock: Clock,
    tap: Tap,
    closed: (fault?: Fault) => void,
  ) {
    checkLinkSettings(settings);
    this.line = new FramedLine(line, { ...settings, duplex: 'half' }, clock, tap);
    this.timer = new Timer(clock, () =>
      this.listening ? this.stopListening(false) : this.pollNext(),
    );
    this.line.attach({
      frame: (octets) => this.receive(octets),
      flag: () => this.sawFlag(),
      idle: () => {
        if (this.listening && !this.listening.polled) this.stopListening(true);
      },
      readEnded: (active) => {
        if (active && this.line.framing.collected > 0) this.giveWay();
        if (active) this.keepListening();
      },
      closed: (fault) => {
        this.ended = true;
        this.timer.stop();
        for (const link of this.links.keys()) link.end(fault ?? linkFault('line-closed'));
        clock.after(0, () => closed(fault));
      },
    });
  }

  /**
   * The link with one secondary. Once attached it is polled, and it opens whenever the station
   * appears. After it has closed, ask for a new one. Only one may be asynchronous (ECMA-60 §5.1).
   */
  link(address: number, mode: ResponseMode): DataLink {
    const { line, settings, clock } = this;
    const link = new PrimaryLink(address, mode, {
      line,
      settings,
      clock,
      wake: () => this.schedule(),
      remove: (ended) => {
        this.links.delete(ended);
        this.schedule();
      },
    });
    this.links.set(link, { polledAt: -Infinity, pause: 0 });
    if (this.ended) link.end(linkFault('line-closed'));
    return link;
  }

  private dueAt(link: PrimaryLink, { polledAt, pause }: Schedule): number {
    if (!link.attached) return Infinity;
    if (!link.absent) return polledAt + (link.eager ? 0 : pause);
    const othersDone = Math.min(this.absentNotBefore, this.lastTrafficAt + TRAFFIC_MEMORY);
    return Math.max(polledAt + ABSENT_PAUSE, othersDone);
  }

  /** Of links that are due together, the one that has waited longest. */
  private get mostUrgent(): { link: PrimaryLink; dueAt: number } | undefined {
    return [...this.links]
      .map(([link, schedule]) => ({ link, dueAt: this.dueAt(link, schedule), ...schedule }))
      .filter(({ dueAt }) => dueAt < Infinity)
      .sort((a, b) => (a.dueAt === b.dueAt ? a.polledAt - b.polledAt : a.dueAt - b.dueAt))[0];
  }

  private schedule(): void {
    if (this.listening || this.line.seized || this.ended) return;
    const next = this.mostUrgent;
    if (next) this.timer.start(Math.max(SHORTEST_PAUSE, next.dueAt - this.clock.now()));
    else this.timer.stop();
  }

  private pollNext(): void {
    this.line.seize(() => {
      const link = this.mostUrgent?.link;
      if (link) this.line.tap({ kind: 'turn', direction: 'sent' });
      const poll = link?.poll();
      this.line.release();
      if (poll) this.listen(link, poll);
      else this.schedule();
    });
  }

  private listen(polled: PrimaryLink | undefined, poll: Transmission | undefined): void {
    const { t3, maximumSize } = limitsOf(this.settings);
    const startedAt = this.clock.now();
    const limit =
      (poll?.latestDeparture ?? startedAt) + t3 + maximumSize * this.line.timing.octetTime;
    this.listening = { polled, poll, startedAt, limit };
    this.keepListening();
  }

  /** ECMA-60 §A.2.1: t1 starts again with whatever comes, but a babbling station is cut short. */
  private keepListening(): void {
    const { listening, line } = this;
    if (listening === undefined) return;
    const now = this.clock.now();
    const silentFrom = Math.max(now, listening.poll?.latestDeparture ?? now);
    this.timer.start(
      Math.min(silentFrom + line.timing.t1 + GRACE + line.blindTime, listening.limit) - now,
    );
  }

  private sawFlag(): void {
    const { listening, line } = this;
    if (listening?.poll === undefined) return;
    line.timing.answered(listening.poll, true);
    listening.poll = undefined;
    line.tap({ kind: 'turn', direction: 'received' });
  }

  /** A frame that nobody asked for: a late answer, or a secondary in ARM. */
  private giveWay(): void {
    if (!this.listening && !this.line.seized) this.listen(undefined, undefined);
  }

  private receive(octets: Uint8Array): void {
    const link = [...this.links.keys()].find(({ address }) => address === octets[0]);
    this.giveWay();
    const { polled = link } = this.listening ?? {};
    if (link?.attached && link.receive(octets) && link === polled) this.stopListening(true);
  }

  private stopListening(answered: boolean): void {
    const { listening } = this;
    const now = this.clock.now();
    const link = listening?.polled;
    const schedule = link && this.links.get(link);
    this.listening = undefined;
    if (listening && link && schedule) {
      if (!answered) link.unansweredPoll();
      if (link.absent) this.absentNotBefore = now + SHARE_OF_OTHERS * (now - listening.startedAt);
      else if (link.lively) this.lastTrafficAt = now;
      schedule.polledAt = now;
      schedule.pause = link.lively ? 0 : this.longerPause(link, schedule.pause);
    }
    this.schedule();
  }

  private longerPause(link: PrimaryLink, pause: number): number {
    if (link.mode === 'asynchronous' && link.connected && this.links.size === 1)
      return SUPERVISION_PAUSE;
    return Math.min(Math.max(2 * pause, QUIET_PAUSE.first), QUIET_PAUSE.longest);
  }
}
