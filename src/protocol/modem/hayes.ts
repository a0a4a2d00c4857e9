/**
 * Drives a modem by AT commands (V.250).
 *
 *     setting-up -> idle -> connecting -> online -> hanging-up -> idle
 *
 * Outside `online` the octets from the port are lines of a dialogue; from the line feed after
 * CONNECT they belong to the call. Every way back to `idle` proves that the modem is in command
 * state. If it cannot be proved, the port is given up, and closing it drops DTR.
 */
import { LF } from '../core/characters';
import { Timer, type Clock } from '../core/clock';
import { Fault, orBadNumber } from '../core/fault';
import type { LineAccess } from '../core/line';
import { dialCommand } from './dial-string';
import { Dialogue, type ModemReply, type Script } from './dialogue';
import type { Driver, DriverHost } from './driver';
import type { AccessStep, Emit } from './events';
import { carrierLost, dialFault, lineInUse, modemGone, silentModem } from './faults';
import { LINGER, ModemCall } from './modem-call';
import { ALL_OFF, type OpenPort, type Port } from './port';
import { PortAccess } from './port-access';
import { abort, answer, connect, hangUp, setUp, type EscapeMeans } from './procedures';
import { reportedRate, type Result } from './responses';
import { Ringing } from './ringing';
import { setupSteps, type HayesSettings } from './setup';

/** Milliseconds for which all of a modem's circuits may be off, as they are during a reset. */
const ABSENCE_LIMIT = 2000;

type Phase = 'setting-up' | 'idle' | 'connecting' | 'online' | 'hanging-up' | 'stopped';

const STATES: Readonly<Record<Phase, Driver['state']>> = {
  'setting-up': 'between',
  idle: 'idle',
  connecting: 'engaged',
  online: 'engaged',
  'hanging-up': 'between',
  stopped: 'between',
};

/** Throws InputError for a set-up command that cannot be sent. */
export function hayesAccess(
  open: OpenPort,
  settings: HayesSettings,
  clock: Clock,
  emit: Emit,
): LineAccess {
  setupSteps(settings);
  return new PortAccess(
    open,
    (port, host) => new HayesDriver(port, host, settings, clock, emit),
    clock,
    emit,
  );
}

class HayesDriver implements Driver {
  private phase: Phase = 'setting-up';
  private call: ModemCall | undefined;
  private lineFeedDue = false;
  private dcdWasOff = false;
  private showedLife = false;
  private readonly absence: Timer;
  private readonly means: EscapeMeans;
  private readonly dialogue: Dialogue;
  private readonly ringing: Ringing;

  constructor(
    private readonly port: Port,
    private readonly host: DriverHost,
    private readonly settings: HayesSettings,
    private readonly clock: Clock,
    private readonly emit: Emit,
  ) {
    this.means = { circuits: port.circuits, v80: settings.v80 ?? false };
    this.dialogue = new Dialogue(port, clock, emit, (line, result) => this.overheard(line, result));
    this.ringing = new Ringing(
      clock,
      () => this.step('ringing', 'Ringing'),
      () => {
        if (this.phase === 'idle') host.idle();
      },
    );
    port.circuits?.set({ dtr: true, rts: true });
    this.absence = new Timer(clock, () => host.broken(modemGone()));
    this.setUp();
  }

  get state(): Driver['state'] {
    return this.call?.closing ? 'between' : STATES[this.phase];
  }

  dial(number: string): void {
    const text = orBadNumber('modem', () => dialCommand(number));
    if (text instanceof Fault) return this.host.dialFailed(text);
    this.step('dialling', `Dialling ${number}`.trim());
    this.connect(
      connect(text),
      (call, unasked) => {
        if (!unasked) return this.host.dialled(call);
        this.host.dialFailed(lineInUse());
        this.host.answered(call);
      },
      (result) => this.host.dialFailed(dialFault(result, text)),
    );
  }

  poll(): void {
    if (!this.ringing.due) return;
    const { origin } = this.ringing;
    this.step('answering', origin === undefined ? 'Answering' : `Answering ${origin}`);
    this.connect(
      answer(),
      (call) => this.host.answered(call, origin),
      () => this.emit({ kind: 'notice', text: 'A call was answered, but no modem was calling.' }),
    );
  }

  hangUp(): void {
    if (this.phase !== 'connecting') this.call?.close();
    else this.leave(this.dialogue.deferring ? hangUp(this.means, true) : abort(this.means));
  }

  giveWay(): boolean {
    return false;
  }

  received(octets: Uint8Array): void {
    let at = 0;
    for (const octet of octets) {
      if (this.phase === 'online' || this.phase === 'stopped') break;
      this.dialogue.take(octet);
      at += 1;
    }
    if (this.phase !== 'online' || at === octets.length) return;
    if (this.lineFeedDue && octets[at] === LF) at += 1;
    this.lineFeedDue = false;
    this.call?.received(octets.subarray(at));
  }

  drained(): void {
    this.call?.drained();
  }

  circuitsChanged(): void {
    if (this.phase === 'stopped') return;
    const { cts, dsr, dcd } = this.port.circuits?.state ?? ALL_OFF;
    if (cts || dsr || dcd) {
      this.showedLife = true;
      this.absence.stop();
    } else if (this.showedLife) this.absence.ensure(ABSENCE_LIMIT);
    if (this.phase === 'online') this.call?.circuitsChanged();
    else this.dcdWasOff ||= !dcd;
  }

  stop(fault?: Fault): void {
    this.phase = 'stopped';
    this.dialogue.stop();
    this.absence.stop();
    this.ringing.forget();
    this.endCall(fault);
  }

  private setUp(): void {
    this.phase = 'setting-up';
    this.step('setting-up', 'Setting up the modem');
    this.dialogue.run(setUp(setupSteps(this.settings), this.means, this.emit), (outcome) => {
      if ('fault' in outcome) {
        this.host.broken(outcome.fault);
        return;
      }
      this.ringing.expectsCallerId = outcome.callerId;
      this.rest();
    });
  }

  private overheard(line: string, result: Result | undefined): void {
    if (this.phase === 'connecting') return;
    if (result === 'CONNECT' && this.phase === 'idle') {
      // The user's set-up has the modem answer by itself.
      const { origin } = this.ringing;
      this.host.answered(this.goOnline([line]), origin);
    } else this.ringing.heard(line, result);
  }

  private connect(
    script: Script<ModemReply>,
    connected: (call: ModemCall, unasked: boolean) => void,
    failed: (result: Result | undefined) => void,
  ): void {
    this.phase = 'connecting';
    this.ringing.forget();
    this.dcdWasOff = this.port.circuits?.state.dcd === false;
    this.dialogue.run(script, ({ result, lines, unasked = false }) => {
      if (result === 'CONNECT') {
        connected(this.goOnline(lines), unasked);
        return;
      }
      this.leave(result ? hangUp(this.means, true) : abort(this.means));
      failed(result);
    });
  }

  private goOnline(reports: readonly string[]): ModemCall {
    const rates = [reportedRate(reports), this.port.bitsPerSecond].filter((r) => r !== undefined);
    const bitsPerSecond = rates.length > 0 ? Math.min(...rates) : undefined;
    const dcdFollowsCall = this.dcdWasOff && !this.settings.halfDuplex;
    const call = new ModemCall(this.port, { bitsPerSecond, dcdFollowsCall }, this.clock, (gone) => {
      if (gone) this.dialogue.noteResult();
      const script = hangUp(this.means, gone, gone ? 0 : LINGER);
      if (call.closing) {
        this.leave(script);
        return;
      }
      // Data that was on its way may have been taken for commands, so the set-up is done again.
      this.leave(script, () => this.setUp());
      this.endCall(carrierLost());
    });
    this.phase = 'online';
    this.call = call;
    this.lineFeedDue = true;
    this.ringing.forget();
    this.step('connected', bitsPerSecond ? `Connected at ${bitsPerSecond} bit/s` : 'Connected');
    return call;
  }

  private leave(script: Script<boolean>, then = (): void => this.rest()): void {
    this.phase = 'hanging-up';
    this.step('hanging-up', 'Hanging up');
    this.dialogue.run(script, (onHook) => {
      if (onHook) then();
      else this.host.broken(silentModem('ATH'));
    });
  }

  private rest(): void {
    this.phase = 'idle';
    this.step('idle', 'The modem is ready');
    this.endCall();
    this.host.idle();
  }

  private endCall(fault?: Fault): void {
    const { call } = this;
    this.call = undefined;
    call?.stop();
    call?.input.end(call.closing ? undefined : fault);
  }

  private step(step: AccessStep, text: string): void {
    this.emit({ kind: 'step', step, text });
  }
}
