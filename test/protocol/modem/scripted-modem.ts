import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { hayesAccess } from '../../../src/protocol/modem/hayes';
import { ModemSocket } from '../../../src/protocol/simulation/modem-socket';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';

/**
 * The driver on a modem that the test plays. `replies` maps a command to what the modem says, with
 * null for nothing. Other commands get OK, but ATD and ATA nothing. `online` silences it.
 * `delays` gives the milliseconds that a command takes, during which later ones wait. `sentAt`
 * has the time of each write.
 */
export function scriptedModem(replies = {}, settings = {}, socketOptions = { circuits: false }) {
  const clock = new VirtualClock();
  const modem = { clock, replies, writes: [], sentAt: [], events: [], online: false, delays: {} };
  let busyUntil = 0;
  const socket = new ModemSocket(
    clock,
    {
      congested: () => false,
      outputsChanged: () => {},
      written(octets) {
        const text = latin1Text(octets);
        modem.writes.push(text);
        modem.sentAt.push(clock.now());
        if (modem.online || !/^AT.*\r$/.test(text)) return;
        const usual = /^AT[DA]/.test(text) ? null : '\r\nOK\r\n';
        const { [text.trim()]: reply = usual } = replies;
        busyUntil = Math.max(busyUntil, clock.now()) + (modem.delays[text.trim()] ?? 0);
        if (reply === null) return;
        if (busyUntil > clock.now()) clock.after(busyUntil - clock.now(), () => modem.says(reply));
        else modem.says(reply);
      },
    },
    socketOptions,
  );
  modem.says = (text) => socket.send(latin1Octets(text));
  modem.access = hayesAccess(socket.open, settings, clock, (event) => modem.events.push(event));
  return modem;
}
