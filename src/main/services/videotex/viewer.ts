import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { guessEightBitControls, guessProfile } from '../../../protocol/videotex/pages/guess';
import { lineForm } from '../../../protocol/videotex/pages/page-file';
import type { VideotexProfileName } from '../../../protocol/videotex/profiles/profiles';
import type { VideotexStation } from './route';
import { LONGEST_RECORDING } from './recording';
import type { VideotexService } from '../../mailbox/videotex-records';
import { checkService } from './entry';
import { Visit, type VisitSettings, type VisitUser } from './visit';

export interface PageFile {
  readonly name: string;
  readonly octets: Uint8Array;
}

/** The Videotex terminal without its window. It shows one call or one page file at a time. */
export class Viewer {
  visit: Visit | undefined;
  private source: VideotexService | PageFile | undefined;
  private isPaced = false;

  constructor(
    private readonly station: VideotexStation,
    private readonly user: VisitUser,
  ) {}

  get paced(): boolean {
    return this.isPaced;
  }

  setPaced(paced: boolean): void {
    this.isPaced = paced;
    this.visit?.pacer.setPaced(paced);
  }

  /** Throws InputError before anything is dialled. */
  call(given: VideotexService): void {
    const service = checkService(given);
    const visit = this.prepare(service.name, service);
    visit.dial(service, this.station);
    this.replace(visit, service);
  }

  open(file: PageFile, chosen?: VideotexProfileName): void {
    const name = printable(file.name);
    if (file.octets.length === 0 || file.octets.length > LONGEST_RECORDING) {
      const fault = file.octets.length === 0 ? 'is empty' : 'is too large for a Videotex page';
      throw new InputError(`${name} ${fault}: choose another file.`);
    }
    const profile = chosen ?? guessProfile(file.octets, file.name);
    const visit = this.prepare(name, {
      profile,
      eightBitControls: guessEightBitControls(file.octets),
    });
    this.replace(visit, file);
    visit.pacer.add(lineForm(file.octets, profile));
  }

  /** Calls the same service again, or draws the same file again, if need be in another profile. */
  again(profile = this.visit?.view.profile): void {
    const { source } = this;
    if (source === undefined) return;
    if ('octets' in source) this.open(source, profile);
    else this.call(source);
  }

  close(): void {
    this.replace(undefined, undefined);
  }

  private prepare(title: string, settings: VisitSettings): Visit {
    if (this.visit?.inCall) {
      throw new InputError(`The call to ${this.visit.title} is going on: hang up first.`);
    }
    const visit = new Visit(title, settings, this.station.context.clock, this.user);
    visit.pacer.setPaced(this.isPaced);
    return visit;
  }

  private replace(visit: Visit | undefined, source: VideotexService | PageFile | undefined): void {
    this.visit?.close();
    this.visit = visit;
    this.source = source;
    this.user.changed();
  }
}
