import { toHex } from '../../../protocol/core/octets';
import { CaptureReader, CUT_SHORT, NOTHING_KNOWN } from '../../../protocol/monitor/capture-reader';
import { type Dissection, Dissector } from '../../../protocol/monitor/dissector';
import { briefHex } from '../../../protocol/monitor/layer';
import { type Observation, senderOf } from '../../../protocol/monitor/observation';
import {
  type FieldReport,
  reportLayers,
  summarize,
  summaryLine,
} from '../../../protocol/monitor/report';
import { isWav } from '../../files/formats';
import { chunksOf } from '../../files/read-file';
import { DONE } from '../exit';
import { say } from '../output';

interface DecodeOptions {
  readonly verbose?: boolean;
  readonly idle?: boolean;
  readonly json?: boolean;
}

/** Prints as it reads, so a capture may be of any size. The dissector's text is free of control codes. */
export async function decode(path: string, options: DecodeOptions): Promise<number> {
  const dissector = new Dissector();
  let count = 0;
  let start: number | undefined;
  let output = '';
  try {
    for await (const observations of observationsIn(path)) {
      for (const observation of observations) {
        const frame = dissector.dissect(observation);
        if (frame === undefined || (frame.kind === 'idle-turn' && !options.idle)) continue;
        start ??= frame.observation.time;
        count += 1;
        if (options.json) output += `${count === 1 ? '[' : ','}\n${asJson(frame, count)}`;
        else output += asLine(frame, count, start) + (options.verbose ? asTree(frame) : '');
      }
      const closed = await new Promise((written) => process.stdout.write(output, written));
      output = '';
      if (closed) return DONE;
    }
  } finally {
    // What came before a damaged record is still worth having.
    process.stdout.write(options.json && count > 0 ? `${output}\n]\n` : output);
  }
  if (count === 0) say(NOTHING_KNOWN);
  if (count === 0 && options.json) process.stdout.write('[]\n');
  return DONE;
}

/** A file is known by its first octets, not by its name, and may be a pipe. */
async function* observationsIn(path: string): AsyncGenerator<Iterable<Observation>> {
  const chunks = chunksOf(path);
  const first = await chunks.next();
  async function* whole(): AsyncGenerator<Uint8Array> {
    if (!first.done) yield first.value;
    yield* chunks;
  }
  if (!first.done && isWav(first.value)) {
    const { readRecording } = await import('../../files/recording');
    const { observations, note } = await readRecording(whole());
    say(note);
    yield observations;
    return;
  }
  const reader = new CaptureReader();
  for await (const chunk of whole()) yield reader.read(chunk);
  if (!reader.end()) say(CUT_SHORT);
}

function asJson(frame: Dissection, number: number): string {
  const layers = reportLayers(frame).map((layer) => ({
    ...layer,
    joined: layer.joined && toHex(layer.joined),
  }));
  return JSON.stringify({
    number,
    ...summarize(frame),
    summary: summaryLine(frame),
    octets: toHex(frame.octets),
    layers,
  });
}

function asLine(frame: Dissection, number: number, start: number): string {
  const { connection, time } = frame.observation;
  const seconds = ((time - start) / 1000).toFixed(3);
  const arrow = senderOf(frame.observation) === 'caller' ? '-->' : '<--';
  return `${String(number).padStart(5)} ${seconds.padStart(9)}  #${connection} ${arrow} ${summaryLine(frame)}\n`;
}

function asTree(frame: Dissection): string {
  let { octets } = frame;
  const lines = (field: FieldReport, indent: string): string[] => [
    `${indent}${field.name}: ${field.value}`.padEnd(66) +
      `  ${briefHex(octets.subarray(field.start, field.end))}`,
    ...(field.fields ?? []).flatMap((inner) => lines(inner, `${indent}  `)),
  ];
  const tree = reportLayers(frame).flatMap(({ name, joined, fields }) => {
    octets = joined ?? octets;
    const heading = `      ${name}${joined ? `, ${joined.length} octets from several frames` : ''}`;
    return [heading, ...fields.flatMap((field) => lines(field, '        '))];
  });
  return [...tree, '', ''].join('\n');
}
