/** A client of i-Telex's subscriber server, which knows at what address each number is to be had. */
import { type Cancel, type Clock, Timer } from '../core/clock';
import { Fault } from '../core/fault';
import type { DiallingUser, OctetLine } from '../core/line';
import { notInDirectory } from './faults';
import {
  DIRECTORY_PACKET,
  fitsDirectory,
  queryPacket,
  readEntry,
  searchPacket,
  type TelexAccount,
  type TelexSubscriber,
  updatePacket,
} from './wire/entry';
import { reasonIn, type TelexPacket, telexPacket, TelexPacketReader } from './wire/packet';

/** A server or a relay: its address in words, and the way to connect to it. */
export interface TelexServer {
  readonly name: string;
  connect(user: DiallingUser): Cancel;
}

type Done<Result> = (result: Result | Fault) => void;

/** Reads one server's answers. `more` waits for another, and `unusable` goes on to the next server. */
type Dialogue<Result> = (packet: TelexPacket, line: OctetLine) => Step<Result>;
type Step<Result> = { readonly result: Result | Fault } | 'more' | 'unusable';

/** Milliseconds for connecting and for each answer. */
const SERVER_WAIT = 3000;
const MOST_ENTRIES = 2000;

export class SubscriberDirectory {
  /** The servers hold the same entries, and are tried in turn. */
  constructor(
    private readonly servers: readonly TelexServer[],
    private readonly clock: Clock,
  ) {}

  lookUp(number: string, done: Done<TelexSubscriber>): Cancel {
    const unknown = { result: notInDirectory(number) };
    if (!fitsDirectory(number)) return this.clock.after(0, () => done(unknown.result));
    return this.ask(queryPacket(number), done, () => ({ type, value }) => {
      if (type === DIRECTORY_PACKET.notFound) return unknown;
      const entry = type === DIRECTORY_PACKET.entry ? readEntry(value) : 'malformed';
      if (entry === 'uncallable') return unknown;
      const isAnswer = entry !== 'malformed' && Number(entry.number) === Number(number);
      return isAnswer ? { result: entry } : 'unusable';
    });
  }

  /** The subscribers whose name holds the words, up to 2000. Too many words are an InputError. */
  search(words: string, done: Done<TelexSubscriber[]>): Cancel {
    return this.ask(searchPacket(words), done, () => {
      const found: TelexSubscriber[] = [];
      let entries = 0;
      return ({ type, value }, line) => {
        if (type === DIRECTORY_PACKET.endOfList) return { result: found };
        const entry = type === DIRECTORY_PACKET.entry ? readEntry(value) : 'malformed';
        if (entry === 'malformed') return 'unusable';
        if (entry !== 'uncallable') found.push(entry);
        if (++entries >= MOST_ENTRIES) return { result: found };
        line.write(telexPacket(DIRECTORY_PACKET.next));
        return 'more';
      };
    });
  }

  /**
   * Enters our present address, and gives it as the server saw it. For a number that it does not
   * know, the server makes an entry and writes to its keepers, so never send this unasked.
   */
  update(account: TelexAccount, port: number, done: Done<string>): Cancel {
    return this.ask(updatePacket(account, port), done, () => ({ type, value }) => {
      if (type === DIRECTORY_PACKET.error) return { result: updateRefused(account, value) };
      const isAddress = type === DIRECTORY_PACKET.address && value.length === 4;
      return isAddress ? { result: value.join('.') } : 'unusable';
    });
  }

  private ask<Result>(
    request: Uint8Array,
    done: Done<Result>,
    begin: () => Dialogue<Result>,
  ): Cancel {
    const problems: string[] = [];
    let cancel: Cancel;
    const tryNext = (): void => {
      const server = this.servers[problems.length];
      if (server === undefined) {
        cancel = this.clock.after(0, () => done(noServer(problems)));
        return;
      }
      cancel = this.askOne(server, request, begin(), (outcome) => {
        if (typeof outcome !== 'string') return done(outcome.result);
        problems.push(`${server.name} ${outcome}`);
        tryNext();
      });
    };
    tryNext();
    return () => cancel();
  }

  /** A string says what was wrong with this server. */
  private askOne<Result>(
    server: TelexServer,
    request: Uint8Array,
    dialogue: Dialogue<Result>,
    done: (outcome: { readonly result: Result | Fault } | string) => void,
  ): Cancel {
    const reader = new TelexPacketReader();
    const timer = new Timer(this.clock, () => end('did not answer in 3 s'));
    let over = false;
    const stop = (): void => {
      over = true;
      timer.stop();
      hangUp();
    };
    const end: typeof done = (outcome) => {
      if (over) return;
      stop();
      done(outcome);
    };
    const read = (octets: Uint8Array, line: OctetLine): void => {
      reader.add(octets);
      for (let packet = reader.take(); packet && !over; packet = reader.take()) {
        const step = dialogue(packet, line);
        if (step === 'more') timer.start(SERVER_WAIT);
        else end(step === 'unusable' ? 'gave an answer that cannot be read' : step);
      }
    };
    timer.start(SERVER_WAIT);
    let hangUp = server.connect({
      connected: (line) => {
        hangUp = () => line.close();
        timer.start(SERVER_WAIT);
        line.attach({ received: (octets) => read(octets, line), closed: () => end('hung up') });
        line.write(request);
      },
      failed: ({ code }) => end(code === 'refused' ? 'refused the connection' : 'was not reached'),
    });
    return stop;
  }
}

function noServer(problems: readonly string[]): Fault {
  return new Fault(
    'network',
    'no-directory',
    `There is no connection to a subscriber server (${problems.join('; ')}): check the directory's address and your network.`,
  );
}

function updateRefused({ number }: TelexAccount, reason: Uint8Array): Fault {
  return new Fault(
    'network',
    'update-refused',
    `The subscriber server refused to update ${number} (${reasonIn(reason)}): check the PIN, and that the entry is one with a changing address.`,
    { retry: 'never' },
  );
}
