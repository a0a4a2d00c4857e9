import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { InputError } from '../../protocol/core/fault';
import { request } from '../bridge/request';
import { Button } from '../ui/Button';
import { Choices, TextField } from '../ui/fields';
import { settingsOf, type StepProps, withValue } from './attachments';
import { useTrial } from './Trial';

/** So that a modem which is plugged in now appears. */
const LOOK_AGAIN_MILLISECONDS = 3000;

export function AddressStep({ form, onChange: change }: StepProps): ReactNode {
  const { attachment } = form;
  const { label, help, parameter, listsPorts: serial = false } = attachment.address;
  const address = parameter === undefined ? form.address : (form.values[parameter] ?? '');
  const ports = usePorts(serial);
  // The address as the user left it: a search may fill in another.
  const [given, setGiven] = useState(address);
  const { report, start } = useTrial(given);
  const wantsPort = useRef(false);
  useEffect(() => () => void (wantsPort.current = false), []);
  const onChange = (typed: string): void => {
    wantsPort.current = false;
    setGiven(typed);
    change(parameter ? { values: withValue(form, parameter, typed) } : { address: typed });
  };

  const probe = async (at: string): Promise<string> => {
    const modem = await request('lines.probe', settingsOf({ ...form, address: at }));
    if (wantsPort.current) change({ address: at });
    wantsPort.current = false;
    return `A modem answers on ${at}: ${modem}`;
  };
  const probeAll = (): Promise<string> => {
    wantsPort.current = true;
    return Promise.any(ports.map(({ path }) => probe(path))).catch(() => {
      throw new InputError(
        'No modem answers on the listed ports: switch it on, or type the name of its port.',
      );
    });
  };
  const find = (): void => {
    start(
      'Looking for the modem…',
      address.trim() === '' && serial ? probeAll : () => probe(address),
    );
  };

  return (
    <>
      {ports.length > 0 && (
        <div className="ports">
          <Choices
            label="Ports on this computer"
            value={address}
            options={ports.map(({ path, description }) => ({
              value: path,
              label: path,
              detail: description,
            }))}
            onChange={onChange}
          />
        </div>
      )}
      <div className="field-with-button">
        <TextField
          label={label}
          autoFocus
          help={
            serial
              ? `${ports.length > 0 ? 'If yours is not listed,' : 'The system lists no port, so'} ${help}`
              : help
          }
          value={address}
          onChange={onChange}
        />
        {attachment.findsModem && <Button onPress={find}>Find the modem</Button>}
      </div>
      {report}
    </>
  );
}

function usePorts(wanted: boolean): OutputOf<'lines.ports'> {
  const [ports, setPorts] = useState<OutputOf<'lines.ports'>>([]);
  useEffect(() => {
    if (!wanted) return undefined;
    const look = (): void => void request('lines.ports').then(setPorts);
    look();
    const timer = setInterval(look, LOOK_AGAIN_MILLISECONDS);
    return () => clearInterval(timer);
  }, [wanted]);
  return ports;
}
