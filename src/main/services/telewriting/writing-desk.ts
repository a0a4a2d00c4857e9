/** The telewriting terminal without its screen: one sheet, and at most one call. */
import { isDeepStrictEqual } from 'node:util';
import type { Cancel } from '../../../protocol/core/clock';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { PenSheet, type SheetEntry } from '../../../protocol/t150/picture/sheet';
import { TelewritingSession, type WritingRemark } from '../../../protocol/t150/session';
import { checkCalledNumber } from '../../lines/numbers';
import { lineName, type LineChoice } from '../../mailbox/records';
import type { ServiceContext } from '../service';
import { takeWritingCalls } from './answering';
import { writingRouteOn, type WritingRoute, type WritingWay, writingWayOn } from './route';
import { WritingCall } from './writing-call';

export interface WritingCallView extends Pick<WritingWay, 'by' | 'speech'> {
  readonly state: WritingCall['state'];
  readonly line: string;
  readonly number: string;
  readonly simulated: boolean;
  /** Over TCP, the other end has yet to accept. */
  readonly awaited: boolean;
  readonly writing: boolean;
  readonly microphone: boolean;
  readonly remark: WritingRemark | undefined;
  /** In milliseconds. */
  readonly behind: number;
  readonly damaged: number;
}

interface DeskUser {
  changed(): void;
  rings(number: string): void;
  speech(samples: Float32Array): void;
}

export class WritingDesk {
  sheet = new PenSheet();
  /** How the last call ended. */
  outcome: { readonly text: string; readonly failed: boolean } | undefined;
  private current: WritingCall | undefined;
  private alone: TelewritingSession;
  /** The last entry that is in a file. */
  private saved: SheetEntry | undefined;
  /** The line whose calls come here. */
  private taken: LineChoice | undefined;
  private stopTaking: Cancel | undefined;

  constructor(
    private readonly context: ServiceContext,
    private readonly user: DeskUser,
  ) {
    this.alone = this.sessionAlone();
  }

  /** That of the call, or else one that writes on the sheet alone. */
  get session(): TelewritingSession {
    return this.current?.session ?? this.alone;
  }

  get takesCallsOn(): string | undefined {
    return this.taken && lineName(this.taken);
  }

  get callView(): WritingCallView | undefined {
    if (this.current === undefined) return undefined;
    const { state, route, call, session, awaited } = this.current;
    const { writing = true, microphone = false, remark, behind = 0, counts } = session ?? {};
    const { line, number, simulated } = call.view;
    return {
      state,
      by: route.by,
      speech: route.speech,
      line,
      number,
      simulated,
      awaited,
      writing,
      microphone,
      remark,
      behind,
      damaged: counts?.damaged ?? 0,
    };
  }

  /** Throws InputError, and then nothing is dialled. */
  call(line: LineChoice, number: string): void {
    if (this.current) throw new InputError('There is a telewriting call already: hang up first.');
    const route = this.routeOn(line);
    const called = route.needsNumber ? number.trim() : '';
    if (route.by === 'x25') checkCalledNumber(called, line);
    this.begin(route, 'outgoing', called).dial();
  }

  accept(): void {
    this.current?.accept();
  }

  hangUp(): void {
    this.current?.hangUp();
  }

  /** The call may have ended since the user reached for the switch. */
  setWriting(writing: boolean): void {
    this.current?.session?.setWriting(writing);
  }

  /** For as long as it does, the line takes no Teletex calls. Throws InputError. */
  takeCallsOn(line: LineChoice | undefined): void {
    const route = line && this.routeOn(line);
    if (route?.takesCalls === false) {
      throw new InputError(
        `Nothing rings on ${printable(lineName(route.line))}: press Call at both ends.`,
      );
    }
    if (this.current?.state === 'ringing') this.hangUp();
    this.stopTaking?.();
    this.taken = line;
    this.stopTaking =
      route &&
      takeWritingCalls(this.context, route, (number) => {
        if (this.current) return undefined;
        const call = this.begin(route, 'incoming', number);
        this.user.rings(number);
        return call;
      });
  }

  /**
   * Goes on taking a line's calls as it is saved now, under its name or else at its address. Throws
   * InputError if it can take none any more, and then no longer tries.
   */
  followLines(saved: readonly LineChoice[]): void {
    const { taken } = this;
    if (taken === undefined) return;
    const line =
      saved.find(({ name }) => name === taken.name) ??
      saved.find(({ settings }) => settings.url === taken.settings.url);
    if (isDeepStrictEqual(line, taken)) return;
    const fit = line && writingWayOn(line)?.takesCalls;
    this.takeCallsOn(fit ? line : undefined);
    this.user.changed();
    if (fit) return;
    throw new InputError(
      `Telewriting no longer takes calls: the line ${printable(lineName(taken))} was ${line ? 'changed' : 'removed'}.`,
    );
  }

  /** Shows a sheet from a file. Throws InputError in a call. */
  open(opened: PenSheet): void {
    if (this.current)
      throw new InputError('Hang up before you open a sheet: the call is using it.');
    const kept = this.turnOver();
    kept.append(opened);
    if (kept.entries.length === opened.entries.length) this.noteSaved();
  }

  noteSaved(): void {
    this.saved = this.sheet.latest;
  }

  /** Forgets everything, even what has not been saved. */
  discard(): void {
    if (this.current) throw new InputError('Hang up before you take a new sheet.');
    this.noteSaved();
    this.turnOver();
  }

  /** Gives an empty picture. What has not been saved stays on the sheet, before an erasure. */
  private turnOver(): PenSheet {
    this.alone.stop();
    const { edition, latest } = this.sheet;
    if (latest === this.saved) {
      this.sheet = Object.assign(new PenSheet(), { edition: edition + 1 });
      this.saved = undefined;
    }
    this.sheet.clear();
    this.alone = this.sessionAlone();
    return this.sheet;
  }

  private sessionAlone(): TelewritingSession {
    const nothing = (): void => undefined;
    return new TelewritingSession(this.sheet, undefined, this.context.clock, {
      changed: () => this.user.changed(),
      passed: nothing,
      speech: nothing,
      closed: nothing,
    });
  }

  private routeOn(line: LineChoice): WritingRoute {
    const route = writingRouteOn(this.context, line);
    if (route) return route;
    throw new InputError(
      `${printable(lineName(line))} cannot carry telewriting: choose a SIP, sound card, TCP or X.25 line.`,
    );
  }

  private begin(
    route: WritingRoute,
    direction: 'incoming' | 'outgoing',
    number: string,
  ): WritingCall {
    const { user } = this;
    const call: WritingCall = new WritingCall(this.context, route, direction, number, {
      connected: () => this.turnOver(),
      changed: () => user.changed(),
      speech: (samples) => {
        if (route.speech) user.speech(samples);
      },
      ended: (fault) => {
        this.current = undefined;
        this.outcome = { text: fault?.message ?? call.call.summary ?? '', failed: !!fault };
        user.changed();
      },
    });
    [this.current, this.outcome] = [call, undefined];
    user.changed();
    return call;
  }
}
