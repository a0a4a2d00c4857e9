/** Reads the frames of one link, both ways, and finds the packets in them. */
import { otherEnd, type Role } from '../core/services';
import type { Wire } from '../core/traffic';
import { ADDRESSES, decodeFrame, isNumbered, type FrameModulo } from '../link/frame/frame';
import { decodeMultilinkFrame, MULTILINK_MODULO } from '../link/frame/multilink-frame';
import { decodeApsFrame } from '../x445/data-link';
import { modemLayer, outcomeLayer, sipLayer } from './dialogue-layers';
import type { Layer } from './layer';
import { apsFrameLayer, frameLayer, multilinkLayer } from './link-layers';
import { directionOf } from './observation';
import { padDataLayer } from './pad-layer';
import { SequenceFollower } from './sequence-follower';
import { TelewritingReader } from './telewriting-layer';
import { TelexReader } from './telex-layer';

interface LinkReading {
  readonly layers: Layer[];
  /** What the receiver passes up because of this frame. */
  readonly packets: Uint8Array[];
  /** What the frame carries, if it is a repeat or comes after a gap. */
  readonly outOfSequence?: Uint8Array;
}

const MODE_SETTING: Partial<Record<string, FrameModulo>> = {
  SABM: 8,
  SNRM: 8,
  SABME: 128,
  SNRME: 128,
  SARME: 128,
};

export function isCallersAddress(address: number): boolean {
  return address === ADDRESSES.single.caller || address === ADDRESSES.multilink.caller;
}

export class LinkReader {
  modulo: FrameModulo = 8;
  private selective = false;
  private readonly telex = new TelexReader();
  private telewriting: TelewritingReader | undefined;
  private sequences = { caller: new SequenceFollower(8), called: new SequenceFollower(8) };
  private readonly multilink = {
    caller: new SequenceFollower(MULTILINK_MODULO),
    called: new SequenceFollower(MULTILINK_MODULO),
  };

  read(octets: Uint8Array, sender: Role, wire: Wire): LinkReading {
    const { units } = wire;
    if (units === 'at')
      return { layers: [modemLayer(octets, directionOf(sender, wire))], packets: [] };
    if (units === 'sip') return { layers: [sipLayer(octets)], packets: [] };
    if (units === 'outcome') return { layers: [outcomeLayer(octets)], packets: [] };
    if (units === 'xot' || units === 'rfc1006') return { layers: [], packets: [octets] };
    if (units === 'characters') return { layers: [padDataLayer(octets)], packets: [] };
    if (units === 'itelex') return { layers: this.telex.read(octets), packets: [] };
    if (units === 't150' || units === 't150-signal') {
      const reader = (this.telewriting ??= new TelewritingReader());
      const layer = units === 't150' ? reader.words(octets, sender) : reader.signal(octets, sender);
      return { layers: [layer], packets: [] };
    }
    if (units !== 'aps-frame') return this.readFrame(octets, sender, units);
    const frame = decodeApsFrame(octets);
    return {
      layers: [apsFrameLayer(frame, octets)],
      packets: frame?.data.length ? [frame.data] : [],
    };
  }

  private readFrame(octets: Uint8Array, sender: Role, units: Wire['units']): LinkReading {
    const unbalanced = units === 'unbalanced';
    const { modulo } = this;
    const frame = decodeFrame(octets, modulo);
    const command = (unbalanced || !isCallersAddress(frame.address)) === (sender === 'caller');
    const layers = [
      frameLayer(frame, octets, { name: unbalanced ? 'HDLC' : 'LAPB', modulo, command }),
    ];
    const newModulo = frame.type === 'DM' && command ? 8 : MODE_SETTING[frame.type];
    if (newModulo !== undefined) {
      this.modulo = newModulo;
      this.sequences = {
        caller: new SequenceFollower(newModulo, 0),
        called: new SequenceFollower(newModulo, 0),
      };
    }
    if (units === 'multilink' && frame.type === 'I')
      return this.readMultilink(frame.information, sender, layers);
    if (frame.type === 'SREJ') this.selective = true;
    else if (isNumbered(frame)) this.sequences[otherEnd(sender)].acknowledge(frame.receiveNumber);
    if (frame.type !== 'I') return { layers, packets: [] };
    const packets = this.sequences[sender].take(
      frame.sendNumber,
      frame.information,
      this.selective,
    );
    return packets.length > 0
      ? { layers, packets }
      : { layers, packets, outOfSequence: frame.information };
  }

  /** The frames of all the links come mixed, so only MN(S) can put them in order. */
  private readMultilink(octets: Uint8Array, sender: Role, below: Layer[]): LinkReading {
    const frame = decodeMultilinkFrame(octets);
    const layers = [...below, multilinkLayer(frame, octets)];
    if (frame?.type === 'reset-request')
      this.multilink[sender] = new SequenceFollower(MULTILINK_MODULO, 0);
    if (frame?.type !== 'data') return { layers, packets: [] };
    return { layers, packets: this.multilink[sender].take(frame.number, frame.packet, true) };
  }
}
