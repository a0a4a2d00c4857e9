/** Placing, accepting and ending a telewriting call. */
import { Mic, MicOff, Phone, PhoneOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { WritingCallView } from '../../main/services/telewriting/writing-desk';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Volume } from '../call/Volume';
import { Button } from '../ui/Button';
import { Select, Switch, TextField } from '../ui/fields';
import { Badge } from '../ui/layout';
import { Store, useStore } from '../ui/store';
import type { DeskState } from './desk';

/** Both outlast a call, so that it can be made again. */
const chosenLine = new Store<string | undefined>(undefined);
const typedNumber = new Store('');

export function CallBar({ state }: { readonly state: DeskState }): ReactNode {
  return state.call ? <InCall call={state.call} /> : <Dialler takesCallsOn={state.takesCallsOn} />;
}

function Dialler({ takesCallsOn }: Pick<DeskState, 'takesCallsOn'>): ReactNode {
  const lines = useQuery('telewriting.lines') ?? [];
  const chosen = useStore(chosenLine) ?? takesCallsOn;
  const number = useStore(typedNumber);
  const line = lines.find(({ name }) => name === chosen) ?? lines[0];
  if (line === undefined) return <div className="row pen-call" />;
  return (
    <form
      className="row pen-call"
      onSubmit={(event) => {
        event.preventDefault();
        void request('telewriting.call', { line: line.name, number });
      }}
    >
      <Select
        label="Line"
        hideLabel
        value={line.name}
        options={lines.map(({ name }) => ({ value: name, label: name }))}
        onChange={chosenLine.set}
      />
      {line.needsNumber && (
        <TextField
          label="Number"
          hideLabel
          placeholder="Number"
          value={number}
          onChange={typedNumber.set}
        />
      )}
      <Button type="submit" variant="primary" icon={Phone}>
        Call
      </Button>
      {(line.takesCalls || takesCallsOn !== undefined) && (
        <div className="push">
          <Switch
            label={`Take calls on ${takesCallsOn ?? line.name}, in place of Teletex`}
            checked={takesCallsOn !== undefined}
            onChange={(on) => void request('telewriting.takeCalls', on ? line.name : undefined)}
          />
        </div>
      )}
    </form>
  );
}

function InCall({ call }: { readonly call: WritingCallView }): ReactNode {
  const ringing = call.state === 'ringing';
  const connected = call.state === 'connected';
  return (
    <div className="row pen-call">
      <strong className="truncate" role="status">
        {describe(call)}
      </strong>
      {call.simulated && <Badge>Simulated</Badge>}
      <div className="row push">
        {connected && (
          <Switch
            label="Writing"
            checked={call.writing}
            onChange={(on) => void request('telewriting.writing', on)}
          />
        )}
        {connected && call.speech && (
          <>
            <Volume />
            <Button
              icon={call.microphone ? Mic : MicOff}
              aria-pressed={call.microphone}
              onPress={() => void request('telewriting.microphone', !call.microphone)}
            >
              {call.microphone ? 'Microphone on' : 'Microphone off'}
            </Button>
          </>
        )}
        {ringing && (
          <Button variant="primary" icon={Phone} onPress={() => void request('telewriting.accept')}>
            Accept
          </Button>
        )}
        <Button
          variant="danger"
          icon={PhoneOff}
          isDisabled={call.state === 'hanging-up'}
          onPress={() => void request('telewriting.hangUp')}
        >
          {ringing ? 'Decline' : 'Hang up'}
        </Button>
      </div>
    </div>
  );
}

function describe({ state, number, line, awaited }: WritingCallView): string {
  const where = number === '' ? `on ${line}` : `${number} on ${line}`;
  if (state === 'ringing') return `A call ${number && 'from '}${where}`;
  if (state === 'calling') return `Calling ${where}…`;
  if (state === 'hanging-up') return 'Sending the rest, and hanging up…';
  return awaited ? `Ringing ${where}…` : `Connected ${number && 'to '}${where}`;
}
