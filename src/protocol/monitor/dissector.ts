/**
 * Turns traffic into layers, with the codecs that the protocols themselves use.
 *
 * It reads a line as the receiver of each direction would: a frame that is repeated or comes after
 * a gap is not passed up, and a unit that came in pieces is shown with the frame that completes it.
 */
import { NO_OCTETS } from '../core/octets';
import type { FrameModulo } from '../link/frame/frame';
import type { Layer } from './layer';
import { LinkReader } from './link-reader';
import { Reassembly, Recent } from './memory';
import { NetworkReader } from './network-reader';
import { type Observation, senderOf } from './observation';

const MOST_CONNECTIONS = 256;

export interface Dissection {
  /** For an idle turn, the observation of its start. */
  readonly observation: Observation;
  readonly kind: 'unit' | 'repeated' | 'out-of-sequence' | 'damaged' | 'idle-turn';
  /** The first frame of a turn on a half-duplex line. */
  readonly opensTurn: boolean;
  /** The link's numbering at the time. */
  readonly modulo: FrameModulo;
  readonly octets: Uint8Array;
  /** The receiver passes on what the frame carries. */
  readonly passedUp: boolean;
  /** From the lowest up. */
  readonly layers: readonly Layer[];
}

interface Line {
  readonly link: LinkReader;
  readonly network: NetworkReader;
  /** A turn that has begun and carried nothing yet. */
  emptyTurn?: Observation | undefined;
}

export class Dissector {
  private readonly reassembly = new Reassembly();
  private readonly lines = new Recent<string, Line>(MOST_CONNECTIONS);

  /** The start of a half-duplex turn is shown only if the turn before it carried no frame. */
  dissect(observation: Observation): Dissection | undefined {
    const { connection, traffic, wire } = observation;
    const line = this.line(`${connection}`);
    const { emptyTurn } = line;
    const bare = {
      opensTurn: emptyTurn !== undefined,
      modulo: line.link.modulo,
      passedUp: false,
      layers: [],
    };
    line.emptyTurn = traffic.kind === 'turn' ? observation : undefined;
    if (traffic.kind === 'turn') {
      return emptyTurn && { ...bare, observation: emptyTurn, kind: 'idle-turn', octets: NO_OCTETS };
    }
    const { octets } = traffic;
    if (traffic.kind === 'damaged') return { ...bare, observation, kind: 'damaged', octets };

    const sender = senderOf(observation);
    // On a multipoint line each secondary has a link of its own.
    const { link, network } =
      wire.units === 'unbalanced' ? this.line(`${connection} ${octets[0] ?? 0}`) : line;
    const { layers, packets, outOfSequence } = link.read(octets, sender, wire);
    layers.push(...packets.flatMap((packet) => network.read(packet, sender, wire)));
    if (outOfSequence !== undefined) {
      // Only its header can be read, as the rest depends on what came before.
      layers.push(
        ...new NetworkReader(new Reassembly()).read(outOfSequence, sender, wire).slice(0, 1),
      );
    }
    const kind = traffic.repeated ? 'repeated' : outOfSequence ? 'out-of-sequence' : 'unit';
    return { ...bare, observation, kind, octets, passedUp: packets.length > 0, layers };
  }

  private line(key: string): Line {
    return this.lines.get(key, () => ({
      link: new LinkReader(),
      network: new NetworkReader(this.reassembly),
    }));
  }
}
