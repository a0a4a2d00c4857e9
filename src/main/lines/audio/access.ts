/** A sound card as a line. Nothing rings on it, so to answer is to keep a modem listening. */
import { Availability } from '../../../protocol/core/availability';
import { type Cancel, type Clock, Timer } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import type { AnsweringUser, DiallingUser, LineAccess } from '../../../protocol/core/line';
import type { SoftModemCall } from '../../../protocol/dsp/modulations';
import type { Emit } from '../../../protocol/modem/events';
import { lineClosed, lineInUse } from '../../../protocol/modem/faults';
import { REOPEN_INTERVAL } from '../../../protocol/modem/port-access';
import type { OpenSound } from '../../../protocol/sound/orders';
import { RemoteModem } from '../../../protocol/sound/remote-modem';
import { softModemSettings } from '../sound/settings';
import type { AudioSettings } from './parameters';

interface Dialling {
  readonly digits: string;
  readonly user: DiallingUser;
  modem?: RemoteModem;
}

/** The card is used by one modem at a time. Each change ends in `settle`, which starts the next. */
export class AudioAccess implements LineAccess {
  private modem: RemoteModem | undefined;
  /** The same modem, while it waits for a caller. */
  private listener: RemoteModem | undefined;
  private answering: Availability | undefined;
  private dialling: Dialling | undefined;
  private readonly closers: (() => void)[] = [];
  private readonly settling: Timer;

  constructor(
    private readonly settings: AudioSettings,
    private readonly openSound: OpenSound,
    private readonly clock: Clock,
    private readonly emit: Emit,
  ) {
    this.settling = new Timer(clock, () => this.settle());
  }

  dial(digits: string, user: DiallingUser): Cancel {
    const inCall = this.modem !== undefined && this.modem !== this.listener;
    if (this.dialling || inCall) return this.clock.after(0, () => user.failed(lineInUse()));
    const dialling: Dialling = { digits, user };
    this.dialling = dialling;
    this.listener?.cancel();
    this.settling.start(0);
    return () => {
      if (this.dialling === dialling) this.dialling = undefined;
      dialling.modem?.cancel();
    };
  }

  answer(user: AnsweringUser): Cancel {
    const answering = new Availability(user);
    this.answering = answering;
    this.settling.start(0);
    return () => {
      if (this.answering !== answering) return;
      this.answering = undefined;
      this.listener?.cancel();
    };
  }

  close(done: () => void): void {
    const { dialling } = this;
    if (dialling) this.clock.after(0, () => dialling.user.failed(lineClosed()));
    [this.answering, this.dialling] = [undefined, undefined];
    this.listener?.cancel();
    this.modem?.close();
    this.closers.push(done);
    this.settling.start(0);
  }

  private settle(): void {
    const { dialling, answering } = this;
    if (this.modem) return;
    this.dialling = undefined;
    if (dialling) this.call(dialling);
    else if (answering) this.listen(answering);
    else for (const done of this.closers.splice(0)) done();
  }

  private call(dialling: Dialling): void {
    const digits = this.settings.coupler ? dialling.digits.replace(/[TP]/g, '') : '';
    const text = digits === '' ? 'Calling on the sound card' : `Dialling ${digits}`;
    this.emit({ kind: 'step', step: 'dialling', text });
    dialling.modem = this.start({ role: 'caller', ...(digits && { digits }) }, dialling.user);
  }

  private listen(answering: Availability): void {
    const failed = (fault: Fault): void => {
      if (fault.layer !== 'line') return this.emit({ kind: 'notice', text: fault.message });
      this.settling.start(REOPEN_INTERVAL);
      answering.unavailable(fault);
    };
    const connected: DiallingUser['connected'] = (line) => {
      this.listener = undefined;
      answering.user.connected(line);
    };
    this.listener = this.start({ role: 'called' }, { connected, failed }, () => {
      if (this.answering === answering) answering.ready();
    });
  }

  private start(
    part: Pick<SoftModemCall, 'role' | 'digits'>,
    user: DiallingUser,
    sounding?: () => void,
  ): RemoteModem {
    const order = this.openSound((report) => {
      if (report.kind === 'sounding') sounding?.();
      if (report.kind === 'ended') {
        this.modem = this.listener = undefined;
        this.settling.start(0);
      }
      modem.reported(report);
    });
    const modem = new RemoteModem(order, this.clock, this.emit, user);
    const direct = this.settings.coupler !== true;
    order({ kind: 'connect', call: { ...softModemSettings(this.settings), ...part, direct } });
    return (this.modem = modem);
  }
}
