/** One i-Telex call in words. Both directions share a shift, so one reader follows the whole call. */
import { BELL, TypeBasket, WRU } from '../telex/text/ita2';
import { extensionIn, reasonIn, TELEX_PACKET } from '../telex/wire/packet';
import { coded, countOctets, fieldsOf, type Layer, payload, phrase } from './layer';
import { ITA2_LESSON, TELEX_LESSONS } from './lessons/characters';

const NAMES: Readonly<Record<number, string>> = {
  [TELEX_PACKET.heartbeat]: 'Heartbeat',
  [TELEX_PACKET.directDial]: 'Direct Dial',
  [TELEX_PACKET.baudotData]: 'Baudot Data',
  [TELEX_PACKET.end]: 'End',
  [TELEX_PACKET.reject]: 'Reject',
  [TELEX_PACKET.acknowledge]: 'Acknowledge',
  [TELEX_PACKET.version]: 'Version',
  [TELEX_PACKET.selfTest]: 'Self Test',
  [TELEX_PACKET.remoteConfig]: 'Remote Config',
};

const PICTURES: Readonly<Record<string, string>> = {
  '\r': '‹CR›',
  '\n': '‹LF›',
  [WRU]: '‹WRU›',
  [BELL]: '‹bell›',
};

export class TelexReader {
  private readonly basket = new TypeBasket();

  read(octets: Uint8Array): Layer[] {
    const type = octets[0] ?? 0;
    const value = octets.subarray(2);
    const name = NAMES[type] ?? 'Unknown packet';
    const meaning = describe(type, value);
    const at = fieldsOf(octets);
    const packet: Layer = {
      name: 'i-Telex',
      summary: phrase(name, meaning),
      lesson: TELEX_LESSONS[type] ?? ['A packet of a type that we do not know, and pass over.'],
      octets,
      problem: type === TELEX_PACKET.reject,
      fields: () => [
        at('Type', coded(name, type), 0),
        at('Length', value.length, 1),
        ...(value.length > 0 ? [at('Value', meaning, 2, value.length)] : []),
      ],
    };
    return type === TELEX_PACKET.baudotData && value.length > 0
      ? [packet, this.textLayer(value)]
      : [packet];
  }

  private textLayer(codes: Uint8Array): Layer {
    const text = Array.from(this.basket.decode(codes), (each) => PICTURES[each] ?? each).join('');
    return {
      name: 'ITA2',
      summary: text === '' ? 'Shifts' : `“${text}”`,
      lesson: ITA2_LESSON,
      octets: codes,
      fields: () => payload('Codes', codes),
    };
  }
}

function describe(type: number, value: Uint8Array): string {
  const first = value[0];
  if (first === undefined) return '';
  switch (type) {
    case TELEX_PACKET.directDial: {
      const extension = extensionIn(first) ?? 'invalid';
      return extension === '' ? 'no extension' : `extension ${extension}`;
    }
    case TELEX_PACKET.acknowledge:
      return `${first} printed`;
    case TELEX_PACKET.version:
      return phrase(String(first), reasonIn(value.subarray(1)));
    case TELEX_PACKET.end:
    case TELEX_PACKET.reject:
      return `“${reasonIn(value)}”`;
    default:
      return countOctets(value);
  }
}
