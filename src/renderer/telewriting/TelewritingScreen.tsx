import './telewriting.css';
import { ChevronDown, FolderOpen, PenLine, Play, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { InputOf } from '../../main/desktop/ipc/contract';
import type { WritingRemark } from '../../protocol/t150/session';
import { useCommand } from '../bridge/events';
import { request } from '../bridge/request';
import type { AppScreen } from '../shell/navigation';
import { Button } from '../ui/Button';
import { Badge, Banner, ScreenFrame } from '../ui/layout';
import { Dialog, Menu } from '../ui/overlays';
import { notifySaved } from '../ui/saving';
import { useStore } from '../ui/store';
import { counted } from '../ui/words';
import { CallBar } from './CallBar';
import { desk, type DeskState } from './desk';
import { CodingChoices, PenTools } from './PenTools';
import { replayed, useReplayWay } from './replay';
import { SheetView } from './SheetView';

export const telewritingScreen: AppScreen = {
  id: 'telewriting',
  title: 'Telewriting',
  icon: PenLine,
  group: 'Services',
  component: TelewritingScreen,
  badge: CallBadge,
};

const REMARKS: Record<WritingRemark, string> = {
  'they-stopped': 'The other end has turned writing off, and so it is off here too.',
  'they-write': 'The other end is writing again. Turn writing on to see what comes next.',
  jammed: 'A tone that is no telewriting has held the channel for 35 s, so writing is off.',
  'no-answer': 'No telewriting terminal answers at the other end: ask them to turn writing on.',
};

function CallBadge(): ReactNode {
  const call = useStore(desk)?.call;
  return call && <Badge tone="good">{call.state === 'ringing' ? 'Ring' : 'Live'}</Badge>;
}

function savePicture(format: InputOf<'telewriting.export'>): void {
  void notifySaved(request('telewriting.export', format));
}

const SAVING = [
  { label: 'The sheet, to replay…', run: () => void notifySaved(request('telewriting.save')) },
  { label: 'The picture as SVG…', run: () => savePicture('svg') },
  { label: 'The picture as PNG…', run: () => savePicture('png') },
];

function TelewritingScreen(): ReactNode {
  const state = useStore(desk);
  const [replaying, setReplaying] = useState(false);
  const [discarding, setDiscarding] = useState(false);
  const way = useReplayWay(replaying);
  const shown = state && replaying && !state.call ? replayed(state.entries, way) : undefined;
  if (replaying && shown === undefined) setReplaying(false);
  const empty = !state?.entries.length;
  useCommand('export', () => savePicture('png'), !empty);
  if (state === undefined) return null;
  const { call, outcome, full } = state;

  const actions = (
    <>
      <Button
        icon={replaying ? Square : Play}
        isDisabled={empty || call !== undefined}
        onPress={() => setReplaying(!replaying)}
      >
        {replaying ? 'Stop' : 'Replay'}
      </Button>
      <Button isDisabled={empty || call !== undefined} onPress={() => setDiscarding(true)}>
        New sheet
      </Button>
      <Button
        icon={FolderOpen}
        isDisabled={call !== undefined}
        onPress={() => void request('telewriting.chooseFile')}
      >
        Open
      </Button>
      <Menu items={SAVING}>
        <Button icon={ChevronDown} isDisabled={empty}>
          Save
        </Button>
      </Menu>
    </>
  );
  return (
    <ScreenFrame title="Telewriting" actions={actions}>
      <CallBar state={state} />
      <PenTools />
      <div className="pen-room">
        <SheetView state={state} entries={shown} onPenDown={() => setReplaying(false)} />
        <div className="pen-remarks">
          {call?.remark && <Banner tone="warning">{REMARKS[call.remark]}</Banner>}
          {full && <Banner tone="warning">The sheet is full: erase everything to go on.</Banner>}
        </div>
      </div>
      <div className="row pen-status">
        <p className={outcome?.failed ? 'tone-problem' : undefined}>{activity(state)}</p>
        <div className="row push">
          <CodingChoices />
        </div>
      </div>
      {discarding && (
        <Dialog
          title="Take a new sheet?"
          submit="Discard this one"
          danger
          onSubmit={() => request('telewriting.discard').then(() => setDiscarding(false))}
          onClose={() => setDiscarding(false)}
        >
          <p>
            All that is on this sheet goes, with what was erased from it, unless you have saved it.
          </p>
        </Dialog>
      )}
    </ScreenFrame>
  );
}

function activity({ call, pens, outcome }: DeskState): string {
  if (call === undefined) {
    return (
      outcome?.text ??
      'Write with a mouse, a pen or a finger. In a call, both ends share the sheet.'
    );
  }
  if (call.state === 'calling' || call.state === 'ringing')
    return 'The call begins on a clean sheet.';
  const ours = pens.ours || call.behind > 0;
  const writers = pens.theirs
    ? `They are writing${ours && call.by === 'sound' ? ', and your strokes wait' : ''}.`
    : `${ours ? 'You are' : 'Nobody is'} writing.`;
  return [
    writers,
    call.by === 'sound' && `The line is ${(call.behind / 1000).toFixed(1)} s behind.`,
    call.damaged > 0 && `${counted(call.damaged, 'word')} came damaged.`,
  ]
    .filter(Boolean)
    .join(' ');
}
