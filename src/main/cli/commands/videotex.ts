import { extname } from 'node:path';
import { InputError } from '../../../protocol/core/fault';
import { runsText } from '../../../protocol/t61/page';
import type { TerminalSettings } from '../../../protocol/videotex/decoder';
import { draftFromView } from '../../../protocol/videotex/draft';
import { guessProfile } from '../../../protocol/videotex/guess';
import { readPage } from '../../../protocol/videotex/page-file';
import type { ProfileName } from '../../../protocol/videotex/profiles';
import { viewData, viewText } from '../../../protocol/videotex/text';
import type { View } from '../../../protocol/videotex/view';
import { MAXIMUM_FILE_OCTETS } from '../../files/formats';
import { readLimited } from '../../files/import';
import type { ImageOptions } from '../../files/videotex-image';
import { RENDER_FORMATS } from '../definitions/videotex';
import { DONE } from '../exit';
import { say } from '../output';
import { refuseOverwriting, writeOutput } from '../write-export';

type Format = (typeof RENDER_FORMATS)[number];

interface RenderOptions extends ImageOptions, TerminalSettings {
  readonly profile?: ProfileName;
  readonly format?: Format;
  readonly output?: string;
}

export async function render(file: string, options: RenderOptions): Promise<number> {
  const { output = '-', format = formatOf(output) } = options;
  refuseOverwriting(file, output);
  const octets = await readPageFile(file);
  const profile = options.profile ?? guessProfile(octets, file);
  if (options.profile === undefined) say(`Read as ${profile}. If that is wrong, give --profile.`);
  const view = readPage(octets, profile, options);
  if (view.lacking !== undefined) say(view.lacking);
  await writeOutput(output, format, format === 'png', async () =>
    format === 'png'
      ? (await import('../../files/videotex-image')).videotexPng(view, options)
      : Buffer.from(asText(view, format, options.reveal)),
  );
  return DONE;
}

function formatOf(path: string): Format {
  return RENDER_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`) ?? 'txt';
}

async function readPageFile(file: string): Promise<Uint8Array> {
  const octets = await readLimited(file).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  });
  if (octets.length === 0) throw new InputError(`${file} is empty: choose another file.`);
  if (octets.length <= MAXIMUM_FILE_OCTETS) return octets;
  throw new InputError(`${file} is larger than ${MAXIMUM_FILE_OCTETS >> 20} MiB: split it.`);
}

function asText(view: View, format: Format, reveal = false): string {
  if (format === 'json') return `${JSON.stringify(viewData(view, reveal))}\n`;
  if (format === 'txt') return viewText(view, { reveal });
  const { paragraphs } = draftFromView(view, reveal);
  return paragraphs.map(({ runs }) => `${runsText(runs)}\n`).join('');
}
