import { createReadStream } from 'node:fs';
import { InputError } from '../../../protocol/core/fault';
import { toHex } from '../../../protocol/core/octets';
import { CaptureReader, CUT_SHORT, NOTHING_KNOWN } from '../../../protocol/monitor/capture-reader';
import { type Dissection, Dissector } from '../../../protocol/monitor/dissector';
import { briefHex } from '../../../protocol/monitor/layer';
import { senderOf } from '../../../protocol/monitor/observation';
import {
  type FieldReport,
  reportLayers,
  summarize,
  summaryLine,
} from '../../../protocol/monitor/report';
import { whyFileFailed } from '../../system-error';
import { DONE } from '../exit';
import { say } from '../output';

interface DecodeOptions {
  readonly verbose?: boolean;
  readonly idle?: boolean;
  readonly json?: boolean;
}

/** Prints as it reads, so a capture may be of any size. The dissector's text is free of control codes. */
export async function decode(path: string, options: DecodeOptions): Promise<number> {
  const [reader, dissector] = [new CaptureReader(), new Dissector()];
  let count = 0;
  let start: number | undefined;
  let output = '';
  try {
    for await (const chunk of chunksOf(path)) {
      for (const observation of reader.read(chunk)) {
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
  if (!reader.end()) say(CUT_SHORT);
  if (count === 0) say(NOTHING_KNOWN);
  if (count === 0 && options.json) process.stdout.write('[]\n');
  return DONE;
}

async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path) as AsyncIterable<Uint8Array>;
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${whyFileFailed(error)}.`);
  }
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
