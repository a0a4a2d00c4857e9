import { Activity, Download, Eraser, FolderOpen, Pause, Play, SearchX } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useCommand } from '../bridge/events';
import { request } from '../bridge/request';
import type { AppScreen } from '../shell/navigation';
import { Button, IconButton } from '../ui/Button';
import { SearchField, Switch } from '../ui/fields';
import { Badge, Banner, EmptyState, ScreenFrame } from '../ui/layout';
import { notify } from '../ui/notices';
import { Store, useStore } from '../ui/store';
import { counted } from '../ui/words';
import { FrameDetail } from './FrameDetail';
import { filterFrames, useFrames } from './frames';
import { Ladder } from './Ladder';
import { Scope } from './Scope';
import './monitor.css';

export const monitorScreen: AppScreen = {
  id: 'monitor',
  title: 'Line monitor',
  icon: Activity,
  group: 'Station',
  component: MonitorScreen,
};

interface View {
  readonly filter: string;
  readonly hideIdle: boolean;
  readonly paused: boolean;
  readonly selected?: { readonly source: number; readonly number: number };
}

const view = new Store<View>({ filter: '', hideIdle: true, paused: false });
const change = (changes: Partial<View>): void => view.set({ ...view.get(), ...changes });

function MonitorScreen(): ReactNode {
  const { filter, hideIdle, paused, selected } = useStore(view);
  const { id, file, note, frames } = useFrames(paused);
  const shown = useMemo(() => filterFrames(frames, filter, hideIdle), [frames, filter, hideIdle]);
  const frame =
    selected?.source === id ? frames.find(({ number }) => number === selected.number) : undefined;
  const empty = frames.length === 0;
  useCommand('export', () => {
    if (!empty) void save();
  });

  const actions = (
    <>
      {file === undefined && (
        <>
          {paused && <Badge tone="warning">Paused</Badge>}
          <Button icon={paused ? Play : Pause} onPress={() => change({ paused: !paused })}>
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
      <IconButton
        icon={Download}
        label="Save as pcapng"
        isDisabled={empty}
        onPress={() => void save()}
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
        <div className="monitor">
          <section className="monitor-frames" aria-label="Ladder">
            <div className="row monitor-tools">
              <SearchField
                label="Filter frames"
                value={filter}
                onChange={(text) => change({ filter: text })}
              />
              <Switch
                label="Hide idle turns"
                checked={hideIdle}
                onChange={(on) => change({ hideIdle: on })}
              />
              <span className="note push monitor-count">
                {shown.length < frames.length && `${shown.length.toLocaleString()} of `}
                {counted(frames.length, 'frame')}
              </span>
            </div>
            {shown.length === 0 ? (
              <EmptyState icon={SearchX} title="No frame matches">
                Try a layer (T.62), a name (CDPB), a connection (#1) or “problem”. A minus sign
                leaves out: -RR.
              </EmptyState>
            ) : (
              <Ladder
                key={id}
                frames={shown}
                live={file === undefined}
                selected={frame?.number}
                onSelect={(number) => change({ selected: { source: id, number } })}
              />
            )}
          </section>
          <FrameDetail key={id} frame={frame} />
        </div>
      )}
    </ScreenFrame>
  );
}

function open(): void {
  void request('monitor.open');
}

async function save(): Promise<void> {
  const name = await request('monitor.save');
  if (name !== undefined) notify({ message: `Saved as ${name}.` });
}
