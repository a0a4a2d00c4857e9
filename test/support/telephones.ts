/** Two whole stations whose modems are in software, on the simulated telephone network. */
import { MODULATIONS } from '../../src/protocol/dsp/modulations';
import { SimulatedTelephones } from '../../src/protocol/simulation/telephones';
import { twoStations } from './stations';

/** Every impairment that the modems are meant to bear, but noise and packet loss. */
export const POOR_LINE = {
  loss: 12,
  sections: 1,
  offset: 7,
  drift: 100,
  echo: 15,
  delay: 40,
  law: 'a-law',
};

export function stationsByTelephone({ modulation, line = {}, homes, ...conditions }) {
  const { duplex, framings } = MODULATIONS[modulation];
  const settings = { stack: duplex === 'full' ? 'lapb' : 'lapx', framing: framings[0], ...line };
  const network = twoStations({ line: settings, homes });
  const telephones = new SimulatedTelephones(network.clock, conditions);
  const modem = { modulation, framing: settings.framing, halfDuplex: settings.stack === 'lapx' };
  network.access = ({ url }, life, emit) => {
    const access = telephones.access(url.at(-1), modem, (event) => life.running && emit(event));
    return life.access(access);
  };
  return Object.assign(network, { telephones, conditions, cut: () => telephones.cut() });
}
