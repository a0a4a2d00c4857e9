import { ArrowLeft, Circle, Minimize, Phone, PhoneOff, RotateCw, Square } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import type { CallStatus } from '../../main/services/videotex/call';
import type { VisitState } from '../../main/services/videotex/visit';
import { request } from '../bridge/request';
import { useLive } from '../call/live';
import { Signal } from '../call/Signal';
import { Button, IconButton } from '../ui/Button';
import { Badge, Banner } from '../ui/layout';
import { notify } from '../ui/notices';
import { counted } from '../ui/words';
import { Display } from './Display';
import { PageBar } from './PageBar';
import { Panel } from './Panel';

interface TerminalViewProps {
  readonly visit: VisitState;
  readonly paced: boolean;
  readonly fullScreen: boolean;
  readonly slideShow: { readonly paused: boolean } | undefined;
}

const STATES = {
  calling: { tone: 'warning', words: 'Calling…' },
  connected: { tone: 'good', words: 'Connected' },
  'hanging-up': { tone: 'plain', words: 'Hanging up…' },
  ended: { tone: 'plain', words: 'Call ended' },
} as const;

export function TerminalView({
  visit,
  paced,
  fullScreen,
  slideShow,
}: TerminalViewProps): ReactNode {
  const { view, call } = visit;
  const screen = useRef<Pick<HTMLElement, 'focus'>>(null);
  const connected = call?.state === 'connected';
  useEffect(() => screen.current?.focus(), [connected, fullScreen]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const turn = event.altKey && { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (fullScreen && event.key === 'Escape') void request('videotex.fullScreen', false);
    else if (slideShow) steerSlideShow(event, slideShow.paused);
    else if (turn) void request('videotex.turn', turn);
  };

  return (
    <div
      className={fullScreen ? 'screen videotex-full' : 'screen'}
      data-slide-show={slideShow && true}
      onKeyDown={onKeyDown}
      // After a click on a key or a switch, typing goes on where it was.
      onClickCapture={({ detail, target }) => {
        const control = (target as Element).closest('button:not([aria-haspopup]), .switch');
        if (detail > 0 && control) setTimeout(() => screen.current?.focus());
      }}
    >
      {!fullScreen && <Heading visit={visit} />}
      <div className="videotex-terminal">
        <div className="videotex-main">
          {call?.problem && <Banner tone="problem">{call.problem}</Banner>}
          {view.lacking && !slideShow && <Banner tone="warning">{view.lacking}</Banner>}
          <Display ref={screen} visit={visit}>
            {call?.state === 'calling' && (
              <p className="videotex-wait">{call.step ?? `Calling ${visit.title}…`}</p>
            )}
          </Display>
          {slideShow?.paused && (
            <p className="videotex-paused" role="status">
              Paused at {visit.title}
            </p>
          )}
          {!fullScreen && <PageBar visit={visit} />}
        </div>
        {fullScreen ? (
          <IconButton
            icon={Minimize}
            label="Leave full screen"
            onPress={() => void request('videotex.fullScreen', false)}
          />
        ) : (
          <Panel visit={visit} paced={paced} />
        )}
      </div>
    </div>
  );
}

/** Page Up and Page Down are what a presenter's remote control sends. */
function steerSlideShow({ key }: KeyboardEvent, paused: boolean): void {
  if (key === ' ') void request('videotex.pauseSlides', !paused);
  else if (key === 'ArrowRight' || key === 'PageDown') void request('videotex.slide', 1);
  else if (key === 'ArrowLeft' || key === 'PageUp') void request('videotex.slide', -1);
}

function Heading({ visit }: { readonly visit: VisitState }): ReactNode {
  const { title, call, recording } = visit;
  const live = call !== undefined && call.state !== 'ended';
  return (
    <header className="bar">
      <IconButton
        icon={ArrowLeft}
        label={live ? 'Hang up, and back to the services' : 'Back to the services'}
        onPress={() => void request('videotex.close')}
      />
      <h1 className="truncate">{title}</h1>
      <div className="row" role="status">
        {call && <CallBadges call={call} />}
        {recording && <Badge tone="problem">Recording</Badge>}
      </div>
      <div className="row push">
        <CallSignal />
        {live && <RecordButton recording={recording} />}
        {live ? (
          <Button variant="danger" icon={PhoneOff} onPress={() => void request('videotex.hangUp')}>
            Hang up
          </Button>
        ) : (
          <Button icon={call ? Phone : RotateCw} onPress={() => void request('videotex.again')}>
            {call ? 'Call again' : 'Draw again'}
          </Button>
        )}
      </div>
    </header>
  );
}

function CallBadges({ call }: { readonly call: CallStatus }): ReactNode {
  const { tone, words } = STATES[call.state];
  return (
    <>
      <Badge tone={tone}>{words}</Badge>
      {call.guarded && <Badge tone="good">Error correction</Badge>}
      {call.guarded && call.repeats > 0 && (
        <Badge tone="warning">{counted(call.repeats, 'repeat')}</Badge>
      )}
      {call.parityErrors > 0 && (
        <Badge tone="warning">{counted(call.parityErrors, 'parity error')}</Badge>
      )}
    </>
  );
}

function RecordButton({ recording }: Pick<VisitState, 'recording'>): ReactNode {
  const toggle = async (): Promise<void> => {
    await request(recording ? 'videotex.stopRecording' : 'videotex.record');
    if (recording) notify({ message: `The call was recorded in ${recording}.` });
  };
  return (
    <Button variant="quiet" icon={recording ? Square : Circle} onPress={() => void toggle()}>
      {recording ? 'Stop recording' : 'Record'}
    </Button>
  );
}

/** A Videotex call has no call panel to show this. */
function CallSignal(): ReactNode {
  const signal = useLive().calls.find(({ service }) => service.name === 'videotex')?.panel.signal;
  return signal && <Signal {...signal} />;
}
