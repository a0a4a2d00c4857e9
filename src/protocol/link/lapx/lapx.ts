/**
 * LAPX: the half-duplex transmission module of T.71, which lies between LAPB and the line.
 *
 * One station at a time has the turn. It sends whatever LAPB has ready, then the idle state, which
 * gives the turn away. If no flag comes back before timer T runs out, it takes the turn again; the
 * caller's T is the shorter, so that both never do so at once. A station with nothing to say keeps
 * the turn for a moment, longer each time, so that an idle link does not spin.
 */
import { Timer, type Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { Role } from '../../core/services';
import type { Channel, LinkStation } from '../elements/channel';
import { linkFault } from '../elements/faults';
import { IdleTail } from './idle-tail';
import type { Transmission } from '../elements/line-timing';
import type { FramedLine } from '../elements/framed-line';

/** States 0 to 4 of T.71 §2.2. */
type State = 'idle' | 'sending' | 'awaiting-reception' | 'receiving' | 'awaiting-transmission';
type Event = Role | 'clear-to-send' | 'sent' | 'flag' | 'idle-state' | 'timer';

/** T.71 Table 1. From any state, the end of the link or of the line leads to `idle`. */
const TRANSITIONS: Readonly<Record<State, Partial<Record<Event, State>>>> = {
  idle: { caller: 'awaiting-transmission', called: 'awaiting-reception' },
  // Beyond the table: a peer that turns out to be still sending keeps the turn.
  'awaiting-transmission': { 'clear-to-send': 'sending', flag: 'receiving' },
  sending: { sent: 'awaiting-reception' },
  'awaiting-reception': { flag: 'receiving', timer: 'awaiting-transmission' },
  // Here the timer measures silence, which is what an idle state that was damaged leaves.
  receiving: { 'idle-state': 'awaiting-transmission', timer: 'awaiting-transmission' },
};

// Times in milliseconds.
/** Ta and Tb, less the multiples of T1 that are added for the round trip. */
const TIMER_T = { caller: { fixed: 2000, t1s: 1 }, called: { fixed: 3000, t1s: 2 } };
const SILENCE = 700;
const SILENT_OCTETS = 4;
/** When timer T runs out, this much longer is left for octets that are still in the serial driver. */
const LAST_LOOK = 30;
/** Lets the layers above answer what the peer's turn brought. */
const SHORTEST_HOLD = 1;
const FIRST_IDLE_HOLD = 10;
const LONGEST_IDLE_HOLD = 400;

/** Twice the widest window. Further frames do not justify keeping the turn. */
const MOST_FRAMES_IN_TURN = 256;

export class Lapx implements Channel {
  readonly takesTurns = true;
  private station: LinkStation | undefined;
  private state: State = 'idle';
  private closing = false;
  private readonly timer: Timer;
  private readonly tail: IdleTail;
  private lookingAgain = false;
  /** Timer T gave us this turn, so the peer's next flag may answer an earlier one. */
  private tookTurn = false;
  private idleHold = FIRST_IDLE_HOLD;
  /** How long we wait to send again. It grows with each empty turn, as the peer may take T2 to answer. */
  private eagerHold = SHORTEST_HOLD;
  /** Our last turn, and whether the peer's next flag measures the round trip. */
  private ownTurn: { readonly sent: Transmission; readonly measurable: boolean } | undefined;
  private peerTurn = { frames: 0, damaged: false, lastProgressAt: 0 };

  constructor(
    private readonly line: FramedLine,
    private readonly settings: { role: Role; t3: number; maximumSize: number },
    private readonly clock: Clock,
  ) {
    this.timer = new Timer(clock, () => this.timerExpired());
    this.tail = new IdleTail(clock);
  }

  attach(station: LinkStation): void {
    this.station = station;
    this.line.attach({
      flag: () => this.sawFlag(),
      idle: () => {
        this.tail.sawIdle();
        this.handle('idle-state');
      },
      frame: (octets) => {
        if (++this.peerTurn.frames <= MOST_FRAMES_IN_TURN) {
          this.peerTurn.lastProgressAt = this.clock.now();
        }
        station.receive(octets);
      },
      damaged: () => {
        this.peerTurn.damaged = true;
      },
      readEnded: (active) => {
        if (!this.line.seized) this.tail.readEnded(active);
        if (active) this.sawActivity();
      },
      // T.71 Table 2, note 4.
      carrierLost: () => {
        if (this.state === 'receiving') this.listen(0);
      },
      closed: (fault) => {
        this.stop();
        station.lineClosed(fault);
      },
    });
    if (!this.closing) this.handle(this.settings.role);
  }

  wake(): void {
    const idling = this.state === 'awaiting-transmission' && this.idleHold > FIRST_IDLE_HOLD;
    if (idling && !this.line.seized && this.station?.eager) this.hold();
  }

  timeLeft(): number {
    return Infinity;
  }

  /** An answer waits for the end of the turn, so it is whole turns that are timed. */
  answered(): void {
    return;
  }

  close(): void {
    this.closing = true;
    if (this.station?.eager) this.wake();
    else this.hangUp();
  }

  private handle(event: Event): void {
    const from = this.state;
    const to = TRANSITIONS[from][event];
    if (to === undefined) return;
    this.state = to;
    this.lookingAgain = false;
    if (to === 'awaiting-transmission') this.takeTurn(from, event);
    else if (to === 'sending') this.send();
    else if (to === 'awaiting-reception') this.awaitReception();
    else this.beginReception();
  }

  private takeTurn(from: State, event: Event): void {
    const { frames, damaged } = this.peerTurn;
    if (from === 'awaiting-reception') this.line.timing.timedOut();
    if (from !== 'idle') {
      this.station?.turnRegained(frames > 0 || (event === 'idle-state' && !damaged));
    }
    if (frames > 0) [this.idleHold, this.eagerHold] = [FIRST_IDLE_HOLD, SHORTEST_HOLD];
    else if (this.station?.eager) this.eagerHold = Math.min(2 * this.eagerHold, LONGEST_IDLE_HOLD);
    this.tookTurn = from === 'awaiting-reception';
    if (this.state === 'awaiting-transmission') this.hold();
  }

  private hold(): void {
    const eager = this.station?.eager ?? false;
    this.timer.start(this.tail.allowance + (eager ? this.eagerHold : this.idleHold));
    this.idleHold = eager ? FIRST_IDLE_HOLD : Math.min(2 * this.idleHold, LONGEST_IDLE_HOLD);
  }

  private send(): void {
    const { line } = this;
    line.tap({ kind: 'turn', direction: 'sent' });
    let frames = 0;
    while (this.station?.transmit()) frames += 1;
    this.ownTurn = { sent: line.sendIdle(), measurable: frames > 0 && !this.tookTurn };
    line.release();
    if (this.closing) this.hangUp();
    else this.handle('sent');
  }

  private awaitReception(): void {
    const now = this.clock.now();
    const end = Math.max(now, this.ownTurn?.sent.latestDeparture ?? now);
    this.peerTurn = { frames: 0, damaged: false, lastProgressAt: end };
    this.listen(end - now + this.timerT);
  }

  private beginReception(): void {
    const { ownTurn, line } = this;
    if (ownTurn) line.timing.answered(ownTurn.sent, ownTurn.measurable);
    this.ownTurn = undefined;
    line.tap({ kind: 'turn', direction: 'received' });
  }

  private sawFlag(): void {
    this.tail.sawFlag();
    if (!this.line.seized) this.handle('flag');
  }

  /** Octets with no flag before them may be a turn whose opening flag was damaged. */
  private sawActivity(): void {
    if (this.state !== 'receiving' && this.state !== 'awaiting-reception') return;
    const { octetTime } = this.line.timing;
    const { t3, maximumSize } = this.settings;
    const now = this.clock.now();
    if (now - this.peerTurn.lastProgressAt > t3 + maximumSize * octetTime) {
      this.hangUp(linkFault('turn-kept'));
    } else if (this.state === 'receiving')
      this.listen(SILENCE + SILENT_OCTETS * octetTime + this.line.blindTime);
    else this.listen(Math.max(0, (this.ownTurn?.sent.latestDeparture ?? 0) - now) + this.timerT);
  }

  private get timerT(): number {
    const { fixed, t1s } = TIMER_T[this.settings.role];
    return fixed + t1s * this.line.timing.t1 + this.line.blindTime;
  }

  private listen(duration: number): void {
    this.lookingAgain = false;
    this.timer.start(duration);
  }

  private timerExpired(): void {
    if (this.state === 'awaiting-transmission') {
      this.line.seize(() => this.handle('clear-to-send'));
    } else if (!this.lookingAgain) {
      // If this process was held up, the peer's octets may have come and still be unread.
      this.lookingAgain = true;
      this.timer.start(LAST_LOOK);
    } else if (this.dormant) this.awaitReception();
    else this.handle('timer');
  }

  /** We have heard nobody and have nothing to send, so a turn could only collide with a caller's. */
  private get dormant(): boolean {
    return (
      !this.line.inStep &&
      this.ownTurn === undefined &&
      !this.station?.eager &&
      this.state === 'awaiting-reception'
    );
  }

  private hangUp(fault?: Fault): void {
    this.stop();
    this.line.close(fault);
  }

  private stop(): void {
    this.state = 'idle';
    this.timer.stop();
  }
}
