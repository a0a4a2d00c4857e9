/**
 * A teleprinter behind an i-Telex station, for one call. Its motor takes one code at a time, sent or
 * printed, and it has one shift for both directions. It reports its count once a second.
 */
import { type Clock, Timer } from '../core/clock';
import type { OctetLine } from '../core/line';
import { Queue } from '../core/queue';
import { ELEMENTS_PER_CODE, LETTERS_SHIFT, TELEX_BAUD, TypeBasket, WRU } from '../telex/text/ita2';
import {
  TELEX_PACKET,
  type TelexPacket,
  telexPacket,
  TelexPacketReader,
} from '../telex/wire/packet';

interface TeleprinterModel {
  /** Empty for a machine with no drum. */
  readonly answerback: string;
  readonly baud?: number;
  /** What it prints as it starts, when it is called. */
  readonly dateLine?: string;
}

// Times in milliseconds.
const REPORT_INTERVAL = 1000;
/** How long its operator waits for the other machine to finish. */
const OPERATOR_PAUSE = 2000;
const DRUM_CODES = 20;

export class SimulatedTeleprinter {
  /** What the other end has printed here, with LF for a new line. */
  paper = '';
  /** The most codes that ever waited to be printed. */
  fullest = 0;
  /** How many codes the motor has printed or sent. */
  strokes = 0;
  /** How often it has printed WRU. */
  timesAsked = 0;
  private readonly reader = new TelexPacketReader();
  private readonly basket = new TypeBasket();
  private readonly unprinted = new Queue<number>();
  private readonly unsent = new Queue<number>();
  /** Below zero until its own date line is out. */
  private count = 0;
  /** What the operator of a calling machine has yet to type, with a pause before each part. */
  private script: string[] | undefined;
  private busyAt = 0;
  private nextStroke = 0;
  private readonly motor: Timer;
  private readonly report: Timer;

  constructor(
    private readonly line: OctetLine,
    private readonly model: TeleprinterModel,
    private readonly clock: Clock,
  ) {
    this.motor = new Timer(clock, () => this.stroke());
    this.report = new Timer(clock, () => this.acknowledge());
    line.attach({
      received: (octets) => {
        this.reader.add(octets);
        for (let packet = this.reader.take(); packet; packet = this.reader.take()) {
          this.handle(packet);
        }
      },
      closed: () => {
        this.motor.stop();
        this.report.stop();
      },
    });
  }

  /** Calls the other end, and types the text between two exchanges of answerbacks. */
  call(text: string, extension = 0): void {
    this.script = [WRU, `\n${this.model.answerback}\n${text}\n${WRU}`];
    this.send(TELEX_PACKET.version, [1]);
    this.send(TELEX_PACKET.directDial, [extension]);
  }

  private handle({ type, value }: TelexPacket): void {
    const { script, model, motor } = this;
    if (type === TELEX_PACKET.version && !script) this.send(TELEX_PACKET.version, [1]);
    if (type === TELEX_PACKET.acknowledge && script && !motor.running) this.start();
    if (type === TELEX_PACKET.directDial && !motor.running) {
      if (model.dateLine !== undefined) this.type(`\n${model.dateLine}\n`);
      this.count = -this.unsent.length;
      this.start();
    }
    if (type === TELEX_PACKET.baudotData) for (const code of value) this.unprinted.push(code);
    if (type === TELEX_PACKET.end || type === TELEX_PACKET.reject) this.line.close();
    this.fullest = Math.max(this.fullest, this.unprinted.length);
  }

  private start(): void {
    this.busyAt = this.nextStroke = this.clock.now();
    this.acknowledge();
    this.turn();
  }

  /** By the time that the stroke is due, so that late timers cost no speed. */
  private turn(): void {
    this.nextStroke += (1000 * ELEMENTS_PER_CODE) / (this.model.baud ?? TELEX_BAUD);
    this.motor.start(Math.max(0, this.nextStroke - this.clock.now()));
  }

  private stroke(): void {
    this.turn();
    const own = this.unsent.shift();
    const code = own ?? this.unprinted.shift();
    if (code === undefined) {
      if (this.clock.now() - this.busyAt >= OPERATOR_PAUSE) this.operate();
      return;
    }
    const character = this.basket.decode([code]);
    this.busyAt = this.clock.now();
    this.strokes += 1;
    if (own === undefined || this.count < 0) this.count += 1;
    if (own !== undefined) this.send(TELEX_PACKET.baudotData, [own]);
    else if (character === WRU) this.releaseDrum();
    else if (character !== '\r') this.paper += character;
  }

  private operate(): void {
    if (this.script === undefined) return;
    const text = this.script.shift();
    if (text !== undefined) return this.type(text);
    this.send(TELEX_PACKET.end);
    this.line.close();
  }

  private releaseDrum(): void {
    this.timesAsked += 1;
    if (this.model.answerback === '') return;
    this.type(`\n${this.model.answerback}`);
    while (this.unsent.length < DRUM_CODES) this.unsent.push(LETTERS_SHIFT);
  }

  private type(text: string): void {
    for (const code of new TypeBasket().encode(text)) this.unsent.push(code);
  }

  private acknowledge(): void {
    this.send(TELEX_PACKET.acknowledge, [this.count & 0xff]);
    this.report.start(REPORT_INTERVAL);
  }

  private send(type: number, value?: readonly number[]): void {
    this.line.write(telexPacket(type, value));
  }
}
