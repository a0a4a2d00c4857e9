import { Timer, type Clock } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { OctetLine } from '../../core/line';
import type { DataLink, ResettableUser } from '../../core/services';
import type { Tap } from '../../core/traffic';
import { linkFault } from '../elements/faults';
import { decodeFrame, type FrameModulo, type ReceivedFrame, type Unnumbered } from '../frame/frame';
import type { Transmission } from '../elements/line-timing';
import { PolledLink, SET_MODE, type ResponseMode } from './polled-link';
import { FramedLine } from '../elements/framed-line';
import { checkLinkSettings, type ProcedureSettings } from '../elements/settings';

interface SecondarySettings extends ProcedureSettings {
  /** From 1 to 254: 0 is no station, and 255 is all. */
  readonly address: number;
  /** Waits to be polled for as long as it takes. */
  readonly permanent?: boolean | undefined;
}

// Times in milliseconds.
/** Lets the layers above answer what the primary's turn brought. */
const ANSWER_DELAY = 1;
/** In ARM, the silence after which the line counts as idle: more than any modem's turn-round. */
const IDLE_TIME = 350;
/** While the line is busy with others, a poll is awaited for this many times T3. */
const T3S_WHILE_OTHERS_TALK = 10;

/**
 * A secondary station on a multipoint line, in the response mode that the primary sets. It starts
 * when a user attaches, and closes its end of the line when the link ends.
 */
export function openSecondary(
  line: OctetLine,
  settings: SecondarySettings,
  clock: Clock,
  tap: Tap,
): DataLink {
  checkLinkSettings(settings);
  return new Secondary(
    new FramedLine(line, { ...settings, duplex: 'half' }, clock, tap),
    settings,
    clock,
  );
}

class Secondary extends PolledLink {
  private mode: ResponseMode = 'normal';
  /** The answer to the next poll, in place of numbered frames. FRMR stays until the mode is set. */
  private response: Unnumbered | undefined;
  private state: 'active' | 'released' | 'ended' = 'active';
  private fault: Fault | undefined;
  private polled = false;
  private confirmed = false;
  private lastSent: Transmission | undefined;
  private addressedAt: number;
  private quietSince = -Infinity;
  private readonly speaking: Timer;
  private readonly t3: Timer;

  constructor(
    line: FramedLine,
    protected override readonly settings: SecondarySettings,
    private readonly clock: Clock,
  ) {
    super(settings.address, line, settings);
    this.addressedAt = clock.now();
    this.speaking = new Timer(clock, () => line.seize(() => this.speak()));
    this.t3 = new Timer(clock, () =>
      this.end(this.mayRelease ? undefined : linkFault('not-polled')),
    );
  }

  attach(user: ResettableUser): void {
    this.user = user;
    this.line.attach({
      frame: (octets) => this.receive(octets),
      readEnded: (active) => {
        if (!active) return;
        this.quietSince = this.clock.now();
        if (this.quietSince - this.addressedAt < T3S_WHILE_OTHERS_TALK * this.limits.t3)
          this.supervise();
        this.woken();
      },
      closed: (fault) => {
        const finished = this.state !== 'active' || this.mayRelease;
        this.stop();
        user.closed(finished ? this.fault : (fault ?? linkFault('line-closed')));
      },
    });
    this.supervise();
  }

  protected woken(): void {
    if (this.line.seized || this.state === 'ended') return;
    if (this.polled) this.speaking.ensure(ANSWER_DELAY);
    else if (this.mode === 'asynchronous' && this.sequencing?.eager) {
      this.speaking.start(this.quietSince + IDLE_TIME - this.clock.now());
    }
  }

  protected end(fault?: Fault): void {
    if (this.state === 'ended') return;
    this.fault = fault;
    this.stop();
    this.line.close();
  }

  private stop(): void {
    this.state = 'ended';
    this.speaking.stop();
    this.t3.stop();
  }

  private supervise(): void {
    if (this.state === 'ended' || (this.settings.permanent && !this.opened)) return;
    // While we are closing, a primary that polls but never disconnects must not keep us for ever.
    const { sequencing } = this;
    if (this.closing && (!sequencing || sequencing.peerBusy || this.mayRelease)) return;
    this.t3.start(this.limits.t3 + this.line.timing.backlog);
  }

  private receive(octets: Uint8Array): void {
    const frame = decodeFrame(octets, this.modulo);
    if (frame.address !== this.address) return;
    this.addressedAt = this.clock.now();
    if (this.lastSent) this.line.timing.answered(this.lastSent, false);
    if (this.state === 'active') this.obey(frame, octets);
    if (frame.pollFinal) {
      this.polled = true;
      this.speaking.stop();
    }
  }

  private obey(frame: ReceivedFrame, octets: Uint8Array): void {
    const { sequencing } = this;
    const wanted = this.modeSetBy(frame);
    if (wanted) {
      [this.mode, this.modulo] = wanted;
      this.response = { type: 'UA' };
      // Until a numbered command shows that our UA has arrived, the mode may be set any number of times.
      if (!this.confirmed && sequencing?.numbering.modulo === this.modulo)
        sequencing.sending.repeatAll();
      else this.establish();
      this.confirmed = false;
    } else if (frame.type === 'DISC' && this.opened) {
      this.response = { type: 'UA' };
      this.sequencing = undefined;
      this.state = 'released';
    } else if (sequencing) {
      this.confirmed = true;
      const rejection = this.receiveNumbered(sequencing, frame);
      if (rejection) {
        this.response = { type: 'FRMR', information: sequencing.report(rejection, octets, false) };
        this.sequencing = undefined;
      } else if (sequencing.exhausted) this.end(linkFault('too-many-errors'));
    }
  }

  private modeSetBy(frame: ReceivedFrame): [ResponseMode, FrameModulo] | undefined {
    for (const mode of ['normal', 'asynchronous'] as const) {
      for (const modulo of [8, this.settings.modulo ?? 8] as const) {
        if (frame.type === SET_MODE[mode][modulo]) return [mode, modulo];
      }
    }
    return undefined;
  }

  private speak(): void {
    const { line, sequencing, response, polled } = this;
    this.polled = false;
    if (polled) {
      line.tap({ kind: 'turn', direction: 'sent' });
      this.lastSent = this.answer(response);
    } else if (sequencing && !response && this.sendInformation(sequencing)) {
      this.lastSent = line.sendIdle();
    }
    line.release();
    this.quietSince = this.clock.now() + line.timing.backlog;
    if (this.state === 'released' && polled) this.end();
    else this.supervise();
  }

  private answer(response: Unnumbered | undefined): Transmission {
    const { sequencing } = this;
    if (response?.type === 'UA') this.response = undefined;
    if (response || !sequencing) return this.send(response ?? { type: 'DM' }, true);
    this.sendInformation(sequencing);
    // As a response, the code of DISC is RD.
    const leaving = this.mayRelease && !sequencing.receiving.acknowledgementOwed;
    return leaving ? this.send({ type: 'DISC' }, true) : this.endTurn(sequencing);
  }
}
