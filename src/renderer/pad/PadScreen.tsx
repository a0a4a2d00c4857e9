import './pad.css';
import { Eraser, Phone, PhoneOff, SquareTerminal } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { type AppScreen, show } from '../shell/navigation';
import { useAttempts } from '../ui/attempt';
import { Button, IconButton } from '../ui/Button';
import { Select, TextField } from '../ui/fields';
import { Badge, Banner, EmptyState, ScreenFrame } from '../ui/layout';
import { useStore } from '../ui/store';
import { callHost, padCall, padForm } from './state';
import type { ShownTerminal } from './terminal';

export const padScreen: AppScreen = {
  id: 'pad',
  title: 'PAD',
  icon: SquareTerminal,
  group: 'Services',
  component: PadScreen,
};

const STATES = {
  calling: 'Calling',
  data: 'Connected to',
  command: 'One command, then back to',
  clearing: 'Clearing the call to',
};

function PadScreen(): ReactNode {
  const choices = useQuery('pad.choices');
  const call = useStore(padCall);
  if (choices === undefined) return <ScreenFrame title="PAD">{null}</ScreenFrame>;
  if (choices.lines.length > 0 || call) return <PadTerminalView {...choices} />;
  const actions = (
    <>
      <Button variant="primary" onPress={() => show('exchange')}>
        Go to the exchange
      </Button>
      <Button onPress={() => show('lines')}>Go to the lines</Button>
    </>
  );
  return (
    <ScreenFrame title="PAD">
      <EmptyState icon={SquareTerminal} title="No line leads to a host yet" action={actions}>
        A PAD lets you log in to a computer on an X.25 network. Add a line to one, or start the
        practice network at the exchange.
      </EmptyState>
    </ScreenFrame>
  );
}

function PadTerminalView({ lines, hosts, screenReader }: OutputOf<'pad.choices'>): ReactNode {
  const call = useStore(padCall);
  const form = useStore(padForm);
  const { problem, attempt, forget } = useAttempts();
  const [terminal, setTerminal] = useState<ShownTerminal>();
  const room = useRef<HTMLDivElement>(null);
  const names = useId();
  const line = lines.includes(form.line) ? form.line : lines[0];
  const free = call === undefined;

  useEffect(() => {
    const place = room.current;
    if (place === null) return undefined;
    const shown = import('./terminal').then(({ showTerminal }) =>
      showTerminal(place, screenReader),
    );
    void shown.then((ready) => {
      setTerminal(ready);
      if (!document.activeElement?.closest('form')) ready.focus();
    });
    return () => void shown.then((ready) => ready.remove());
  }, [screenReader]);

  useEffect(() => {
    if (line !== undefined && free) void request('pad.use', line);
  }, [line, free]);

  /** After a button, the keys go to the host again. */
  const act = (work: () => unknown): void =>
    void attempt(async () => {
      await work();
      terminal?.focus();
    });

  const actions = (
    <form
      className="row pad-form"
      onSubmit={(event) => {
        event.preventDefault();
        if (free && line !== undefined) act(() => callHost(form.to, line));
      }}
    >
      <TextField
        label="Host"
        hideLabel
        placeholder="Number or name"
        list={names}
        maxLength={200}
        disabled={!free}
        value={call?.number ?? form.to}
        onChange={(to) => {
          forget();
          padForm.set({ ...form, to });
        }}
      />
      <datalist id={names}>
        {hosts.map(({ name, number }, at) => (
          <option key={at} value={name} label={number} />
        ))}
      </datalist>
      <Select
        label="Line"
        hideLabel
        disabled={!free}
        value={call?.line ?? line ?? ''}
        options={lines.map((name) => ({ value: name, label: name }))}
        onChange={(name) => padForm.set({ ...form, line: name })}
      />
      {free ? (
        <Button key="call" type="submit" variant="primary" icon={Phone}>
          Call
        </Button>
      ) : (
        <>
          <Button
            isDisabled={call.state !== 'data'}
            onPress={() => act(() => request('pad.signalBreak'))}
          >
            Break
          </Button>
          <Button variant="danger" icon={PhoneOff} onPress={() => act(() => request('pad.clear'))}>
            Hang up
          </Button>
        </>
      )}
      <IconButton
        icon={Eraser}
        label="Wipe the screen"
        onPress={() => act(() => terminal?.wipe())}
      />
    </form>
  );

  return (
    <ScreenFrame title="PAD" actions={actions}>
      {problem && (
        <div className="pad-problem">
          <Banner tone="problem">{problem}</Banner>
        </div>
      )}
      <div className="pad-bezel">
        <div ref={room} className="pad-room" role="group" aria-label="Terminal" />
      </div>
      <div className="row pad-status">
        <span role="status">
          <Badge tone={call?.state === 'data' ? 'good' : 'plain'}>
            {call ? `${STATES[call.state]} ${call.number}` : 'No call'}
          </Badge>
        </span>
        <span className="note truncate">
          {free ? 'Type a number or HELP at the prompt.' : 'Ctrl+] gives the prompt.'} Shift+Tab
          leaves the terminal.
        </span>
      </div>
    </ScreenFrame>
  );
}
