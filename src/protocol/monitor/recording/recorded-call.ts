/**
 * The traffic in the sound of a call. Nothing says which modems made it, so all of ours listen at
 * once, and those that find frames with a good FCS are believed.
 */
import { InputError } from '../../core/fault';
import { latin1Text } from '../../core/octets';
import type { Direction, Role } from '../../core/services';
import type { Traffic, Wire } from '../../core/traffic';
import type { Samples } from '../../dsp/audio';
import { MODULATIONS } from '../../dsp/modulations';
import { ToneLog } from '../../dsp/tones/tone-log';
import { decodeFrame } from '../../link/frame/frame';
import type { Observation } from '../observation';
import { Eavesdropper, type FrameCollector, type OverheardTurn } from './eavesdropper';
import { withSenders } from './speakers';

export interface RecordedTraffic {
  readonly observations: readonly Observation[];
  /** One sentence on what was found. */
  readonly note: string;
}

interface Event {
  readonly time: number;
  readonly traffic: Traffic;
}

/** Fewer may be an accident of another signal. */
const LEAST_CHARACTERS = 16;

/** A recording is read as if the caller had made it. */
const directionFrom = (sender: Role): Direction => (sender === 'caller' ? 'sent' : 'received');

export class RecordedCall {
  private readonly tones = new ToneLog();
  private readonly backward = new Eavesdropper('v23-back', 'V.23', 'caller');
  private readonly listeners = [
    ...(['v26bis', 'v26bis-1200', 'v26a', 'v23'] as const).map(
      (name) => new Eavesdropper(name, MODULATIONS[name].title),
    ),
    this.backward,
    ...(['v21', 'v22bis'] as const).flatMap((name) => [
      new Eavesdropper(`${name}-call`, MODULATIONS[name].title, 'caller'),
      new Eavesdropper(`${name}-answer`, MODULATIONS[name].title, 'called'),
    ]),
  ];

  receive(samples: Samples): void {
    this.tones.receive(samples);
    for (const { player } of this.listeners) player.receive(samples);
  }

  /** Ends the recording, from whose start the times count. Throws InputError if there is no traffic. */
  traffic(): RecordedTraffic {
    for (const { player } of this.listeners) player.end();
    const found = this.listeners.flatMap((listener) =>
      listener.collectors.map((collector) => ({ listener, collector })),
    );
    if (found.every(({ collector }) => collector.frames === 0)) return this.characters();
    // One run of rubbish in 65,536 has a good FCS, and one modem may read a part of another's signal.
    const known = new Set<string>();
    const believed = found
      .sort((a, b) => b.collector.frames - a.collector.frames)
      .filter(({ collector }) => {
        const before = known.size;
        for (const { frames } of collector.turns) {
          for (const { octets } of frames) known.add(latin1Text(octets));
        }
        return before === 0 || known.size - before >= 2;
      });
    const duplex = believed.some(({ listener }) => listener === this.backward);
    const events = believed.flatMap(({ listener, collector }) =>
      eventsOf(collector, listener.sender ?? (duplex ? 'called' : undefined)),
    );
    const damaged = believed.reduce((sum, { collector }) => sum + collector.damaged, 0);
    const titles = [...new Set(believed.map(({ listener }) => listener.title))].join(' and ');
    return {
      observations: observationsOf(events, {
        units: 'lapb',
        network: networkOf(events),
        role: 'caller',
      }),
      note: `Read as ${titles}${damaged > 0 ? `; damaged frames left out: ${damaged}` : ''}.`,
    };
  }

  /** A call with no frames, as to a Videotex service. */
  private characters(): RecordedTraffic {
    const count = ({ characters }: Eavesdropper): number =>
      characters.reduce((sum, { octets }) => sum + octets.length, 0);
    const best = this.listeners.reduce((a, b) => (count(b) > count(a) ? b : a));
    if (count(best) < LEAST_CHARACTERS) {
      throw new InputError(`No call was found: ${this.tones.summary}.`);
    }
    const events = this.listeners
      .filter(({ title }) => title === best.title)
      .flatMap(({ characters, sender = 'called' }) =>
        characters.map(({ time, octets }) => unit(time, Uint8Array.from(octets), sender)),
      );
    return {
      observations: observationsOf(events, {
        units: 'characters',
        network: 'none',
        role: 'caller',
      }),
      note: `Read as characters on ${best.title}: "teletex modem demodulate" writes them to a file.`,
    };
  }
}

function unit(time: number, octets: Uint8Array, sender: Role): Event {
  return { time, traffic: { kind: 'unit', direction: directionFrom(sender), octets } };
}

function eventsOf({ turns }: FrameCollector, sender: Role | undefined): Event[] {
  const units = ({ frames }: OverheardTurn, from: Role): Event[] =>
    frames.map(({ time, octets }) => unit(time, octets, from));
  if (sender !== undefined) return turns.flatMap((turn) => units(turn, sender));
  return withSenders(turns).flatMap(([turn, from]) => [
    { time: turn.time, traffic: { kind: 'turn', direction: directionFrom(from) } },
    ...units(turn, from),
  ]);
}

/** T.70's circuit header begins with 01, which no X.25 packet does. */
function networkOf(events: readonly Event[]): Wire['network'] {
  for (const { traffic } of events) {
    const frame = traffic.kind === 'unit' ? decodeFrame(traffic.octets, 8) : undefined;
    if (frame?.type === 'I') return frame.information[0] === 0x01 ? 'circuit' : 'x25';
  }
  return 'x25';
}

/** A tape may hold several calls. Each begins with a SABM after a DISC. */
function observationsOf(events: Event[], wire: Wire): Observation[] {
  let [connection, released] = [1, false];
  return events
    .sort((a, b) => a.time - b.time)
    .map(({ time, traffic }) => {
      const framed = wire.units === 'lapb' && traffic.kind === 'unit';
      const type = framed ? decodeFrame(traffic.octets, 8).type : '';
      if (released && type.startsWith('SABM')) [connection, released] = [connection + 1, false];
      released ||= type === 'DISC';
      return { connection, time, wire, traffic };
    });
}
