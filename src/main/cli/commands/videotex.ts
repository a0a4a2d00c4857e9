import { runsText } from '../../../protocol/t61/page';
import type { TerminalSettings } from '../../../protocol/videotex/decode/decoder';
import { draftFromView } from '../../../protocol/videotex/pages/draft';
import { guessProfile } from '../../../protocol/videotex/pages/guess';
import { readPage } from '../../../protocol/videotex/pages/page-file';
import type { VideotexProfileName } from '../../../protocol/videotex/profiles/profiles';
import { viewData, viewText } from '../../../protocol/videotex/screen/text';
import type { View } from '../../../protocol/videotex/screen/view';
import { checkSize, naming, readLimited } from '../../files/read-file';
import type { ImageOptions } from '../../files/export/videotex-image';
import { DONE } from '../exit';
import { say } from '../output';
import { RENDER_FORMATS } from '../render-formats';
import { formatOf, refuseOverwriting, writeOutput } from '../write-export';

type Format = (typeof RENDER_FORMATS)[number];

interface RenderOptions extends ImageOptions, TerminalSettings {
  readonly profile?: VideotexProfileName;
  readonly format?: Format;
  readonly output?: string;
}

export async function render(file: string, options: RenderOptions): Promise<number> {
  const { output = '-', format = formatOf(output, RENDER_FORMATS) } = options;
  refuseOverwriting(file, output);
  const octets = await naming(file, async () => checkSize(await readLimited(file)));
  const profile = options.profile ?? guessProfile(octets, file);
  if (options.profile === undefined) say(`Read as ${profile}. If that is wrong, give --profile.`);
  const view = readPage(octets, profile, options);
  if (view.lacking !== undefined) say(view.lacking);
  await writeOutput(output, format, format === 'png', async () =>
    format === 'png'
      ? (await import('../../files/export/videotex-image')).videotexPng(view, options)
      : Buffer.from(asText(view, format, options.reveal)),
  );
  return DONE;
}

function asText(view: View, format: Format, reveal = false): string {
  if (format === 'json') return `${JSON.stringify(viewData(view, reveal))}\n`;
  if (format === 'txt') return viewText(view, { reveal });
  const { paragraphs } = draftFromView(view, reveal);
  return paragraphs.map(({ runs }) => `${runsText(runs)}\n`).join('');
}
