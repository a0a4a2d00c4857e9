/** The parts of a port's form. */
import type { ReactNode } from 'react';
import { PROFILE_NAMES, PROFILES } from '../../protocol/stack/profiles';
import { useQuery } from '../bridge/query';
import { Advanced } from '../lines/Advanced';
import { type Option, Select, TextField } from '../ui/fields';
import { isYes, listed, listOf, type TextKey, type WrittenPort } from './written';

interface PortFieldsProps {
  readonly port: WrittenPort;
  readonly onChange: (changes: WrittenPort) => void;
}

interface PortFieldProps<Key> extends PortFieldsProps {
  readonly name: Key;
  readonly label: string;
  readonly help?: string;
}

const DEFAULT = { value: '', label: 'Default' };
const YES_OR_NO = [DEFAULT, { value: 'true', label: 'Yes' }, { value: 'false', label: 'No' }];
const STACKS = PROFILE_NAMES.filter((name) => PROFILES[name].link !== 'tcp-records').map(
  (name) => ({
    value: name,
    label: `${name}: ${PROFILES[name].layers}`,
  }),
);
const RESPONSE_MODES = [
  DEFAULT,
  { value: 'normal', label: 'Only when polled' },
  { value: 'asynchronous', label: 'Without a poll' },
];
const BARRING = [
  { value: '', label: 'None' },
  { value: 'incoming', label: 'Calls to it' },
  { value: 'outgoing', label: 'Calls from it' },
];
const OCCASIONS = [
  { value: 'always', label: 'Always' },
  { value: 'busy', label: 'When it is busy' },
  { value: 'out-of-order', label: 'When it is out of order' },
  { value: 'busy,out-of-order', label: 'When it is busy or out of order' },
];

export function PortText(
  props: PortFieldProps<TextKey | 'listen' | 'connect' | 'groups'>,
): ReactNode {
  const { port, name, onChange, ...words } = props;
  return (
    <TextField
      {...words}
      maxLength={1000}
      value={listOf(port[name]).join(', ')}
      onChange={(value) => onChange({ [name]: value })}
    />
  );
}

function PortChoice(
  props: PortFieldProps<TextKey> & { readonly options: readonly Option<string>[] },
): ReactNode {
  const { port, name, onChange, ...rest } = props;
  const written = port[name] ?? '';
  const value = rest.options === YES_OR_NO && written !== '' ? String(isYes(written)) : written;
  return <Select {...rest} value={value} onChange={(chosen) => onChange({ [name]: chosen })} />;
}

export function LineFields({
  notForPorts,
  ...fields
}: PortFieldsProps & { readonly notForPorts: readonly string[] }): ReactNode {
  const { port, onChange } = fields;
  const line = port.line ?? {};
  const url = [port.listen, port.connect, port.dial].flatMap(listOf).find(Boolean)?.trim() ?? '';
  const attachments = useQuery('lines.attachments');
  const attachment = attachments?.find(({ prefix }) => url.startsWith(prefix));
  const parameters = Object.entries(attachment?.parameters ?? {}).filter(
    ([name]) => !notForPorts.includes(name),
  );
  const leftOver = Object.keys(line).filter(
    (name) => attachment && name !== 'stack' && !Object.hasOwn(attachment.parameters, name),
  );
  return (
    <>
      <div className="pair">
        <PortText
          {...fields}
          name="listen"
          label="Listens on"
          help="The other end connects here: xot://:1998, tcp://:2001 or serial:COM3."
        />
        <PortText
          {...fields}
          name="dial"
          label="Dials for each call"
          help="Connected when a call needs it: xot://HOST, or the same modem."
        />
        <PortText
          {...fields}
          name="connect"
          label="Stays connected to"
          help="In place of those two. A multilink has several lines, with commas."
        />
        {(attachment?.asksProfile !== false || line.stack !== undefined) && (
          <Select
            label="Protocols"
            help="A terminal that stays connected uses pspdn."
            value={line.stack ?? ''}
            options={[DEFAULT, ...STACKS]}
            onChange={(stack) => onChange({ line: { ...line, stack } })}
          />
        )}
        {(attachment?.listensWith.includes(line.modem ?? '') === false ||
          port.number !== undefined) && (
          <PortText
            {...fields}
            name="number"
            label="Telephone number"
            help="What the modem dials, if not the called address."
          />
        )}
        {line.stack === 'multipoint' && (
          <PortChoice
            {...fields}
            name="responseMode"
            label="It may send"
            options={RESPONSE_MODES}
          />
        )}
        {leftOver.map((name) => (
          <TextField
            key={name}
            label={name}
            help="A setting of another kind of line. Empty it to leave it out."
            maxLength={500}
            value={line[name] ?? ''}
            onChange={(value) => onChange({ line: { ...line, [name]: value } })}
          />
        ))}
      </div>
      {attachment && (
        <Advanced
          attachment={{ ...attachment, parameters: Object.fromEntries(parameters) }}
          values={line}
          onChange={(values) => onChange({ line: values })}
        />
      )}
    </>
  );
}

export function PortCallFields({
  redirects,
  ...fields
}: PortFieldsProps & { readonly redirects: boolean }): ReactNode {
  const { redirect = { to: '' } } = fields.port;
  const yesOrNo = { ...fields, options: YES_OR_NO };
  return (
    <details className="advanced">
      <summary>Facilities and limits</summary>
      <div className="pair">
        {redirects && (
          <>
            <TextField
              label="Redirect its calls to"
              maxLength={15}
              value={redirect.to}
              onChange={(to) => fields.onChange({ redirect: { ...redirect, to } })}
            />
            <Select
              label="When to redirect"
              value={[...listOf(redirect.when)].sort().join() || 'always'}
              options={OCCASIONS}
              onChange={(when) =>
                fields.onChange({ redirect: { ...redirect, when: listed(when.split(',')) } })
              }
            />
          </>
        )}
        <PortChoice {...fields} name="barred" label="Barred" options={BARRING} />
        <PortText
          {...fields}
          name="groups"
          label="Closed user groups"
          help="Numbers from 0 to 9999, with commas."
        />
        <PortChoice
          {...yesOrNo}
          name="incomingAccess"
          label="May be called from outside its groups"
        />
        <PortChoice {...yesOrNo} name="outgoingAccess" label="May call outside its groups" />
        <PortChoice {...yesOrNo} name="acceptReverseCharging" label="Takes reverse charging" />
        <PortChoice {...yesOrNo} name="acceptFastSelect" label="Takes fast select" />
        <PortChoice
          {...yesOrNo}
          name="chargingInformation"
          label="Is always told what a call cost"
        />
        <PortText
          {...fields}
          name="directCall"
          label="Direct call"
          help="Where a call goes that names no number."
        />
        <PortText {...fields} name="maximumCalls" label="Calls at once" />
        <PortText {...fields} name="maximumQueuedOctets" label="Octets that may wait" />
      </div>
    </details>
  );
}
