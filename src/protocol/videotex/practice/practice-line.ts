import type { Clock } from '../../core/clock';
import type { OctetLine, OctetLineUser } from '../../core/line';
import { latin1Octets } from '../../core/octets';
import { SEVEN_BITS } from '../decode/decoder';
import { Parser } from '../decode/parser';
import type { VideotexProfileName } from '../profiles/profiles';
import { Browser } from './browser';
import { BTX_SITE } from './btx-site';
import { MINITEL_SITE } from './minitel-site';
import { NAPLPS_SITE } from './naplps-site';
import { serialSite } from './serial-site';
import type { Site } from './site';
import { T100_SITE } from './t100-site';
import { TELIDON_SITE } from './telidon-site';

const SITES: Readonly<Record<VideotexProfileName, Site>> = {
  minitel: MINITEL_SITE,
  prestel: serialSite('PRESTEL', '_'),
  btx: BTX_SITE,
  't100-serial': serialSite('T.100', '#'),
  't100-parallel': T100_SITE,
  naplps: NAPLPS_SITE,
  prodigy: NAPLPS_SITE,
  telidon: TELIDON_SITE,
};

/** The page with which the practice service greets a profile. */
export function practiceIndex(profile: VideotexProfileName): Uint8Array {
  let page = '';
  new Browser(SITES[profile], {
    send: (codes) => (page += codes),
    hangUp: () => undefined,
  }).show();
  return latin1Octets(page);
}

/** A simulated line with the built-in service at its far end. */
export class PracticeServiceLine implements OctetLine {
  readonly congested = false;
  readonly bitsPerSecond = undefined;
  private readonly browser: Browser;
  private readonly keys: Parser<Browser>;
  private user: OctetLineUser | undefined;

  constructor(
    profile: VideotexProfileName,
    private readonly clock: Clock,
  ) {
    this.browser = new Browser(SITES[profile], {
      send: (codes) => clock.after(0, () => this.user?.received(latin1Octets(codes))),
      hangUp: () => this.close(),
    });
    this.keys = new Parser(this.browser, SEVEN_BITS);
  }

  attach(user: OctetLineUser): void {
    this.user = user;
    this.browser.show();
  }

  write(octets: Uint8Array): void {
    this.keys.write(octets);
  }

  close(): void {
    this.clock.after(0, () => {
      const { user } = this;
      this.user = undefined;
      user?.closed();
    });
  }
}
