import { InputError } from '../../../protocol/core/fault';
import { concat, printable } from '../../../protocol/core/octets';
import type { VideotexProfileName } from '../../../protocol/videotex/profiles/profiles';
import { type PageFile, readPageFile, type PageContent } from '../../files/import/videotex-page';
import type { VideotexStation } from './route';
import { LONGEST_RECORDING } from './recording';
import type { VideotexService } from '../../mailbox/videotex-records';
import { checkService } from './entry';
import { type Dialling, Visit, type VisitSettings, type VisitUser } from './visit';

/** Throws InputError, which names the file. */
export function contentOf(file: PageFile, chosen?: VideotexProfileName): PageContent {
  const name = printable(file.name);
  if (file.octets.length === 0 || file.octets.length > LONGEST_RECORDING) {
    const fault = file.octets.length === 0 ? 'is empty' : 'is too large for a Videotex page';
    throw new InputError(`${name} ${fault}: choose another file.`);
  }
  try {
    return readPageFile(file, chosen);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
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
  call(given: VideotexService, dialling: Dialling = {}): Visit {
    const service = checkService(given);
    const visit = this.prepare(service.name, service);
    visit.dial(service, this.station, dialling);
    this.replace(visit, service);
    return visit;
  }

  open(file: PageFile, chosen?: VideotexProfileName): void {
    this.show(file, contentOf(file, chosen));
  }

  /** Of an editor's several pages, the first is shown. */
  show(file: PageFile, { profile, settings, pages }: PageContent): void {
    const visit = this.prepare(printable(file.name), { ...settings, profile });
    visit.staysAtFirstPage = pages.length > 1;
    this.replace(visit, file);
    visit.play(concat(pages));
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
