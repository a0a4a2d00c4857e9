/** The other end of a telex call. */
import { toHex } from '../../src/protocol/core/octets';
import { simulatedLine } from '../../src/protocol/simulation/line';
import { TypeBasket } from '../../src/protocol/telex/text/ita2';
import { TelexPacketReader } from '../../src/protocol/telex/wire/packet';
import { octetsOf } from './octets';

export const internet = (clock) => simulatedLine(clock, { bitsPerSecond: 1e7, delay: 20 });

/** A Baudot Data packet that prints the text. */
export function data(text) {
  const codes = new TypeBasket().encode(text);
  return Uint8Array.from([2, codes.length, ...codes]);
}

/** The far end of a line, worked by hand. */
export function scripted(clock, line) {
  const reader = new TelexPacketReader();
  const basket = new TypeBasket();
  const far = {
    packets: [],
    /** All that came, as Latin-1. */
    text: '',
    paper: '',
    codes: 0,
    closed: false,
    onPacket: undefined,
    write: (octets) => line.write(octetsOf(octets)),
    /** Writes, and lets it arrive and be answered. */
    say(octets, wait = 100) {
      far.write(octets);
      clock.advance(wait);
    },
    acknowledge: (behind = 0) => far.write(Uint8Array.of(6, 1, far.codes - behind)),
    close: () => line.close(),
  };
  line.attach({
    received(octets) {
      far.text += Buffer.from(octets).toString('latin1');
      reader.add(octets);
      for (let packet = reader.take(); packet; packet = reader.take()) {
        far.packets.push(toHex(packet.octets));
        if (packet.type === 2) {
          far.paper += basket.decode(packet.value).replaceAll('\r', '');
          far.codes += packet.value.length;
        }
        far.onPacket?.(packet);
      }
    },
    closed: () => (far.closed = true),
  });
  return far;
}

/** The subscriber server's packet for one entry, on loopback. */
export function directoryEntry({
  number = 55501,
  name = 'Mill',
  code = 'utf8',
  flags = 0,
  type = 5,
  host = '',
  port = 134,
  extension = 0,
}) {
  const entry = Buffer.alloc(100);
  entry.writeUInt32LE(number, 0);
  entry.write(name, 4, code);
  entry.writeUInt16LE(flags, 44);
  entry[46] = type;
  entry.write(host, 47);
  entry.set([127, 0, 0, 1], 87);
  entry.writeUInt16LE(port, 91);
  entry[93] = extension;
  return Uint8Array.of(5, 100, ...entry);
}
