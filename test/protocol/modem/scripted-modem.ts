import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { hayesAccess } from '../../../src/protocol/modem/hayes';
import { ModemSocket } from '../../../src/protocol/simulation/modem-socket';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';

/**
 * The driver on a modem that the test plays. `replies` maps a command to what the modem says, with
 * null for nothing. Other commands get OK, but ATD and ATA nothing. `online` silences it.
 */
export function scriptedModem(replies = {}, settings = {}, socketOptions = { circuits: false }) {
  const clock = new VirtualClock();
  const modem = { clock, replies, writes: [], events: [], online: false };
  const socket = new ModemSocket(
    clock,
    {
      congested: () => false,
      outputsChanged: () => {},
      written(octets) {
        const text = latin1Text(octets);
        modem.writes.push(text);
        if (modem.online || !/^AT.*\r$/.test(text)) return;
        const usual = /^AT[DA]/.test(text) ? null : '\r\nOK\r\n';
        const { [text.trim()]: reply = usual } = replies;
        if (reply !== null) modem.says(reply);
      },
    },
    socketOptions,
  );
  modem.socket = socket;
  modem.says = (text) => socket.send(latin1Octets(text));
  modem.access = hayesAccess(socket.open, settings, clock, (event) => modem.events.push(event));
  return modem;
}
