/**
 * Calls on a port that carries one at a time. The port is open only while someone wants to dial or
 * to answer, so other programs can have it otherwise. While someone answers, a port that fails or
 * is unplugged is tried again and again. `dial`, `answer` and `close` only note what is wanted;
 * `settle` compares that with the state of the port and takes the next step.
 */
import { Availability } from '../core/availability';
import { Timer, type Cancel, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { AnsweringUser, DiallingUser, LineAccess } from '../core/line';
import type { Driver, DriverHost, MakeDriver } from './driver';
import type { Emit } from './events';
import { lineClosed, lineInUse, portLost } from './faults';
import { ALL_OFF, type OpenPort, type Port } from './port';

export const REOPEN_INTERVAL = 2000;

type PortState =
  | { readonly kind: 'closed' }
  | { readonly kind: 'opening'; readonly cancel: Cancel }
  | { readonly kind: 'open'; readonly port: Port; readonly driver: Driver }
  | { readonly kind: 'closing' };

interface Dialling {
  readonly number: string;
  readonly user: DiallingUser;
  begun: boolean;
}

export class PortAccess implements LineAccess {
  private state: PortState = { kind: 'closed' };
  private dialling: Dialling | undefined;
  private answering: Availability | undefined;
  private abandoned = false;
  private readonly closers: (() => void)[] = [];
  private readonly soon: Timer;
  private readonly reopen: Timer;

  private readonly host: DriverHost = {
    idle: () => this.soon.ensure(0),
    dialled: (line) => {
      const user = this.dialling?.begun ? this.takeDialler() : undefined;
      if (user) user.connected(line);
      else line.close();
    },
    dialFailed: (fault) => {
      if (this.dialling?.begun) this.takeDialler()?.failed(fault);
    },
    answered: (line, origin) => {
      if (this.answering) this.answering.user.connected(line, origin);
      else line.close();
    },
    broken: (fault) => {
      this.release(fault);
      this.report(fault);
    },
  };

  constructor(
    private readonly open: OpenPort,
    private readonly makeDriver: MakeDriver,
    private readonly clock: Clock,
    private readonly emit: Emit,
  ) {
    this.soon = new Timer(clock, () => this.settle());
    this.reopen = new Timer(clock, () => this.settle());
  }

  dial(number: string, user: DiallingUser): Cancel {
    if (this.dialling) return this.clock.after(0, () => user.failed(lineInUse()));
    const dialling = { number, user, begun: false };
    this.dialling = dialling;
    this.soon.ensure(0);
    return () => {
      if (this.dialling !== dialling) return;
      this.abandoned ||= dialling.begun;
      this.takeDialler();
    };
  }

  answer(user: AnsweringUser): Cancel {
    const answering = new Availability(user);
    this.answering = answering;
    this.soon.ensure(0);
    return () => {
      if (this.answering !== answering) return;
      this.answering = undefined;
      this.soon.ensure(0);
    };
  }

  close(done: () => void): void {
    const dialler = this.takeDialler();
    if (dialler) this.clock.after(0, () => dialler.failed(lineClosed()));
    this.answering = undefined;
    this.abandoned = true;
    this.closers.push(done);
  }

  private takeDialler(): DiallingUser | undefined {
    const user = this.dialling?.user;
    this.dialling = undefined;
    this.soon.ensure(0);
    return user;
  }

  private settle(): void {
    const { state } = this;
    const wanted = this.closers.length === 0 && (this.dialling ?? this.answering) !== undefined;
    if (this.abandoned && state.kind === 'open') state.driver.hangUp();
    this.abandoned = false;
    if (!wanted) this.reopen.stop();
    switch (state.kind) {
      case 'closed':
        if (!wanted) this.finishClosing();
        else if (this.dialling || !this.reopen.running) this.acquire();
        break;
      case 'opening':
        if (wanted) break;
        state.cancel();
        this.state = { kind: 'closed' };
        this.finishClosing();
        break;
      case 'open':
        if (wanted) this.employ(state.driver);
        else if (state.driver.state === 'idle' || state.driver.giveWay()) this.release();
        break;
      case 'closing':
        break;
    }
  }

  private finishClosing(): void {
    if (this.closers.length > 0) this.soon.ensure(0);
    for (const done of this.closers.splice(0)) done();
  }

  private employ(driver: Driver): void {
    const { dialling, answering } = this;
    if (driver.state === 'idle' && answering && !answering.isReady) {
      this.soon.ensure(0);
      answering.ready();
    } else if (dialling?.begun === false) {
      if (driver.state === 'idle' || driver.giveWay()) {
        dialling.begun = true;
        driver.dial(dialling.number);
      } else if (driver.state === 'engaged') this.takeDialler()?.failed(lineInUse());
    } else if (driver.state === 'idle' && answering) driver.poll();
  }

  private acquire(): void {
    this.reopen.stop();
    this.emit({ kind: 'step', step: 'opening', text: 'Opening the port' });
    const cancel = this.open({
      connected: (port) => this.adopt(port),
      failed: (fault) => {
        this.state = { kind: 'closed' };
        this.report(fault);
      },
    });
    this.state = { kind: 'opening', cancel };
  }

  private adopt(port: Port): void {
    const driver = this.makeDriver(port, this.host);
    const state: PortState = { kind: 'open', port, driver };
    const showLamps = (lamps = port.circuits?.state): void => {
      if (port.circuits && lamps) this.emit({ kind: 'lamps', lamps });
    };
    this.state = state;
    showLamps();
    port.attach({
      received: (octets) => driver.received(octets),
      drained: () => driver.drained(),
      circuitsChanged: () => {
        showLamps();
        driver.circuitsChanged();
      },
      closed: (fault = portLost()) => {
        const unexpected = this.state === state;
        this.state = { kind: 'closed' };
        this.soon.ensure(0);
        showLamps(ALL_OFF);
        this.emit({ kind: 'step', step: 'closed', text: 'The port is closed' });
        if (!unexpected) return;
        driver.stop(fault);
        this.report(fault);
      },
    });
    this.soon.ensure(0);
  }

  private release(fault?: Fault): void {
    const { state } = this;
    if (state.kind !== 'open') return;
    this.state = { kind: 'closing' };
    state.port.close();
    state.driver.stop(fault);
  }

  private report(fault: Fault): void {
    this.reopen.start(REOPEN_INTERVAL);
    this.takeDialler()?.failed(fault);
    this.answering?.unavailable(fault);
  }
}
