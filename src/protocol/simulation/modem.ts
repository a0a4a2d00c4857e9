/** A simulated Hayes modem: command state, dialling and answering, data state and the ways out of it. */
import type { Clock } from '../core/clock';
import type { OctetLine } from '../core/line';
import { latin1Octets } from '../core/octets';
import type { Result } from '../modem/responses';
import {
  factoryProfile,
  inSynchronousAccess,
  obeySetting,
  Register,
  splitCommands,
} from './modem-commands';
import { StartStopPath, V80Path, type DataEnds, type DataPath } from './modem-data';
import { ModemSocket, type SocketOptions } from './modem-socket';

export interface ModemOptions extends SocketOptions {
  /** Commands that this modem lacks, without their AT. */
  readonly lacks?: RegExp;
  /** Commands that it takes without obeying, such as &D2 on a cable with no DTR wire. */
  readonly ignores?: RegExp;
  /** Lines that come before CONNECT. */
  readonly reports?: readonly string[];
}

/** The telephone network, as a modem uses it. */
export interface Telephone {
  dial(number: string): void;
  answer(): void;
  hangUp(): void;
}

const RESULT_NUMBERS: Partial<Record<Result, number>> = {
  OK: 0,
  CONNECT: 1,
  RING: 2,
  'NO CARRIER': 3,
  ERROR: 4,
  'NO DIALTONE': 6,
  BUSY: 7,
  'NO ANSWER': 8,
};
/** V.250 §5.5: milliseconds after each result in which a modem need not hear commands. */
const DEAF_TIME = 100;
const LONGEST_LINE = 255;
const GUARD_UNIT = 20;

export class SimulatedModem {
  readonly socket: ModemSocket;
  private state: 'idle' | 'connecting' | 'online' | 'escaped' = 'idle';
  private profile = factoryProfile();
  private typed = '';
  private deafUntil = -Infinity;
  private call: { readonly line: OctetLine; readonly path: DataPath } | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly telephone: Telephone,
    private readonly options: ModemOptions,
  ) {
    this.socket = new ModemSocket(
      clock,
      {
        written: (octets) => this.written(octets),
        congested: () => this.call?.line.congested ?? false,
        outputsChanged: ({ dtr }) => {
          if (!dtr && this.profile.dtrHangsUp && this.offHook) this.hangUp('OK');
        },
      },
      options,
    );
    this.showCarrier();
  }

  get offHook(): boolean {
    return this.state !== 'idle';
  }

  get synchronous(): boolean {
    return inSynchronousAccess(this.profile);
  }

  /** How long it tries to connect, in milliseconds. */
  get connectLimit(): number {
    return 1000 * this.register(Register.connectLimit);
  }

  /** Rings are counted from 1. */
  ring(count: number, callerId: string | undefined): void {
    if (this.offHook) return;
    this.result('RING');
    if (count === 1 && this.profile.callerId) this.say(`NMBR = ${callerId ?? 'O'}`);
    if (count === this.register(Register.ringsToAnswer)) this.execute('A');
  }

  connected(line: OctetLine): void {
    for (const report of this.options.reports ?? []) this.say(report);
    this.state = 'online';
    this.result('CONNECT', line.bitsPerSecond);
    const ends: DataEnds = {
      toLine: (octets) => line.write(octets),
      toTerminal: (octets) => {
        if (this.state === 'online') this.socket.send(octets);
      },
      escape: () => {
        this.state = 'escaped';
        this.result('OK');
      },
      hangUp: () => this.hangUp('NO CARRIER'),
    };
    const guardTime = GUARD_UNIT * this.register(Register.guardTime);
    const path = this.synchronous
      ? new V80Path(ends)
      : new StartStopPath(ends, guardTime, this.clock);
    const call = { line, path };
    this.call = call;
    this.showCarrier();
    line.attach({
      received: (octets) => {
        if (this.call === call) path.fromLine(octets);
      },
      drained: () => this.socket.drained(),
      closed: () => {
        if (this.call === call) this.hangUp('NO CARRIER');
      },
    });
  }

  /** Goes on hook, and says why. */
  hangUp(result?: Result): void {
    this.call?.path.stop();
    this.call = undefined;
    if (this.offHook) this.telephone.hangUp();
    this.state = 'idle';
    this.typed = '';
    this.showCarrier();
    if (result) this.result(result);
  }

  private written(octets: Uint8Array): void {
    for (const [at, octet] of octets.entries()) {
      if (this.state === 'online') {
        this.call?.path.fromTerminal(octets.subarray(at));
        return;
      }
      if (this.state === 'connecting') this.hangUp('NO CARRIER');
      else if (this.clock.now() >= this.deafUntil) this.type(String.fromCharCode(octet));
    }
  }

  private type(character: string): void {
    if (this.profile.echo) this.socket.send(latin1Octets(character));
    if (character !== '\r') {
      this.typed = (this.typed + character).slice(-LONGEST_LINE);
      return;
    }
    const line = /(?:AT|at)(.*)$/s.exec(this.typed)?.[1];
    this.typed = '';
    if (line !== undefined) this.execute(line.toUpperCase());
  }

  private execute(line: string): void {
    for (const command of splitCommands(line)) {
      const outcome = this.options.lacks?.test(command) ? 'ERROR' : this.obey(command);
      if (outcome === 'OK') continue;
      if (outcome) this.result(outcome);
      return;
    }
    this.result('OK');
  }

  /** Gives nothing if the result comes later. */
  private obey(command: string): Result | undefined {
    if (this.options.ignores?.test(command)) return 'OK';
    if (command === 'A' || command.startsWith('D')) {
      if (this.offHook) return 'ERROR';
      this.state = 'connecting';
      if (command === 'A') this.telephone.answer();
      else this.telephone.dial(command.replace(/^D[TP]?/, ''));
      return undefined;
    }
    if (/^O0?$/.test(command) && this.call) {
      this.state = 'online';
      return 'CONNECT';
    }
    if (/^(H0?|Z0?|&F0?)$/.test(command)) {
      if (!command.startsWith('H')) this.profile = factoryProfile();
      if (!command.startsWith('&')) this.hangUp();
      return 'OK';
    }
    const answer = obeySetting(this.profile, command);
    for (const text of answer ?? []) this.say(text);
    this.showCarrier();
    return answer ? 'OK' : 'ERROR';
  }

  private register(number: number): number {
    return this.profile.registers.get(number) ?? 0;
  }

  private showCarrier(): void {
    const dcd = this.call !== undefined || !this.profile.dcdFollowsCarrier;
    this.socket.signal({ cts: true, dsr: true, dcd });
  }

  private result(result: Result, rate?: number): void {
    if (this.profile.quiet) return;
    this.deafUntil = this.clock.now() + DEAF_TIME;
    if (this.profile.verbose) this.say(rate === undefined ? result : `${result} ${rate}`);
    else this.socket.send(latin1Octets(`${RESULT_NUMBERS[result] ?? ''}\r`));
  }

  private say(text: string): void {
    this.socket.send(latin1Octets(`\r\n${text}\r\n`));
  }
}
