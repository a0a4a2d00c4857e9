/** One connection from a teleprinter. It becomes a call, and a document, only when text comes. */
import { Fault } from '../../../protocol/core/fault';
import type { OctetLine } from '../../../protocol/core/line';
import { linesPerPage } from '../../../protocol/t61/geometry';
import { BASIC_LAYOUT } from '../../../protocol/t61/layout';
import { type TelexAnswer, TelexReceiver } from '../../../protocol/telex/call/receiver';
import { type ServiceSignal, telexFault } from '../../../protocol/telex/faults';
import { looksLikeAnswerback, telexIdentifier } from '../../../protocol/telex/text/answerback';
import { telexPages, toTelex } from '../../../protocol/telex/text/convert';
import { Call } from '../../calls/call';
import type { PaperRun } from '../../calls/views';
import type { ItelexSettings } from '../../lines/itelex/parameters';
import type { LineArrival, LineConnection } from '../../lines/line-user';
import { isSimulated } from '../../lines/traits';
import type { LineChoice } from '../../mailbox/records';
import type { ServiceContext } from '../service';
import { printOn, TELEX_VIEW, telexDateLine, telexTap } from './view';

/** Whoever the call is for: this station, or one of a gateway's subscribers. */
export interface TelexDesk {
  /** The answerback of the machine at this extension, or why the call is refused. */
  selected(extension: string): { readonly answerback: string } | ServiceSignal;
  /** Runs in the transaction that stores more of the telex. */
  stored?(document: number, answerback: string): void;
  /** The call has ended, and left this document. */
  filed?(document: number): void;
}

const PAGE_LINES = linesPerPage(BASIC_LAYOUT, BASIC_LAYOUT.spacing);
/** With less room than one full page takes, a caller is told that we are busy. */
const PAGE_OCTETS = 5000;

export class IncomingTelex implements LineConnection {
  readonly standing = false;
  private readonly receiver: TelexReceiver;
  private call: Call | undefined;
  private paper: PaperRun[] = [];
  private readonly lines: string[] = [];
  private answerback = '';
  private title = '';
  private document: number | undefined;
  private outcome: Fault | undefined;
  private readonly closeWatchers: ((fault: Fault | undefined) => void)[] = [];

  constructor(
    private readonly context: ServiceContext,
    line: OctetLine,
    private readonly choice: LineChoice & { readonly settings: ItelexSettings },
    private readonly arrival: LineArrival,
    private readonly desk: TelexDesk,
  ) {
    this.receiver = new TelexReceiver(line, context.clock, {
      tap: telexTap(context, choice, 'called'),
      takesAscii: choice.settings.ascii ?? false,
      selected: (extension) => this.selected(extension),
      printed: (text, by) => this.printed(text, by),
      store: (lines) => this.add(lines),
      finished: (fault) => this.finished(fault),
      closed: () => {
        this.call?.end(this.outcome);
        for (const watcher of this.closeWatchers) watcher(undefined);
      },
    });
  }

  get idle(): boolean {
    return this.call === undefined;
  }

  whenReady(watcher: () => void): void {
    watcher();
  }

  whenClosed(watcher: (fault: Fault | undefined) => void): void {
    this.closeWatchers.push(watcher);
  }

  release(): void {
    this.receiver.abort(telexFault('ended-here'));
  }

  releaseWhenIdle(): void {
    if (this.idle) this.release();
  }

  private selected(extension: string): TelexAnswer | ServiceSignal {
    const { storage, mailbox } = this.context;
    const machine = this.desk.selected(extension);
    if (typeof machine === 'string') return machine;
    if (storage.free() < PAGE_OCTETS) {
      storage.refuse('A document');
      return 'occ';
    }
    return { answerback: machine.answerback, dateLine: telexDateLine(mailbox.now()) };
  }

  private printed(text: string, by: 'us' | 'them'): void {
    this.paper = printOn(this.paper, text, by);
    if (by === 'them' && /[^\s\p{Cc}]/u.test(text)) this.call ??= this.beginCall();
    this.call?.update({ paper: this.paper });
  }

  private beginCall(): Call {
    const call = new Call(this.context, {
      service: TELEX_VIEW,
      direction: 'incoming',
      line: this.choice,
      number: this.arrival.origin ?? '',
      step: 'documents',
    });
    call.onHangUp = (fault) => this.receiver.abort(fault);
    return call;
  }

  private add(lines: readonly string[]): Fault | undefined {
    for (const line of lines) {
      if (this.answerback === '' && looksLikeAnswerback(line)) {
        this.answerback = toTelex(line.trim()).lines.join(' ');
      } else {
        this.title ||= line.trim();
      }
      this.lines.push(line);
    }
    return this.store(false);
  }

  private store(complete: boolean): Fault | undefined {
    const { context, lines } = this;
    const { mailbox } = context;
    const peer = telexIdentifier(this.answerback);
    const growing = {
      peer,
      title: this.title || this.answerback,
      simulated: isSimulated(this.choice.settings),
      complete,
      pagesFrom: (first: number) => telexPages(lines.slice((first - 1) * PAGE_LINES)),
    };
    const stored = context.storage.within((limit) =>
      mailbox.atomically(() => {
        const document = mailbox.inbox.grow(this.document, growing, limit);
        this.desk.stored?.(document, this.answerback);
        return document;
      }),
    );
    if (stored instanceof Fault) return stored;
    this.document = stored;
    this.call?.noteProgress();
    this.call?.noteDocument(stored);
    const page = Math.ceil(lines.length / PAGE_LINES);
    const receiving = { document: stored, page, octets: mailbox.documents.octets(stored) };
    this.call?.update({ peer, pagesReceived: page, receiving });
    return undefined;
  }

  private finished(fault: Fault | undefined): void {
    this.outcome = fault ?? (this.document === undefined ? undefined : this.store(true));
    const { call, document } = this;
    call?.update({ step: 'clearing', receiving: undefined });
    if (document === undefined) return;
    if (this.outcome === undefined) call?.count('received');
    this.context.emit({ kind: 'received', document });
    this.desk.filed?.(document);
  }
}
