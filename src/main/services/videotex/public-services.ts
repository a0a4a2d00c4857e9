/** Services that enthusiasts run, at the addresses that they publish. None has been tried from here. */
import type { VideotexProfileName } from '../../../protocol/videotex/profiles/profiles';
import type { VideotexService } from '../../mailbox/videotex-records';

export interface PublicService {
  readonly name: string;
  readonly description: string;
  /** The usual one first. Each can be called by a name of its own. */
  readonly routes: readonly VideotexService[];
}

/** All of an entry but its name. */
type Way = Omit<VideotexService, 'name'>;

/** Parity and telnet exclude each other here: 7F with parity would begin a telnet command. */
const tcp = (profile: VideotexProfileName, address: string, parity = false): Way => ({
  profile,
  route: { kind: 'tcp', url: `tcp://${address}`, telnet: !parity && profile !== 'btx' },
  parity,
});

const webSocket = (url: string, needs = {}): Way => ({
  profile: 'minitel',
  route: { kind: 'websocket', url, ...needs },
  parity: false,
});

function service(
  name: string,
  description: string,
  usual: Way,
  others: Record<string, Way> = {},
): PublicService {
  const rest = Object.entries(others).map(([how, way]) => ({ name: `${name}, ${how}`, ...way }));
  return { name, description, routes: [{ name, ...usual }, ...rest] };
}

export const PUBLIC_SERVICES: readonly PublicService[] = [
  service(
    'MiniPavi',
    'A gateway to many French services, each called by its code. A good place to begin.',
    webSocket('wss://go.minipavi.fr:8181'),
    {
      unencrypted: webSocket('ws://go.minipavi.fr:8182'),
      'by TCP': tcp('minitel', 'go.minipavi.fr:516'),
    },
  ),
  service(
    'Annuaire 3611',
    'The French electronic telephone directory, made again.',
    webSocket('ws://3611.re/ws'),
  ),
  service(
    '3615co.de',
    'A French service in the manner of the 3615 kiosk.',
    webSocket('ws://3615co.de/ws'),
  ),
  service('Hacker', 'A French hobbyist’s server.', webSocket('ws://mntl.joher.com:2018/?echo')),
  service(
    'Teaser',
    'A revival of the French service 3614 Teaser.',
    webSocket('ws://minitel.3614teaser.fr:8080/ws', { subprotocol: 'tty', pingSeconds: 10 }),
  ),
  service(
    'Retrocampus',
    'A bulletin board for old computers, with a door for Minitels.',
    tcp('minitel', 'bbs.retrocampus.com:1651'),
  ),
  service(
    'Telstar',
    'News, weather and more in English, in the manner of Prestel.',
    tcp('prestel', 'glasstty.com:6502'),
    {
      'second port': tcp('prestel', 'glasstty.com:6503'),
    },
  ),
  service(
    'NXtel',
    'The service of the ZX Spectrum Next’s users, in English.',
    tcp('prestel', 'nx.nxtel.org:23280'),
  ),
  service('CCl4', 'A British viewdata bulletin board.', tcp('prestel', 'fish.ccl4.org:23')),
  service(
    'Night Owl',
    'A viewdata bulletin board, in English.',
    tcp('prestel', 'nightowlbbs.ddns.net:6400'),
  ),
  service(
    'End of the Line',
    'The viewdata door of a general bulletin board, in English.',
    tcp('prestel', 'endofthelinebbs.com:6502', true),
  ),
  service(
    'Neu-Ulm, on this computer',
    'An open-source Bildschirmtext server, which you must start yourself.',
    tcp('btx', 'localhost:20000'),
  ),
];
