import { InputError } from '../../../protocol/core/fault';
import { runsText } from '../../../protocol/t61/page';
import type { TerminalSettings } from '../../../protocol/videotex/decode/decoder';
import { draftFromView } from '../../../protocol/videotex/pages/draft';
import { readPage } from '../../../protocol/videotex/pages/page-file';
import type { VideotexProfileName } from '../../../protocol/videotex/profiles/profiles';
import { viewData, viewText } from '../../../protocol/videotex/screen/text';
import type { View } from '../../../protocol/videotex/screen/view';
import { checkSize, naming, readLimited } from '../../files/read-file';
import type { ImageOptions } from '../../files/export/videotex-image';
import { type PageContent, readPageFile } from '../../files/import/videotex-page';
import { plural } from '../../words';
import { DONE } from '../exit';
import { say } from '../output';
import { RENDER_FORMATS } from '../render-formats';
import { formatOf, refuseOverwriting, writeOutput } from '../write-export';

type Format = (typeof RENDER_FORMATS)[number];

interface RenderOptions extends ImageOptions, TerminalSettings {
  readonly profile?: VideotexProfileName;
  readonly format?: Format;
  readonly output?: string;
  readonly page?: number;
}

/** Microseconds of the processor's time. A real page takes a hundredth of it. */
const LONGEST_DRAWING = 10_000_000;

function isOutOfTime(): boolean {
  const { user, system } = process.cpuUsage();
  return user + system > LONGEST_DRAWING;
}

export async function render(file: string, options: RenderOptions): Promise<number> {
  const { output = '-', format = formatOf(output, RENDER_FORMATS) } = options;
  refuseOverwriting(file, output);
  const { profile, settings, pages } = await contentAt(file, options.profile);
  const page = pages[(options.page ?? 1) - 1];
  if (page === undefined)
    throw new InputError(`The file has only ${plural(pages.length, 'page')}.`);
  if (options.profile === undefined) say(`Read as ${profile}. If that is wrong, give --profile.`);
  if (pages.length > 1 && !options.page)
    say(`This is the first of ${pages.length} pages: see --page.`);
  const eightBitControls = options.eightBitControls ?? settings.eightBitControls;
  const view = readPage(page, profile, { ...settings, eightBitControls }, isOutOfTime);
  if (view.lacking !== undefined) say(view.lacking);
  await writeOutput(output, format, format === 'png', async () =>
    format === 'png'
      ? (await import('../../files/export/videotex-image')).videotexPng(view, options)
      : Buffer.from(asText(view, format, options.reveal)),
  );
  return DONE;
}

/** An editor's address holds its page, so nothing is fetched. */
function contentAt(name: string, profile: VideotexProfileName | undefined): Promise<PageContent> {
  const isAddress = /^https?:\/\//i.test(name);
  return naming(isAddress ? name.replace(/#.*/s, '') : name, async () => {
    const octets = isAddress ? Buffer.from(name) : checkSize(await readLimited(name));
    return readPageFile({ name, octets }, profile);
  });
}

function asText(view: View, format: Format, reveal = false): string {
  if (format === 'json') return `${JSON.stringify(viewData(view, reveal))}\n`;
  if (format === 'txt') return viewText(view, { reveal });
  const { paragraphs } = draftFromView(view, reveal);
  return paragraphs.map(({ runs }) => `${runsText(runs)}\n`).join('');
}
