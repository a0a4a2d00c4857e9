import { type ReactNode, useEffect, useState } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import type { NumberedFrame } from '../../protocol/monitor/frame-log';
import type { FieldReport } from '../../protocol/monitor/report';
import { request } from '../bridge/request';
import { counted } from '../ui/words';
import { OctetDump } from './OctetDump';

type Report = NonNullable<OutputOf<'monitor.frame'>>;

/** A layer or a field, with the octets in which its range counts. */
interface Line extends FieldReport {
  readonly depth: number;
  readonly octets: Uint8Array;
}

const NO_LAYERS: Partial<Record<NumberedFrame['kind'], string>> = {
  damaged: 'These octets came between two flags but are no valid frame, so they were discarded.',
  'idle-turn': 'On a half-duplex line the two ends take turns. This one had nothing to send.',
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
  useEffect(() => {
    document.querySelector('.frame-field[data-selected]')?.scrollIntoView({ block: 'nearest' });
  }, [chosen]);
  return (
    <>
      <div className="row frame-heading">
        <h2>Frame {frame.number}</h2>
        <span className="note push">
          From the {frame.from === 'caller' ? 'caller' : 'called end'}
          {frame.opensTurn && frame.length > 0 && ', first of its turn'}
        </span>
      </div>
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
          {lines.map(({ name, value, depth }, index) => (
            <ListBoxItem
              key={index}
              id={index}
              textValue={name}
              className={`frame-field depth-${depth}`}
            >
              <span className="frame-field-name">{name}</span> <span>{value}</span>
            </ListBoxItem>
          ))}
        </ListBox>
      )}
      {octets.length > 0 && (
        <>
          <h3 className="frame-octets-title note">
            {counted(octets.length, 'octet')}
            {octets !== report.octets && ', joined from several frames'}
          </h3>
          <OctetDump
            octets={octets}
            start={line?.start ?? 0}
            end={line?.end ?? 0}
            onChoose={chooseOctet}
          />
        </>
      )}
    </>
  );
}

function linesOf(report: Report): Line[] {
  let { octets } = report;
  const flatten = (field: FieldReport, depth: number): Line[] => [
    { ...field, depth, octets },
    ...(field.fields ?? []).flatMap((inner) => flatten(inner, depth + 1)),
  ];
  return report.layers.flatMap((layer) => {
    octets = layer.joined ?? octets;
    return flatten({ ...layer, value: layer.summary }, 0);
  });
}
