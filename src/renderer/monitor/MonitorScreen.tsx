import {
  Activity,
  Download,
  Eraser,
  FolderOpen,
  ImageDown,
  Pause,
  Play,
  SearchX,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { NumberedFrame } from '../../protocol/monitor/frame-log';
import { useCommand } from '../bridge/events';
import { request } from '../bridge/request';
import { useZoom } from '../page/zoom';
import type { AppScreen } from '../shell/navigation';
import { Button, IconButton } from '../ui/Button';
import { SearchField, Select, Switch } from '../ui/fields';
import { Badge, Banner, EmptyState, ScreenFrame } from '../ui/layout';
import { notifySaved } from '../ui/saving';
import { Store, useStore } from '../ui/store';
import { counted } from '../ui/words';
import { FrameDetail } from './FrameDetail';
import { filterFrames, useFrames } from './frames';
import { Ladder } from './Ladder';
import { Scope } from './Scope';
import { changeView, monitorView } from './view';
import './detail.css';
import './monitor.css';

export const monitorScreen: AppScreen = {
  id: 'monitor',
  title: 'Line monitor',
  icon: Activity,
  group: 'Station',
  component: MonitorScreen,
};

const chosenZoom = new Store<number | undefined>(undefined);

function MonitorScreen(): ReactNode {
  const { filter, line: chosenLine, hideIdle, paused, selected } = useStore(monitorView);
  const { zoom, zoomIn, zoomOut } = useZoom(chosenZoom, 0, 1);
  const { id, file, note, frames } = useFrames(paused);
  const lines = useMemo(
    () => [...new Set(frames.flatMap((each) => each.line ?? []))].sort(),
    [frames],
  );
  const line = lines.length > 1 && lines.includes(chosenLine) ? chosenLine : '';
  const shown = useMemo(
    () => filterFrames(frames, filter, line, hideIdle),
    [frames, filter, line, hideIdle],
  );
  const frame =
    selected?.source === id ? frames.find(({ number }) => number === selected.number) : undefined;
  const empty = frames.length === 0;
  useCommand('export', save, !empty);

  const actions = (
    <>
      {zoom !== 1 && <span className="note">{Math.round(100 * zoom)}%</span>}
      <IconButton icon={ZoomOut} label="Zoom out" isDisabled={empty} onPress={zoomOut} />
      <IconButton icon={ZoomIn} label="Zoom in" isDisabled={empty} onPress={zoomIn} />
      {file === undefined && (
        <>
          {paused && <Badge tone="warning">Paused</Badge>}
          <Button icon={paused ? Play : Pause} onPress={() => changeView({ paused: !paused })}>
            {paused ? 'Resume' : 'Pause'}
          </Button>
          <IconButton
            icon={Eraser}
            label="Clear"
            isDisabled={empty}
            onPress={() => void request('monitor.clear')}
          />
        </>
      )}
      <IconButton icon={Download} label="Save as pcapng" isDisabled={empty} onPress={save} />
      <IconButton
        icon={ImageDown}
        label="Save the ladder as SVG"
        isDisabled={shown.length === 0}
        onPress={() => saveLadder(shown)}
      />
      <IconButton icon={FolderOpen} label="Open a capture" onPress={open} />
    </>
  );
  return (
    <ScreenFrame title="Line monitor" actions={actions}>
      {file !== undefined && (
        <div className="monitor-file">
          <Banner
            tone={note === undefined ? 'plain' : 'warning'}
            actions={
              <Button onPress={() => void request('monitor.showLines')}>Back to the lines</Button>
            }
          >
            This is the capture <strong>{file}</strong>. {note}
          </Banner>
        </div>
      )}
      {file === undefined && <Scope paused={paused} />}
      {empty ? (
        <EmptyState
          icon={Activity}
          title="Nothing on the line yet"
          action={<Button onPress={open}>Open a capture…</Button>}
        >
          Every frame of every call appears here, layer by layer. Send a letter over the practice
          line to watch one.
        </EmptyState>
      ) : (
        <>
          <div className="row monitor-tools">
            <SearchField
              label="Filter frames"
              value={filter}
              onChange={(text) => changeView({ filter: text })}
            />
            {lines.length > 1 && (
              <Select
                label="Line"
                hideLabel
                value={line}
                options={[
                  { value: '', label: 'All lines' },
                  ...lines.map((name) => ({ value: name, label: name })),
                ]}
                onChange={(name) => changeView({ line: name })}
              />
            )}
            <Switch
              label="Hide idle frames"
              checked={hideIdle}
              onChange={(on) => changeView({ hideIdle: on })}
            />
            <span className="note push monitor-count">
              {shown.length < frames.length && `${shown.length.toLocaleString()} of `}
              {counted(frames.length, 'frame')}
            </span>
          </div>
          <div
            className="monitor"
            style={{ zoom }}
            data-enlarged={zoom > 1}
            onKeyDownCapture={({ key }) => key === 'Escape' && changeView({ selected: undefined })}
          >
            <section className="monitor-frames" aria-label="Ladder">
              {shown.length === 0 ? (
                <EmptyState icon={SearchX} title="No frame matches">
                  Try a layer (T.62), a name (CDPB), a connection (#1) or “problem”. A minus sign
                  leaves out: -RR.
                </EmptyState>
              ) : (
                <Ladder
                  // Another choice of frames begins at the selected one, if that is among them.
                  key={[id, filter, line, hideIdle].join()}
                  frames={shown}
                  live={file === undefined}
                  selected={frame && shown.includes(frame) ? frame.number : undefined}
                  onSelect={(number) => changeView({ selected: { source: id, number } })}
                />
              )}
            </section>
            <FrameDetail key={id} frame={frame} />
          </div>
        </>
      )}
    </ScreenFrame>
  );
}

function open(): void {
  void request('monitor.open');
}

function save(): void {
  void notifySaved(request('monitor.save'));
}

function saveLadder(frames: readonly NumberedFrame[]): void {
  const numbers = frames.map(({ number }) => number);
  void notifySaved(request('monitor.saveLadder', numbers));
}
