import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import {
  VIDEOTEX_PROFILE_NAMES,
  VIDEOTEX_PROFILES,
  type VideotexProfileName,
} from '../../../protocol/videotex/profiles/profiles';
import { sameName, type NamedRecords } from '../../mailbox/named-records';
import type { VideotexService } from '../../mailbox/videotex-records';
import { checkService } from './entry';

/** Prodigy's profile is NAPLPS with a fixed palette, and has nothing more to practise. */
const PRACTISED = VIDEOTEX_PROFILE_NAMES.filter((profile) => profile !== 'prodigy');

const PRACTICE_SERVICES: readonly VideotexService[] = PRACTISED.map((profile) => ({
  name: `${VIDEOTEX_PROFILES[profile].title} practice`,
  profile,
  route: { kind: 'practice' },
  parity: false,
}));

/** Parity and telnet exclude each other here: 7F with parity would begin a telnet command. */
const tcp = (
  name: string,
  profile: VideotexProfileName,
  address: string,
  parity = false,
): VideotexService => ({
  name,
  profile,
  route: { kind: 'tcp', url: `tcp://${address}`, telnet: !parity },
  parity,
});

const webSocket = (name: string, url: string, needs = {}): VideotexService => ({
  name,
  profile: 'minitel',
  route: { kind: 'websocket', url, ...needs },
  parity: false,
});

/** The addresses that their operators publish. None has been tried from here. */
const PUBLIC_SERVICES: readonly VideotexService[] = [
  webSocket('MiniPavi', 'wss://go.minipavi.fr:8181'),
  webSocket('MiniPavi, unencrypted', 'ws://go.minipavi.fr:8182'),
  tcp('MiniPavi, by TCP', 'minitel', 'go.minipavi.fr:516'),
  webSocket('Annuaire 3611', 'ws://3611.re/ws'),
  webSocket('3615co.de', 'ws://3615co.de/ws'),
  webSocket('Hacker', 'ws://mntl.joher.com:2018/?echo'),
  webSocket('Teaser', 'ws://minitel.3614teaser.fr:8080/ws', {
    subprotocol: 'tty',
    pingSeconds: 10,
  }),
  tcp('Retrocampus', 'minitel', 'bbs.retrocampus.com:1651'),
  tcp('Telstar', 'prestel', 'glasstty.com:6502'),
  tcp('Telstar, second port', 'prestel', 'glasstty.com:6503'),
  tcp('NXtel', 'prestel', 'nx.nxtel.org:23280'),
  tcp('CCl4', 'prestel', 'fish.ccl4.org:23'),
  tcp('Night Owl', 'prestel', 'nightowlbbs.ddns.net:6400'),
  tcp('End of the Line', 'prestel', 'endofthelinebbs.com:6502', true),
  {
    name: 'Neu-Ulm, on this computer',
    profile: 'btx',
    route: { kind: 'tcp', url: 'tcp://localhost:20000', telnet: false },
    parity: false,
  },
];

type Listing = Readonly<Record<'own' | 'practice' | 'public', readonly VideotexService[]>>;

/** The services that can be called by name. An entry of the user's hides a built-in one of its name. */
export class ServiceDirectory {
  constructor(private readonly records: NamedRecords<VideotexService>) {}

  list(): Listing {
    const own = this.records.list();
    const shown = ({ name }: VideotexService): boolean =>
      !own.some((entry) => sameName(entry.name, name));
    return {
      own,
      practice: PRACTICE_SERVICES.filter(shown),
      public: PUBLIC_SERVICES.filter(shown),
    };
  }

  find(name: string): VideotexService {
    const found = Object.values(this.list())
      .flat()
      .find((service) => sameName(service.name, name));
    if (found !== undefined) return found;
    throw new InputError(
      `There is no service "${printable(name)}": choose one from the directory.`,
    );
  }

  save(given: VideotexService, formerName?: string): void {
    const service = checkService(given);
    this.records.checkFree(service.name, formerName);
    this.records.save(service, formerName);
  }

  remove(name: string): void {
    this.records.remove(name);
  }
}
