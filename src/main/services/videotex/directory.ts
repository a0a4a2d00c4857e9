import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import {
  VIDEOTEX_PROFILE_NAMES,
  VIDEOTEX_PROFILES,
} from '../../../protocol/videotex/profiles/profiles';
import { sameName, type NamedRecords } from '../../mailbox/named-records';
import type { VideotexService } from '../../mailbox/videotex-records';
import { checkService } from './entry';
import { PUBLIC_SERVICES, type PublicService } from './public-services';

/** Prodigy's profile is NAPLPS with a fixed palette, and has nothing more to practise. */
const PRACTISED = VIDEOTEX_PROFILE_NAMES.filter((profile) => profile !== 'prodigy');

const PRACTICE_SERVICES: readonly VideotexService[] = PRACTISED.map((profile) => ({
  name: `${VIDEOTEX_PROFILES[profile].title} practice`,
  profile,
  route: { kind: 'practice' },
  parity: false,
}));

interface Listing {
  readonly own: readonly VideotexService[];
  readonly practice: readonly VideotexService[];
  readonly public: readonly PublicService[];
}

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
      public: PUBLIC_SERVICES.map((service) => ({
        ...service,
        routes: service.routes.filter(shown),
      })).filter(({ routes }) => routes.length > 0),
    };
  }

  named(name: string): VideotexService | undefined {
    const { own, practice, public: published } = this.list();
    const all = [...own, ...practice, ...published.flatMap(({ routes }) => routes)];
    return all.find((service) => sameName(service.name, name));
  }

  find(name: string): VideotexService {
    const found = this.named(name);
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
