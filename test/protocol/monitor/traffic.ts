import { concat } from '../../../src/protocol/core/octets';
import { CaptureEncoder } from '../../../src/protocol/monitor/capture-encoder';
import { CaptureReader } from '../../../src/protocol/monitor/capture-reader';
import { Dissector } from '../../../src/protocol/monitor/dissector';
import { hex } from '../../support/octets';

const START = Date.UTC(1988, 10, 14, 9, 30);

/** A script as the caller sees it: `> 01 3F`, `< 01 73`, `again 01 3F`, `damaged 55`, `turn >`. */
export function observe(script, wire = {}) {
  return script.map((step, index) => {
    const [word, ...rest] = step.split(' ');
    const direction = step.includes('<') ? 'received' : 'sent';
    const octets = word === 'turn' ? undefined : hex(rest.join(''));
    const traffic = {
      turn: { kind: 'turn', direction },
      damaged: { kind: 'damaged', octets },
      again: { kind: 'unit', direction, octets, repeated: true },
    }[word] ?? { kind: 'unit', direction, octets };
    return {
      connection: 1,
      time: START + 100 * index,
      wire: { units: 'lapb', network: 'x25', role: 'caller', ...wire },
      traffic,
    };
  });
}

export function captureOf(observations) {
  const encoder = new CaptureEncoder();
  return concat([encoder.header(), ...observations.map((each) => encoder.encode(each))]);
}

export const readCapture = (octets) => [...new CaptureReader().read(octets)];

export function dissect(observations) {
  const dissector = new Dissector();
  return observations.flatMap((observation) => dissector.dissect(observation) ?? []);
}
