import { type ReactNode, useEffect, useState } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { NumberedFrame } from '../../protocol/monitor/frame-log';
import type { FieldReport } from '../../protocol/monitor/report';
import { request } from '../bridge/request';
import { counted } from '../ui/words';
import { bitPattern, Bits } from './Bits';
import { layerStyle } from './colours';
import { OctetDump } from './OctetDump';

type Report = NonNullable<OutputOf<'monitor.frame'>>;

/** A layer or a field, with the octets in which its range counts. */
interface Line extends FieldReport {
  readonly layer: Report['layers'][number];
  readonly depth: number;
  readonly octets: Uint8Array;
}

/** A longer field is better read in hexadecimal. */
const MOST_OCTETS_AS_BITS = 2;

const NO_LAYERS: Partial<Record<NumberedFrame['kind'], string>> = {
  damaged:
    'These octets came between two flags but are no valid frame, so they were discarded (X.25 §2.3.5.3).',
  'idle-turn':
    'On a half-duplex line the two ends take turns. This one had nothing to send (T.71).',
};

const WHY_NOT_READ: Partial<Record<NumberedFrame['kind'], string>> = {
  repeated: 'It is sent again, because it was not acknowledged in time or was asked for.',
  'out-of-sequence': 'Its number is not the one that the receiver expects next.',
};

/** The layers of one frame, and beneath them its octets with the chosen field marked. */
export function FrameDetail({ frame }: { readonly frame: NumberedFrame | undefined }): ReactNode {
  const [answer, setAnswer] = useState<{ frame: NumberedFrame; report: Report | undefined }>();
  useEffect(() => {
    if (frame)
      void request('monitor.frame', frame.number).then((report) => setAnswer({ frame, report }));
  }, [frame]);
  const shown = frame && answer;
  return (
    <section className="frame-detail" aria-label="Layers of the frame">
      {shown?.report ? (
        <Layers key={shown.frame.number} frame={shown.frame} report={shown.report} />
      ) : (
        <p className="frame-hint muted">
          {shown
            ? 'This frame has made room for newer ones.'
            : 'Choose a frame to see its layers and its octets.'}
        </p>
      )}
    </section>
  );
}

function Layers({
  frame,
  report,
}: {
  readonly frame: NumberedFrame;
  readonly report: Report;
}): ReactNode {
  const lines = linesOf(report);
  const [chosen, setChosen] = useState(() => lines.map(({ depth }) => depth).lastIndexOf(0));
  const line = lines[chosen];
  const octets = line?.octets ?? report.octets;
  const chooseOctet = (at: number): void =>
    setChosen(
      lines
        .map((each) => each.octets === octets && each.start <= at && at < each.end)
        .lastIndexOf(true),
    );
  const layerAt = (at: number): Line['layer']['name'] | undefined =>
    lines
      .filter(
        (each) => each.depth === 0 && each.octets === octets && each.start <= at && at < each.end,
      )
      .at(-1)?.layer.name;
  const own = line && octets.subarray(line.start, line.end);
  useEffect(() => {
    document.querySelector('.frame-field[data-selected]')?.scrollIntoView({ block: 'nearest' });
  }, [chosen]);
  return (
    <>
      <div className="row frame-heading">
        <h2>Frame {frame.number}</h2>
        <span className="note push truncate">
          {origin(frame)}
          {frame.opensTurn && frame.length > 0 && ', first of its turn'}
        </span>
      </div>
      {line && (
        <p className="frame-lesson" style={layerStyle(line.layer.name)} aria-live="polite">
          <span className="layer-name">{line.layer.name}</span> {line.layer.lesson[0]}{' '}
          {line.layer.lesson[1] && <cite>{line.layer.lesson[1]}</cite>} {WHY_NOT_READ[frame.kind]}
        </p>
      )}
      {lines.length === 0 ? (
        <p className="frame-hint muted">{NO_LAYERS[frame.kind]}</p>
      ) : (
        <ListBox
          className="scroll frame-fields"
          aria-label="Fields"
          selectionMode="single"
          selectionBehavior="replace"
          selectedKeys={[chosen]}
          onSelectionChange={(keys) => setChosen(Number(Array.from(keys)[0] ?? -1))}
        >
          {lines.map(({ name, value, depth, layer, mask, ...range }, index) => (
            <ListBoxItem
              key={index}
              id={index}
              textValue={name}
              className={`frame-field depth-${depth}`}
              style={layerStyle(layer.name)}
            >
              {mask !== undefined && (
                <span className="frame-field-bits" aria-hidden>
                  {bitPattern({ octets: range.octets.subarray(range.start, range.end), mask })}
                </span>
              )}
              <span className="frame-field-name">{name}</span> <span>{value}</span>
            </ListBoxItem>
          ))}
        </ListBox>
      )}
      {own && own.length > 0 && own.length <= MOST_OCTETS_AS_BITS && (
        <Bits octets={own} mask={line.mask} />
      )}
      {octets.length > 0 && line?.layer.name !== 'Call' && (
        <>
          <h3 className="frame-octets-title note">
            {counted(octets.length, 'octet')}
            {octets !== report.octets && ', joined from several frames'}
          </h3>
          <OctetDump
            octets={octets}
            start={line?.start ?? 0}
            end={line?.end ?? 0}
            layerAt={layerAt}
            onChoose={chooseOctet}
          />
        </>
      )}
    </>
  );
}

function origin({ layers: [lowest], from, direction }: NumberedFrame): string {
  if (lowest?.name === 'Call') return '';
  if (lowest?.name === 'AT') return direction === 'sent' ? 'To the modem' : 'From the modem';
  return from === 'caller' ? 'From the caller' : 'From the called end';
}

function linesOf(report: Report): Line[] {
  let { octets } = report;
  return report.layers.flatMap((layer) => {
    const flatten = (field: FieldReport, depth: number): Line[] => [
      { ...field, layer, depth, octets },
      ...(field.fields ?? []).flatMap((inner) => flatten(inner, depth + 1)),
    ];
    octets = layer.joined ?? octets;
    return flatten({ ...layer, value: layer.summary }, 0);
  });
}
