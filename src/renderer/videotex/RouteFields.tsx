import { type ReactNode, useId } from 'react';
import type { Route } from '../../main/mailbox/videotex-records';
import { useQuery } from '../bridge/query';
import { Switch, TextField } from '../ui/fields';

interface RouteFieldsProps {
  readonly route: Route;
  readonly onChange: (route: Route) => void;
}

export function RouteFields({ route, onChange }: RouteFieldsProps): ReactNode {
  switch (route.kind) {
    case 'tcp':
      return (
        <>
          <TextField
            label="Address"
            placeholder="host:port"
            value={route.url}
            onChange={(url) => onChange({ ...route, url })}
          />
          <Switch
            label="Telnet"
            help="Answers the host’s telnet commands, and keeps them off the screen."
            checked={route.telnet}
            onChange={(telnet) => onChange({ ...route, telnet })}
          />
        </>
      );
    case 'websocket':
      return (
        <>
          <TextField
            label="Address"
            placeholder="wss://host/path"
            value={route.url}
            onChange={(url) => onChange({ ...route, url })}
          />
          <div className="pair">
            <TextField
              label="Subprotocol"
              placeholder="None"
              value={route.subprotocol ?? ''}
              onChange={(subprotocol) => onChange({ ...route, subprotocol })}
            />
            <TextField
              label="Seconds between pings"
              type="number"
              placeholder="30"
              value={route.pingSeconds ?? ''}
              onChange={(text) => onChange({ ...route, pingSeconds: text ? +text : undefined })}
            />
          </div>
        </>
      );
    case 'modem':
      return (
        <>
          <LineField
            example="serial:COM3"
            value={route.line}
            onChange={(line) => onChange({ ...route, line })}
          />
          <TextField
            label="Telephone number"
            value={route.number}
            onChange={(number) => onChange({ ...route, number })}
          />
          <Switch
            label="V.23"
            help="1200 bit/s down and 75 up. Without it the modems agree on a speed."
            checked={route.v23}
            onChange={(v23) => onChange({ ...route, v23 })}
          />
        </>
      );
    case 'x25':
      return (
        <>
          <LineField
            example="xot://host"
            value={route.line}
            onChange={(line) => onChange({ ...route, line })}
          />
          <div className="pair">
            <TextField
              label="X.121 number"
              value={route.number}
              onChange={(number) => onChange({ ...route, number })}
            />
            <TextField
              label="Dial instead"
              placeholder="The number"
              value={route.dial ?? ''}
              onChange={(dial) => onChange({ ...route, dial })}
            />
          </div>
        </>
      );
    case 'practice':
      return undefined;
  }
}

interface LineFieldProps {
  readonly example: string;
  readonly value: string;
  readonly onChange: (line: string) => void;
}

function LineField({ example, ...field }: LineFieldProps): ReactNode {
  const list = useId();
  const lines = useQuery('lines.list')?.filter(({ simulated }) => !simulated);
  return (
    <>
      <TextField
        label="Line"
        list={list}
        help={`The name of a saved line, or an address such as ${example}.`}
        {...field}
      />
      <datalist id={list}>
        {lines?.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}
