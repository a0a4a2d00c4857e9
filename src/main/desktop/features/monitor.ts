import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { CaptureReader, CUT_SHORT, NOTHING_KNOWN } from '../../../protocol/monitor/capture-reader';
import { FrameLog } from '../../../protocol/monitor/frame-log';
import { ladderSvg } from '../../../protocol/monitor/ladder-svg';
import { reportLayers } from '../../../protocol/monitor/report';
import { isWav } from '../../files/formats';
import { PRACTICE_LINE } from '../../lines/practice/kind';
import { localTime } from '../../words';
import { coalesce } from '../coalesce';
import type { OpenedFile } from '../files';
import { feature, procedure } from '../ipc/procedure';
import { id } from '../ipc/shapes';

const CAPTURES = {
  name: 'Captures and recorded calls',
  extensions: ['pcapng', 'pcap', 'cap', 'wav'],
};
const REFRESH_MILLISECONDS = 120;
/** A capture is read in pieces, so that a call is not held up meanwhile. */
const PIECE_OCTETS = 128 * 1024;
const ONLY_THE_START = 'Only its start is shown: “teletex decode” prints all of it.';

/** What the monitor shows: the lines, or a file. */
interface Source {
  /** Changes whenever the window must forget the frames that it has. */
  readonly id: number;
  readonly log: FrameLog;
  readonly file?: string;
  readonly note?: string | undefined;
}

/** The line monitor. It records all the time, so a call can be looked at after it went wrong. */
export const monitor = feature(({ station, window, files, recorder }) => {
  const live = recorder.log;
  let source: Source = { id: 1, log: live };
  const refresh = coalesce(REFRESH_MILLISECONDS, () => window.send('frames', undefined));
  const show = (next: Omit<Source, 'id'>): void => {
    source = { ...next, id: source.id + 1 };
    refresh();
  };

  recorder.changed = refresh;
  const record = recorder.newSource();
  // The practice modem is set up at each start, which is no news to someone who has not called it.
  let practised = false;
  station.watch((event) => {
    practised ||= event.kind === 'call' && event.call.line === PRACTICE_LINE.name;
    if (event.kind === 'access' && event.line === PRACTICE_LINE.name && !practised) return;
    if (event.kind === 'traffic') record(event.line, event);
    else if (event.kind === 'access') recorder.access(event.line, event.event);
    else if (event.kind === 'call-ended') recorder.callEnded(event.record);
  });
  files.onOpen(CAPTURES, async (file) => {
    const read = isWav(file.octets) ? readSound : readCapture;
    show({ file: printable(file.name), ...(await read(file)) });
    window.show({ screen: 'monitor' });
  });

  return {
    frames: procedure(z.object({ source: z.int(), after: z.int().nonnegative() }), (known) => {
      const { log, ...about } = source;
      return {
        ...about,
        oldest: log.oldest,
        frames: log.after(known.source === about.id ? known.after : 0),
      };
    }),
    frame: procedure(id, (number) => {
      const frame = source.log.get(number);
      return frame && { octets: frame.octets, layers: reportLayers(frame) };
    }),
    /** Turns back to the lines, if they still hold the call. */
    findCall: procedure(
      z.object({ line: z.string(), time: z.number(), seconds: z.number() }),
      (call) => {
        const lasts = station
          .calls()
          .some(({ line, time }) => line === call.line && time === call.time);
        const found = live.callOn(lasts ? { ...call, seconds: Infinity } : call);
        if (found && source.log !== live) show({ log: live });
        return found && { ...found, source: source.id };
      },
    ),
    open: procedure(z.undefined(), () => files.choose([CAPTURES])),
    showLines: procedure(z.undefined(), () => show({ log: live })),
    clear: procedure(z.undefined(), () => {
      live.clear();
      show({ log: live });
    }),
    save: procedure(z.undefined(), () => {
      const { log } = source;
      return files.save(datedName('pcapng'), { name: 'Captures', extensions: ['pcapng'] }, () =>
        log.toCapture(),
      );
    }),
    /** Draws the frames of these numbers. */
    saveLadder: procedure(z.array(id), (numbers) => {
      const wanted = new Set(numbers);
      const frames = source.log.after(0).filter(({ number }) => wanted.has(number));
      const drawing = ladderSvg(frames, source.log === live);
      return files.save(datedName('svg'), { name: 'Drawings', extensions: ['svg'] }, () =>
        Buffer.from(drawing),
      );
    }),
  };
});

function datedName(extension: string): string {
  return `teletex-${localTime(Date.now()).replace(/[ :]/g, '-')}.${extension}`;
}

function* piecesOf(octets: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < octets.length; at += PIECE_OCTETS)
    yield octets.subarray(at, at + PIECE_OCTETS);
}

async function readSound({ octets }: OpenedFile): Promise<Pick<Source, 'log' | 'note'>> {
  const { readRecording } = await import('../../files/recording');
  const { observations, note } = await readRecording(piecesOf(octets));
  const log = new FrameLog();
  for (const observation of observations) {
    if (log.full) return { log, note: ONLY_THE_START };
    log.add(observation);
  }
  return { log, note };
}

async function readCapture({ octets }: OpenedFile): Promise<Pick<Source, 'log' | 'note'>> {
  const [reader, log] = [new CaptureReader(), new FrameLog()];
  let note: string | undefined;
  try {
    for (const piece of piecesOf(octets)) {
      for (const observation of reader.read(piece)) {
        if (log.full) return { log, note: ONLY_THE_START };
        log.add(observation);
      }
      await setImmediate();
    }
    if (!reader.end()) note = CUT_SHORT;
  } catch (error) {
    if (!(error instanceof InputError) || log.get(1) === undefined) throw error;
    note = error.message;
  }
  if (log.get(1) === undefined) throw new InputError(NOTHING_KNOWN);
  return { log, note };
}
