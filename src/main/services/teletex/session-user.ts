import { randomUUID } from 'node:crypto';
import type { Cancel } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import { latin1Octets, printable } from '../../../protocol/core/octets';
import type { Role, TransportConnection } from '../../../protocol/core/services';
import { PROFILES } from '../../../protocol/stack/profiles';
import { namesCaller } from '../../../protocol/stack/settings';
import { identifierParts } from '../../../protocol/t61/identifier';
import { OUR_CAPABILITIES } from '../../../protocol/t61/options';
import { Session } from '../../../protocol/t62/session';
import type {
  DocumentReference,
  DocumentSink,
  DocumentSource,
  IncomingStart,
  SendOutcome,
  SessionReference,
  SessionRefusal,
  SessionUser,
} from '../../../protocol/t62/user';
import type { Delivery } from '../../mailbox/delivery';
import type { Party } from '../../mailbox/party';
import { timeText } from '../../words';
import { isAddressedTo, wrongTerminal } from './addressee';
import type { Call } from '../../calls/call';
import { tryMailbox } from '../../mailbox/try-mailbox';
import { awaitNotices } from '../notices/gateway-notices';
import type { ServiceContext } from '../service';
import type { HostedSession, SessionHost } from './host';
import { IncomingDocument } from './incoming-document';
import { isSimulated } from '../../lines/traits';
import { isTcpOrigin } from '../../lines/numbers';
import { OutgoingDocument } from './outgoing-document';
import { PassingDocument } from './passing-document';
import { mayShareCall, returnToOutbox } from '../../outbox/redial';
import { TELETEX_VIEW } from './view';

/** The additional session reference runs from 01 to 99. */
const REFERENCES = 99;

/** The documents of one call: those that we have claimed for it, and those that come in. */
export class TeletexSessionUser implements SessionUser {
  private waiting: Delivery[];
  /** Those that the call was made for. The others only share it, which costs them no redial. */
  private readonly dialledFor: readonly Delivery[];
  private incoming: IncomingDocument[] = [];
  private reference: SessionReference | undefined;
  private party: Party = { peer: '', addresses: {} };
  /** The entry whose control document the peer has just taken. */
  private announced: Delivery | undefined;
  private hosted: HostedSession | undefined;
  private readonly host: SessionHost | undefined;
  private stopKeeping: Cancel | undefined;
  private sessionEnded: (fault: Fault | undefined) => void = () => undefined;
  private readonly role: Role;
  private readonly identifier: string;

  constructor(
    private readonly context: ServiceContext,
    private readonly call: Call,
    identifier: string | undefined,
    claimed: readonly Delivery[],
  ) {
    this.role = call.view.direction === 'outgoing' ? 'caller' : 'called';
    this.identifier = identifier ?? context.settings().identifier;
    this.host = context.host?.role === this.role ? context.host : undefined;
    this.waiting = [...claimed];
    this.dialledFor = claimed;
    call.whenEnded((fault) => {
      this.returnUnsent(fault);
      this.stopKeeping?.();
    });
  }

  converse(
    transport: TransportConnection,
    window: number | undefined,
    ended: (fault: Fault | undefined) => void,
  ): Session {
    const { context, role, identifier } = this;
    const dateTime = timeText(context.mailbox.now());
    this.sessionEnded = ended;
    return new Session(
      transport,
      {
        role,
        identifier,
        dateTime,
        additionalReference: role === 'caller' ? this.additionalReference(dateTime) : undefined,
        capabilities: OUR_CAPABILITIES,
        window,
        bitsPerSecond: this.call.view.bitsPerSecond,
      },
      context.clock,
      this,
    );
  }

  refusal(reference: SessionReference): SessionRefusal | undefined {
    return this.host?.refusal?.(this.peerIn(reference));
  }

  started(reference: SessionReference): void {
    const peer = this.peerIn(reference);
    if (this.reference !== undefined) this.leaveSession(peer);
    this.reference = reference;
    this.party = { peer, addresses: { ...this.call.addresses, session: randomUUID() } };
    this.call.update({ peer, step: 'documents' });
    this.hosted = this.host?.open(peer, this.call);
    tryMailbox(this.context, () => this.claimDocumentsFor(peer));
    this.waiting = this.waiting.filter((delivery) => {
      const fault = wrongTerminal(delivery.mnemonic, peer);
      if (fault !== undefined) this.giveUp(delivery, fault);
      return fault === undefined;
    });
  }

  nextDocument(): DocumentSource | undefined {
    const { context, call, reference, party } = this;
    const delivery = reference && this.waiting.shift();
    if (reference === undefined || delivery === undefined) return this.hosted?.nextDocument();
    const giveUp = (fault: Fault): void => this.giveUp(delivery, fault);
    const document = tryMailbox(context, () =>
      context.mailbox.outbox.holdsClaim(delivery.id)
        ? (this.controlDocumentOf(delivery) ??
          new OutgoingDocument(context, call, delivery, { reference, party, giveUp }))
        : undefined,
    );
    if (document instanceof Fault) giveUp(document);
    else if (document !== undefined) return document;
    return this.nextDocument();
  }

  wantsControl(): boolean {
    return this.waiting.length > 0 || this.hosted?.wantsControl?.() === true;
  }

  offersControl(): boolean {
    return this.context.settings().collectWhenCalling;
  }

  freeStorage(): number {
    return this.context.storage.free();
  }

  lackedStorage(): void {
    this.call.noteFailure(this.context.storage.refuse('A document'));
  }

  receive(start: IncomingStart): DocumentSink {
    const arrival = {
      ...this.party,
      start,
      number: this.numberToCallBack(),
      simulated: this.call.view.simulated,
    };
    const document = new IncomingDocument(this.context, this.call, arrival, this.hosted);
    this.incoming = [...this.incoming.filter((earlier) => earlier.uncommitted), document];
    return document;
  }

  commit(): Fault | undefined {
    return this.incoming.map((document) => document.commit()).find((fault) => fault !== undefined);
  }

  ended(fault?: Fault): void {
    this.call.update({ step: 'clearing' });
    this.hosted?.ended?.(fault === undefined);
    this.sessionEnded(fault);
  }

  private peerIn({ called, calling }: SessionReference): string {
    return printable(this.role === 'caller' ? called : calling).trim();
  }

  /** It goes before the entry's pages in every call, even before a CDC (T.390 §6). */
  private controlDocumentOf(delivery: Delivery): DocumentSource | undefined {
    const { control } = delivery.destination;
    if (control === undefined || this.announced === delivery) return undefined;
    if (this.context.mailbox.outbox.isWithdrawn(delivery.id)) return undefined;
    const { context } = this;
    const pages = control.map(latin1Octets);
    const starting = (reference: DocumentReference): void => {
      tryMailbox(context, () => awaitNotices(context.mailbox, delivery.id, pages, reference));
    };
    const finished = (outcome: SendOutcome): void => {
      if (outcome.kind === 'interrupted') return this.giveUp(delivery, outcome.fault);
      this.announced = delivery;
      this.waiting.unshift(delivery);
    };
    return new PassingDocument('control', pages, finished, starting);
  }

  /**
   * Two digits that tell apart the sessions of one minute, so that a CDC finds the right document.
   * They come round after 99 calls, and then pass over those that a waiting document still names.
   */
  private additionalReference(dateTime: string): string | undefined {
    const { settings, outbox } = this.context.mailbox;
    const found = tryMailbox(this.context, () => {
      for (let tries = 1; ; tries++) {
        const digits = String(((settings.countSession() - 1) % REFERENCES) + 1).padStart(2, '0');
        if (tries === REFERENCES || !outbox.namesSession(dateTime, digits)) return digits;
      }
    });
    return found instanceof Fault ? undefined : found;
  }

  /**
   * Empty where Reply does better with the identifier: a TCP port cannot be called back, and between
   * terminals a caller with no address states its identifier's digits, which no telephone has.
   */
  private numberToCallBack(): string {
    const { view, line } = this.call;
    if (this.role === 'caller') return view.number;
    const { network, subscriber } = identifierParts(view.peer);
    const madeUp =
      namesCaller(PROFILES[line.settings.stack]) && view.number === network + subscriber;
    return madeUp || isTcpOrigin(view.number) ? '' : view.number;
  }

  /** A kept transport connection may serve another terminal next, which inherits nothing. */
  private leaveSession(nextPeer: string): void {
    const { peer } = this.party;
    this.returnUnsent(undefined);
    this.hosted?.ended?.(true);
    if (peer === nextPeer) return;
    this.call.noteNotice(`An earlier session was with ${peer || 'a terminal with no identifier'}.`);
  }

  /** Change of control: what waits for this terminal may go now, if the user trusts identifiers. */
  private claimDocumentsFor(peer: string): void {
    const { mailbox } = this.context;
    if (!this.context.settings().sendToCallers) return;
    const held = mailbox.outbox.unclaimed().filter((delivery) => {
      const {
        service = TELETEX_VIEW.name,
        identifier = this.identifier,
        line,
      } = delivery.destination;
      return (
        service === TELETEX_VIEW.name &&
        mayShareCall(delivery, mailbox.now()) &&
        isAddressedTo(delivery, peer) &&
        identifier === this.identifier &&
        isSimulated(line.settings) === this.call.view.simulated
      );
    });
    if (held.length === 0) return;
    this.waiting.push(...mailbox.outbox.claim(held.map((delivery) => delivery.id)));
    this.stopKeeping ??= this.context.claims.keep();
  }

  private giveUp(delivery: Delivery, fault: Fault): void {
    this.giveBack(delivery, fault);
    this.call.noteFailure(fault);
  }

  private giveBack(delivery: Delivery, fault: Fault): void {
    const { context } = this;
    if (this.dialledFor.includes(delivery)) returnToOutbox(context, delivery, fault);
    else tryMailbox(context, () => context.mailbox.outbox.putBack(delivery.id));
  }

  private returnUnsent(fault: Fault | undefined): void {
    const cause =
      fault ?? new Fault('session', 'not-sent', 'The call ended before this document could go.');
    for (const delivery of this.waiting.splice(0)) this.giveBack(delivery, cause);
  }
}
