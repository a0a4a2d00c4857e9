import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import {
  CODINGS,
  HATCHES,
  INK_COLOURS,
  PLAIN_MARKER,
  RESOLUTIONS,
  TRACE_TEXTURES,
} from '../../../protocol/t150/elements';
import {
  GrowingSheetFile,
  readSheet,
  SHEET_EXTENSION,
  writeSheet,
} from '../../../protocol/t150/picture/sheet-file';
import { SHEET_FORMATS } from '../../files/formats';
import { checkSize, naming } from '../../files/read-file';
import { writingWayOn } from '../../services/telewriting/route';
import { WritingDesk } from '../../services/telewriting/writing-desk';
import { ChangeNotice } from '../change-notice';
import { coalesce } from '../coalesce';
import { explain } from '../explain';
import type { FileKind, OpenedFile } from '../files';
import { actionsFollowedBy, feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';
import { Microphone } from '../microphone';
import { replaceFile } from '../replace-file';

const colour = z.enum(INK_COLOURS);
const tool = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('trace'),
    colour,
    thickness: z.int().min(1).max(3),
    texture: z.enum(TRACE_TEXTURES),
  }),
  z.object({ kind: z.literal('area'), colour, fill: z.enum(['hollow', 'solid', ...HATCHES]) }),
  z.object({ kind: z.literal('eraser') }),
  z.object({ kind: z.literal('marker') }).transform(() => PLAIN_MARKER),
]);
const coding = z.enum(CODINGS);
const pen = z.object({ tool, coding, resolution: z.literal(RESOLUTIONS) });
const point = z.object({ x: z.number(), y: z.number() });

const SHEETS: FileKind = { name: 'Telewriting sheets', extensions: [SHEET_EXTENSION] };
const FRAME_MILLISECONDS = 30;
const KEEPING_MILLISECONDS = 2000;

/** Telewriting: the shared sheet, its call, and speech beside it. */
export const telewriting = feature(({ station, window, files, home, loudspeaker, webAudio }) => {
  const warn = (message: string): void => window.send('notice', { message, tone: 'problem' });
  const place = { screen: 'telewriting' };
  const keptSheet = join(home, `telewriting.${SHEET_EXTENSION}`);
  const growing = new GrowingSheetFile();
  let kept = writeSheet([]);
  const keep = (): void => {
    const octets = growing.write(desk.sheet);
    if (Buffer.compare(octets, kept) === 0) return;
    try {
      replaceFile(keptSheet, octets);
      kept = octets;
    } catch (error) {
      console.error('The telewriting sheet is kept for this run only.', error);
    }
  };
  const keepSoon = coalesce(KEEPING_MILLISECONDS, keep);
  const notice = new ChangeNotice(() => window.send('telewriting', undefined));
  const changed = coalesce(FRAME_MILLISECONDS, () => {
    if (!desk.callView?.microphone) microphone.close();
    notice.changed();
    keepSoon();
  });
  const desk: WritingDesk = new WritingDesk(station.context, {
    changed,
    rings: (number) => {
      const message = `A telewriting call is ringing${number && `, from ${number}`}.`;
      window.send('notice', { message, tone: 'plain', place });
      if (!window.native.isFocused()) window.native.flashFrame(true);
    },
    speech: (samples) =>
      loudspeaker.play(samples, () =>
        warn('The other end cannot be heard: check the sound output.'),
      ),
  });
  const microphone = new Microphone(webAudio.cards, {
    heard: (samples) => desk.session.speak(samples),
    failed: ({ message }) => {
      desk.session.setMicrophone(false);
      warn(message);
      changed();
    },
  });
  try {
    kept = readFileSync(keptSheet);
    desk.sheet.append(readSheet(kept));
  } catch {
    // There is none at the first start, and one that cannot be read is no reason not to start.
  }

  const action = actionsFollowedBy(changed);
  const open = async ({ name, octets }: OpenedFile): Promise<void> => {
    desk.open(await naming(printable(name), () => Promise.resolve(readSheet(checkSize(octets)))));
    window.show(place);
    changed();
  };

  const followLines = coalesce(FRAME_MILLISECONDS, () => {
    try {
      desk.followLines(station.lines.list());
    } catch (error) {
      warn(explain(error));
    }
  });
  station.watch(({ kind }) => {
    if (kind === 'mailbox' && desk.takesCallsOn !== undefined) followLines();
  });
  files.onOpen(SHEETS, open);
  // A closed window only hides, but nobody would expect its call to go on, or see one ring.
  window.whenPutAway.push(() => {
    desk.hangUp();
    desk.takeCallsOn(undefined);
    changed();
  });
  app.on('will-quit', () => {
    desk.session.stop();
    keep();
  });
  window.native.webContents.on('did-start-loading', () => desk.session.penUp());

  return {
    /** With the entries that a window which has `from` of this edition still needs. */
    state: procedure(z.object({ edition: z.int(), from: z.int().nonnegative() }), (has) => {
      const { sheet, callView: call, outcome, takesCallsOn } = desk;
      const { edition, settled, markers, full } = sheet;
      const from = has.edition === edition ? Math.min(has.from, settled) : 0;
      const pens = { ours: sheet.isWriting('ours'), theirs: sheet.isWriting('theirs') };
      notice.fetched();
      return {
        edition,
        from,
        settled,
        entries: sheet.entries.slice(from),
        markers,
        full,
        pens,
        call,
        outcome,
        takesCallsOn,
      };
    }),
    lines: procedure(z.undefined(), () =>
      station.lines.list().flatMap((line) => {
        const way = writingWayOn(line);
        return way ? { name: line.name, ...way } : [];
      }),
    ),

    call: action(z.object({ line: text, number: text }), ({ line, number }) =>
      desk.call(station.lines.find(line), number),
    ),
    takeCalls: action(text.optional(), (line) =>
      desk.takeCallsOn(line === undefined ? undefined : station.lines.find(line)),
    ),
    accept: action(z.undefined(), () => desk.accept()),
    hangUp: action(z.undefined(), () => desk.hangUp()),
    writing: action(z.boolean(), (on) => desk.setWriting(on)),
    microphone: action(z.boolean(), (on) => {
      const { speech, state } = desk.callView ?? {};
      if (on && !(speech && state === 'connected')) {
        throw new InputError('There is no call here that carries speech.');
      }
      desk.session.setMicrophone(on);
      if (on) microphone.open();
    }),

    penDown: action(z.object({ pen, point }), (given) =>
      desk.session.penDown(given.pen, given.point),
    ),
    penMove: procedure(point, (to) => desk.session.penMove(to)),
    penUp: action(z.undefined(), () => desk.session.penUp()),
    hideMarker: action(z.undefined(), () => desk.session.hideMarker()),
    clear: action(coding, (chosen) => desk.session.clear(chosen)),

    discard: action(z.undefined(), () => desk.discard()),
    chooseFile: procedure(z.undefined(), () => files.choose([SHEETS], open)),
    save: procedure(z.undefined(), async () => {
      const [octets, { latest }] = [writeSheet(desk.sheet.entries), desk.sheet];
      const name = await files.save(`Sheet.${SHEET_EXTENSION}`, SHEETS, () => octets);
      if (name !== undefined && latest === desk.sheet.latest) desk.noteSaved();
      return name;
    }),
    export: procedure(z.enum(SHEET_FORMATS), (format) => {
      const entries = [...desk.sheet.entries];
      const kind = { name: `${format.toUpperCase()} image`, extensions: [format] };
      return files.save(`Sheet.${format}`, kind, async () =>
        (await import('../../files/export/sheet-image')).sheetImage(entries, format),
      );
    }),
  };
});
