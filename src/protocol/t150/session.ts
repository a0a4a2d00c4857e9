/**
 * One end of a telewriting session. Our own strokes reach the sheet by the same reader as the other
 * end's, and only as they leave: so both sheets get the same points, in the order of the line.
 */
import { type Clock, Timer } from '../core/clock';
import { type Fault, InputError } from '../core/fault';
import type { OctetLine } from '../core/line';
import { Queue } from '../core/queue';
import type { Direction } from '../core/services';
import type { BlockSignal, SubchannelNews } from '../core/subchannel';
import {
  type GridPoint,
  type PenCoding,
  type PenElement,
  PLAIN_MARKER,
  type Resolution,
  SHEET_SIZE,
  type Tool,
} from './elements';
import type { PenSheet } from './picture/sheet';
import { GUARD_TIME, WORD_TIME } from './procedure/timing';
import { Scribe } from './scribe';
import { ChainWriter } from './wire/chain-writer';
import { HLO, SSO, type StrokeWriter } from './wire/codes';
import { PenReader } from './wire/pen-reader';
import { zoneCanCarry, ZoneWriter } from './wire/zone-writer';

interface PenSettings {
  readonly tool: Tool;
  /** A tool that zone coding lacks goes by chain coding all the same. */
  readonly coding: PenCoding;
  readonly resolution: Resolution;
}

interface TelewritingUser {
  changed(): void;
  /** What has passed on the line. */
  passed(direction: Direction, what: Uint8Array | BlockSignal): void;
  speech(samples: Float32Array): void;
  closed(fault: Fault | undefined): void;
}

/** Why writing is off, or why it seems to reach nobody. */
export type WritingRemark = 'they-stopped' | 'they-write' | 'jammed' | 'no-answer';

// In milliseconds.
const ANSWER_LIMIT = 5000;
/** No further stroke is begun while the line is so far behind. */
const MOST_BEHIND = 120_000;

export class TelewritingSession {
  /** Off is "speech only" (part 2, Table 2-1). */
  writing = true;
  microphone = false;
  remark: WritingRemark | undefined;
  /** Something of T.150 has come from the other end. */
  heardPeer = false;
  /** The line ended before all that was written had left. */
  cutShort = false;
  readonly counts = { ours: 0, theirs: 0, damaged: 0 };
  private readonly writers = { zone: new ZoneWriter(), chain: new ChainWriter('increments') };
  private writer: StrokeWriter | undefined;
  private scribe: Scribe | undefined;
  private readonly own = new PenReader((element) => this.mark('ours', element));
  private readonly theirs = new PenReader((element) => this.heard(element));
  /** Octets that have not left, and between them the openings of further blocks. */
  private readonly unsent = new Queue<number | Uint8Array>();
  private opening: Uint8Array | undefined;
  /** The block that we have begun has not yet had its opening. */
  private unopened = false;
  /** Each will be the last word of its block. */
  private readonly commands: number[] = [];
  private wait = 0;
  private hungUp = false;
  private readonly hello: Timer;
  private readonly answerLimit: Timer;

  /** With no line, it writes on the sheet alone (part 2, §1.5). */
  constructor(
    private readonly sheet: PenSheet,
    private readonly line: OctetLine | undefined,
    private readonly clock: Clock,
    private readonly user: TelewritingUser,
  ) {
    this.hello = new Timer(clock, () => this.sayHello());
    this.answerLimit = new Timer(clock, () => this.note('no-answer'));
    line?.attach({
      received: (octets) => {
        user.passed('received', octets);
        this.theirs.read(octets);
        user.changed();
      },
      subchannel: (news) => this.follow(news),
      closed: (fault) => {
        this.stop();
        user.closed(fault);
      },
    });
    if (line?.subchannel) this.hello.start(GUARD_TIME);
  }

  /** In milliseconds, until all that has been written will have left. */
  get behind(): number {
    return this.unsent.length === 0 ? 0 : this.wait + this.unsent.length * WORD_TIME;
  }

  get penIsDown(): boolean {
    return this.scribe !== undefined;
  }

  /** Where there are no blocks, the identifier alone tells a caller that the call was accepted. */
  announce(): void {
    if (!this.line?.subchannel) this.use(this.writers.zone);
  }

  /** Throws InputError if nothing can be written now. */
  penDown({ tool, coding, resolution }: PenSettings, start: GridPoint): void {
    const writer = this.ready(this.writers[zoneCanCarry(tool) ? coding : 'chain']);
    this.line?.subchannel?.({ kind: 'pen', down: true });
    this.scribe = new Scribe(writer, tool, resolution, start, this.clock, {
      // While the other end has the channel no haste can help, so the stroke keeps its detail.
      behind: () => (this.sheet.isWriting('theirs') ? 0 : this.behind),
      written: () => this.flush(),
    });
    this.flush();
  }

  penMove(point: GridPoint): void {
    this.scribe?.moveTo(point);
  }

  penUp(): void {
    if (this.scribe === undefined) return;
    this.scribe.lift();
    this.scribe = undefined;
    this.flush();
    this.line?.subchannel?.({ kind: 'pen', down: false });
  }

  hideMarker(): void {
    const writer = this.ready(this.writer ?? this.writers.zone);
    writer.begin(PLAIN_MARKER, 9, { x: 0, y: SHEET_SIZE.width - 1 });
    writer.end();
    this.flush();
  }

  clear(coding: PenCoding): void {
    this.ready(this.writers[coding]).clear();
    this.flush();
  }

  /** Turning it off tells the other end, which then does the same (§9.2). */
  setWriting(writing: boolean): void {
    if (writing === this.writing) return;
    this.penUp();
    if (!writing) this.command(SSO);
    this.switchWriting(writing, undefined);
  }

  setMicrophone(microphone: boolean): void {
    this.microphone = microphone;
    this.line?.subchannel?.({ kind: 'mode', writing: this.writing, microphone });
  }

  speak(samples: Float32Array): void {
    if (this.microphone) this.line?.subchannel?.({ kind: 'speech', samples });
  }

  /** What has been written may still go out (§2.10), but nothing new, and no more speech. */
  hangUp(): void {
    this.penUp();
    this.setMicrophone(false);
    this.hungUp = true;
    this.line?.close();
  }

  /** What has not left stays on our sheet, so that nothing written is lost. */
  stop(): void {
    this.penUp();
    this.hello.stop();
    this.answerLimit.stop();
    this.cutShort ||= this.unsent.length > 0;
    for (let item = this.unsent.shift(); item !== undefined; item = this.unsent.shift()) {
      this.own.read(typeof item === 'number' ? [item] : item);
    }
    this.theirs.boundary();
    this.sheet.markers.theirs = undefined;
  }

  private ready(writer: StrokeWriter): StrokeWriter {
    if (this.hungUp) throw new InputError('The call is ending: write on when it has.');
    if (!this.writing) throw new InputError('Writing is off in this call: turn it on first.');
    if (this.behind > MOST_BEHIND || this.line?.congested) {
      throw new InputError('The line is far behind: wait for it before you write more.');
    }
    this.penUp();
    return this.use(writer);
  }

  private use(writer: StrokeWriter): StrokeWriter {
    if (writer === this.writer) return writer;
    this.writer = writer;
    if (this.line?.subchannel) {
      this.line.subchannel({ kind: 'opening', octets: writer.opening });
      this.unsent.push(writer.opening);
    } else this.send(writer.opening);
    return writer;
  }

  private flush(): void {
    const octets = this.writer?.take();
    if (octets?.length) this.send(octets);
  }

  private send(octets: Uint8Array): void {
    this.line?.write(octets);
    if (this.line?.subchannel) for (const octet of octets) this.unsent.push(octet);
    else this.left(octets);
    this.user.changed();
  }

  private left(octets: Uint8Array): void {
    this.own.read(octets);
    this.user.passed('sent', octets);
  }

  private command(octet: number): void {
    if (!this.line?.subchannel) return this.send(Uint8Array.of(octet));
    this.line.subchannel({ kind: 'command', octet });
    this.commands.push(octet);
  }

  private follow(news: SubchannelNews): void {
    if (news.kind === 'speech') return this.user.speech(news.samples);
    if (news.kind === 'progress') this.advance(news.sent, news.wait);
    else if (news.kind === 'jammed') this.switchWriting(false, 'jammed');
    else this.signalled(news.direction, news.signal);
    this.user.changed();
  }

  private advance(sent: number, wait: number): void {
    this.wait = wait;
    for (let count = 0; count < sent;) {
      const item = this.unsent.shift();
      if (item === undefined) return;
      if (typeof item !== 'number') this.opening = item;
      else {
        if (this.unopened && this.opening) this.left(this.opening);
        this.unopened = false;
        this.left(Uint8Array.of(item));
        count += 1;
      }
    }
  }

  private signalled(direction: Direction, signal: BlockSignal): void {
    const endsOurs = direction === 'sent' && signal === 'end';
    const command = endsOurs ? this.commands.shift() : undefined;
    if (command !== undefined) this.user.passed('sent', Uint8Array.of(command));
    this.user.passed(direction, signal);
    if (this.writing) this.hello.start(GUARD_TIME);
    if (direction === 'sent') this.unopened ||= signal.startsWith('combination');
    else if (signal === 'damaged') {
      this.counts.damaged += 1;
      this.theirs.damaged();
    } else {
      this.theirs.boundary();
      this.answered();
    }
  }

  private heard(element: PenElement): void {
    this.answered();
    if (element.kind === 'SSO') {
      this.penUp();
      this.switchWriting(false, 'they-stopped');
    } else if (this.writing || element.kind === 'end') {
      if (element.kind === 'HLO') this.line?.subchannel?.({ kind: 'answer-hello' });
      // Whether an erasure by the other end resets our attributes there is not said.
      if (element.kind === 'clear') for (const each of Object.values(this.writers)) each.remind();
      this.mark('theirs', element);
    } else if (element.kind === 'begin') this.remark = 'they-write';
  }

  private mark(writer: 'ours' | 'theirs', element: PenElement): void {
    if (element.kind === 'begin' && element.tool.kind !== 'marker') this.counts[writer] += 1;
    this.sheet.apply(writer, element);
  }

  private answered(): void {
    this.heardPeer = true;
    this.answerLimit.stop();
    if (this.remark === 'no-answer') this.remark = undefined;
  }

  /** §9.6. It is never put into a block that has strokes. */
  private sayHello(): void {
    if (this.penIsDown || this.behind > 0 || this.sheet.isWriting('theirs')) {
      return this.hello.start(GUARD_TIME);
    }
    this.command(HLO);
    this.answerLimit.start(ANSWER_LIMIT);
  }

  private switchWriting(writing: boolean, remark: WritingRemark | undefined): void {
    this.writing = writing;
    this.answerLimit.stop();
    if (writing && this.line?.subchannel) this.hello.start(GUARD_TIME);
    else this.hello.stop();
    this.setMicrophone(this.microphone);
    this.note(remark);
  }

  private note(remark: WritingRemark | undefined): void {
    this.remark = remark;
    this.user.changed();
  }
}
