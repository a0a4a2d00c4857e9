import { type Clock, Timer } from '../../../protocol/core/clock';
import { InputError } from '../../../protocol/core/fault';
import { concat, latin1Octets } from '../../../protocol/core/octets';
import { LONGEST_BACKLOG, type TerminalSettings } from '../../../protocol/videotex/decode/decoder';
import { BLACK_INK_MARK } from '../../../protocol/videotex/pages/frames';
import { readPage } from '../../../protocol/videotex/pages/page-file';
import type { Standard } from '../../../protocol/videotex/profiles/minitel/modes';
import type { Keying } from '../../../protocol/videotex/terminal/hotspots';
import { Terminal } from '../../../protocol/videotex/terminal/terminal';
import type { View } from '../../../protocol/videotex/screen/view';
import { VideotexCall, type CallStatus } from './call';
import { History } from './history';
import { Pacer } from './pacer';
import { Recording } from './recording';
import { type VideotexStation, wayTo } from './route';
import type { LineChoice } from '../../mailbox/records';
import type { VideotexService } from '../../mailbox/videotex-records';

export type VisitSettings = Pick<VideotexService, 'profile' | keyof TerminalSettings>;

export interface VisitUser {
  changed(): void;
  warn(message: string): void;
}

/** What the command can add to an entry of the directory. */
export interface Dialling {
  /** The path of a page file to write. */
  readonly record?: string | undefined;
  /** The entry's line, with settings changed for this call. */
  readonly line?: LineChoice | undefined;
}

/** All that the window shows of a visit. */
export interface VisitState {
  readonly title: string;
  readonly view: View;
  /** Counted from 1. The last page is the one that is being drawn. */
  readonly page: number;
  readonly pages: number;
  /** A page file has none. */
  readonly call: CallStatus | undefined;
  readonly localEcho: boolean;
  readonly standard: Standard;
  /** The name of the file, while the call is recorded. */
  readonly recording: string | undefined;
  /** How often the bell has rung. */
  readonly bells: number;
  /** The picture has asked for a pause. */
  readonly waits: boolean;
}

/** PRO2 TELINFO; and the ways back to videotex from the ASCII standard and from the mixed mode. */
const TO_80_COLUMNS = latin1Octets('\x1b:1}');
const TO_40_COLUMNS = latin1Octets('\x1b[?{\x1b9\x7f');
/** Milliseconds of silence after which a service has most likely sent its whole page. */
const SILENCE = 250;
/** Milliseconds for which what has come is still drawn, once the user has hung up. */
const LAST_DRAWING = 2000;

/** A terminal with its history, for the length of one call or one page file. */
export class Visit {
  readonly pacer: Pacer;
  /** The first page stays on the screen while the others are drawn behind it. */
  staysAtFirstPage = false;
  private readonly terminal: Terminal;
  private readonly history: History;
  private call: VideotexCall | undefined;
  private recording: Recording | undefined;
  private earlier: { readonly mark: number; readonly view: View } | undefined;
  private bells = 0;
  private readonly wait: Timer;
  private readonly silence: Timer;
  /** Waits are skipped until all that has come is drawn. */
  private hurried = false;
  /** No more will come than the pacer has. */
  private isComplete = false;
  private hungUpAt = Infinity;

  constructor(
    readonly title: string,
    private readonly settings: VisitSettings,
    private readonly clock: Clock,
    private readonly user: VisitUser,
  ) {
    this.history = new History((octets) => readPage(octets, settings.profile, settings));
    this.wait = new Timer(clock, () => this.proceed());
    this.silence = new Timer(clock, () => {
      if (this.terminal.settle()) user.changed();
    });
    this.terminal = new Terminal(
      settings.profile,
      {
        send: (octets) => this.call?.write(octets),
        bell: () => this.bells++,
        hangUp: () => this.call?.hangUp(),
        pageEnds: (offset) => {
          if (this.staysAtFirstPage) this.earlier = { mark: 0, view: this.terminal.view() };
          this.staysAtFirstPage = false;
          this.history.pageBegins(offset);
        },
        wait: (milliseconds) => {
          if (!this.hurried) this.wait.start(milliseconds);
          return !this.hurried;
        },
      },
      settings,
    );
    this.pacer = new Pacer(clock, {
      deliver: (octets) => this.draw(octets),
      isFull: () => this.terminal.backlog >= LONGEST_BACKLOG,
      pause: (paused) => this.call?.pause(paused),
    });
  }

  /** A call is being made, or stands. */
  get inCall(): boolean {
    const state = this.call?.status.state;
    return state === 'calling' || state === 'connected';
  }

  get isConnected(): boolean {
    return this.call?.status.state === 'connected';
  }

  /** All that has come is on the screen. */
  get isDrawn(): boolean {
    return this.pacer.waiting.length === 0 && !this.wait.running;
  }

  /** The call has ended, and its last page is drawn. */
  get isOver(): boolean {
    return this.call?.status.state === 'ended' && this.isDrawn;
  }

  get view(): View {
    return this.earlier?.view ?? this.terminal.view();
  }

  /** The octets of the page that is shown. */
  get octets(): Uint8Array {
    const octets = this.history.octets(this.pageIndex);
    if (this.settings.blackInk && this.settings.profile === 'prestel')
      return concat([latin1Octets(BLACK_INK_MARK), octets]);
    return this.earlier ? octets : octets.subarray(0, octets.length - this.terminal.backlog);
  }

  get state(): VisitState {
    return {
      title: this.title,
      view: this.view,
      page: this.pageIndex + 1,
      pages: this.history.count,
      call: this.call?.status,
      localEcho: this.terminal.localEcho,
      standard: this.terminal.standard,
      recording: this.recording?.name,
      bells: this.bells,
      waits: this.wait.running,
    };
  }

  /** Draws a page file. */
  play(octets: Uint8Array): void {
    this.isComplete = true;
    this.pacer.add(octets);
  }

  dial(service: VideotexService, station: VideotexStation, { record, line }: Dialling): void {
    // The route is checked before the file is overwritten, and the file before anything is dialled.
    const way = wayTo(service, station, line);
    if (record !== undefined) this.recording = new Recording(record);
    this.call = new VideotexCall(service, way, station, {
      changed: () => this.user.changed(),
      connected: () => {
        this.terminal.connected(service.route.kind === 'modem');
        this.user.changed();
      },
      received: (octets) => {
        this.keep(octets);
        this.pacer.add(octets);
      },
      ended: () => {
        this.terminal.disconnected();
        this.stopRecording();
        this.isComplete = true;
        this.drawn();
      },
    });
  }

  /** What has come but is still being paced or waited for is drawn at once. */
  hangUp(): void {
    if (this.call) this.hungUpAt = Math.min(this.hungUpAt, this.clock.now());
    this.call?.hangUp();
    this.skipWaits();
    this.pacer.setPaced(false);
  }

  skipWaits(): void {
    this.hurried = true;
    this.wait.stop();
    this.proceed();
  }

  close(): void {
    this.call?.hangUp();
    this.wait.stop();
    this.silence.stop();
    this.pacer.discard();
    this.stopRecording();
  }

  /** Keys go out at once, ahead of any page that is still being drawn, and bring that page back. */
  use(keyboard: (terminal: Terminal) => void): void {
    if (!this.isConnected) return;
    this.earlier = undefined;
    keyboard(this.terminal);
  }

  /** Keys what a click on the page asks for. The menu of an earlier page is not the service's any more. */
  choose({ text, key }: Keying): void {
    if (this.earlier) return;
    this.use((terminal) => {
      terminal.type(text, true);
      if (key) terminal.press(key);
    });
  }

  /** A Minitel's Fnct T A and Fnct T V. They go into the stream, so that pages can be drawn again. */
  setWide(wide: boolean): void {
    this.use((terminal) => {
      if (terminal.profile !== 'minitel' || wide === (terminal.standard !== 'videotex')) return;
      const octets = wide ? TO_80_COLUMNS : TO_40_COLUMNS;
      this.keep(octets);
      this.history.add(octets);
      terminal.writeLocally(octets);
    });
  }

  turn(pages: number): void {
    const index = Math.max(0, this.pageIndex + pages);
    this.earlier =
      index < this.history.count - 1
        ? { mark: this.history.markOf(index), view: this.history.view(index) }
        : undefined;
  }

  /** The recording begins with the latest page, and ends with the call. */
  record(path: string): void {
    this.stopRecording();
    this.recording = new Recording(path);
    this.keep(this.history.octets(this.history.count - 1));
    this.keep(this.pacer.waiting);
    if (!this.inCall) this.stopRecording();
  }

  stopRecording(): void {
    this.recording?.close();
    this.recording = undefined;
  }

  private get pageIndex(): number {
    return this.earlier ? this.history.indexOf(this.earlier.mark) : this.history.count - 1;
  }

  private draw(octets: Uint8Array): void {
    if (this.clock.now() <= this.hungUpAt + LAST_DRAWING) {
      this.history.add(octets);
      this.terminal.write(octets);
    }
    this.drawn();
  }

  private proceed(): void {
    this.terminal.proceed();
    this.drawn();
    this.pacer.run();
  }

  private drawn(): void {
    if (this.pacer.waiting.length === 0) {
      if (this.isComplete) {
        this.silence.stop();
        this.terminal.finish();
      } else this.silence.start(SILENCE);
      this.hurried = this.hungUpAt < Infinity;
    }
    this.user.changed();
  }

  private keep(octets: Uint8Array): void {
    try {
      this.recording?.write(octets);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.stopRecording();
      this.user.warn(error.message);
    }
  }
}
