import { type ReactNode, useState } from 'react';
import { InputError } from '../../protocol/core/fault';
import type { PortView } from '../../protocol/exchange/views';
import { sentenceOf } from '../bridge/request';
import { Button } from '../ui/Button';
import { Select, TextField } from '../ui/fields';
import { Banner } from '../ui/layout';
import { Dialog } from '../ui/overlays';
import { counted } from '../ui/words';
import { PortCallFields, LineFields, PortText } from './PortFields';
import { editExchange, listed, listOf, type PortRole, roleOf, type WrittenPort } from './written';

const ROLES: readonly { value: PortRole; label: string }[] = [
  { value: 'subscriber', label: 'A subscriber’s terminal' },
  { value: 'host', label: 'A host for PADs' },
  { value: 'network', label: 'Visitors, or another network' },
  { value: 'trunk', label: 'Another exchange, by X.75' },
];

const GATEWAY = { value: 'gateway', label: 'A gateway to telex and mail' } as const;

/** What a port of each role cannot have. */
const DROPPED: Record<PortRole, readonly (keyof WrittenPort)[]> = {
  subscriber: ['host', 'x3', 'trunk'],
  network: ['host', 'x3', 'trunk', 'address', 'redirect'],
  trunk: ['host', 'x3', 'address', 'redirect'],
  host: ['listen', 'connect', 'dial', 'number', 'line', 'trunk', 'responseMode'],
  gateway: [],
};

/** A complaint begins with the key in the file, which the form does not show. */
const SUBJECTS: Readonly<Record<string, string>> = {
  to: 'The number to redirect to',
  address: 'The address',
  groups: 'A closed user group',
  directCall: 'The direct call',
  maximumCalls: 'The calls at once',
  maximumQueuedOctets: 'The octets that may wait',
};

interface PortDialogProps {
  /** Nothing for a new port. */
  readonly name: string | undefined;
  readonly port: WrittenPort | undefined;
  readonly view: PortView | undefined;
  /** Parameters of a line that only a terminal has. */
  readonly notForPorts: readonly string[];
  readonly onRemove: () => void;
  readonly onClose: () => void;
}

export function PortDialog(props: PortDialogProps): ReactNode {
  const { name: formerName, view, notForPorts, onRemove, onClose } = props;
  const [name, setName] = useState(formerName ?? '');
  const [role, setRole] = useState(props.port ? roleOf(props.port) : 'subscriber');
  const [port, setPort] = useState(props.port ?? {});
  const fields = {
    port,
    onChange: (changes: WrittenPort): void => setPort({ ...port, ...changes }),
  };
  const save = async (): Promise<void> => {
    if (name.trim() === '') throw new InputError('Give the port a name.');
    await editExchange({
      section: 'ports',
      name: name.trim(),
      formerName,
      value: finished(port, role),
    }).catch((error: unknown) => {
      throw new InputError(
        sentenceOf(error).replace(/^\w+(?= must )/gm, (key) => SUBJECTS[key] ?? key),
      );
    });
    onClose();
  };
  return (
    <Dialog
      title={formerName === undefined ? 'Add a port' : `The port ${formerName}`}
      submit="Save"
      wide
      onSubmit={save}
      onClose={onClose}
      aside={formerName !== undefined && <Button onPress={onRemove}>Remove…</Button>}
    >
      {view && (
        <Banner tone={view.state === 'down' ? 'warning' : 'plain'}>
          {view.problem ?? `It ${view.lines.join(' and ')}.`} {view.calls} of{' '}
          {counted(view.maximumCalls, 'call')}
          {view.queuedOctets > 0 && `, ${counted(view.queuedOctets, 'octet')} queued`}.
        </Banner>
      )}
      <div className="pair">
        <TextField label="Name" autoFocus maxLength={40} value={name} onChange={setName} />
        <Select
          label="What is on it"
          disabled={role === 'gateway'}
          value={role}
          options={role === 'gateway' ? [GATEWAY] : ROLES}
          onChange={setRole}
        />
        {!DROPPED[role].includes('address') && (
          <PortText
            {...fields}
            name="address"
            label="Address"
            help="Its number, of up to 15 digits."
          />
        )}
        {role === 'host' && (
          <>
            <PortText
              {...fields}
              name="host"
              label="Service"
              help="Each call is joined to it: tcp://localhost:2323."
            />
            <PortText
              {...fields}
              name="x3"
              label="X.3 parameters"
              help="Set on each caller’s PAD: 2:0,3:126."
            />
          </>
        )}
      </div>
      {role === 'gateway' && <p className="note">The gateway’s own settings are edited as text.</p>}
      {role !== 'host' && role !== 'gateway' && (
        <LineFields {...fields} notForPorts={notForPorts} />
      )}
      <PortCallFields {...fields} redirects={!DROPPED[role].includes('redirect')} />
    </Dialog>
  );
}

/** Without what was left empty, or belongs to another role. Throws InputError. */
function finished(port: WrittenPort, role: PortRole): WrittenPort {
  const text = (value: string | undefined): string | undefined => value?.trim() || undefined;
  // A list is typed as one text. An address may have spaces in it, but no comma before a space.
  const list = (value: WrittenPort['listen'], between: RegExp): WrittenPort['listen'] =>
    typeof value === 'string'
      ? listed(value.split(between).flatMap((item) => text(item) ?? []))
      : value;
  const line = Object.entries(port.line ?? {}).filter(([, value]) => text(value));
  const to = text(port.redirect?.to);
  const whole: WrittenPort = {
    ...Object.fromEntries(
      Object.entries(port).map(([key, value]) => [
        key,
        typeof value === 'string' ? text(value) : value,
      ]),
    ),
    listen: list(port.listen, /,\s*(?=\w+:)|,\s*$/),
    connect: list(port.connect, /,\s*(?=\w+:)|,\s*$/),
    groups: list(port.groups, /[\s,]+/),
    line: line.length > 0 ? Object.fromEntries(line) : undefined,
    redirect:
      to === undefined
        ? undefined
        : { to, ...(listOf(port.redirect?.when).length > 0 && { when: port.redirect?.when }) },
    ...(role === 'trunk' && roleOf(port) !== 'trunk' && { trunk: 'true' }),
  };
  if (role === 'subscriber' && !whole.address)
    throw new InputError('A subscriber needs an address.');
  if (role === 'host' && !whole.host) throw new InputError('A host needs a service.');
  const dropped: readonly string[] = DROPPED[role];
  return Object.fromEntries(Object.entries(whole).filter(([key]) => !dropped.includes(key)));
}
