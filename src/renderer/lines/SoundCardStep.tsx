import { type ReactNode, useEffect, useState } from 'react';
import { describeLevel, levelShare } from '../../protocol/sound/level-meter';
import type { InputLevel } from '../../protocol/sound/orders';
import { useEvent } from '../bridge/events';
import { request, sentenceOf } from '../bridge/request';
import { Button } from '../ui/Button';
import { Select, Switch } from '../ui/fields';
import { Banner } from '../ui/layout';
import { type StepProps, urlOf } from './attachments';
import { useTrial } from './Trial';

export function SoundCardStep({ form, onChange }: StepProps): ReactNode {
  const { attachment, address, values } = form;
  const [devices, setDevices] = useState<string[]>([]);
  const [watching, setWatching] = useState(false);
  const { report, start } = useTrial(address);
  useEffect(() => void request('sound.devices').then(setDevices), []);
  const url = urlOf(form);
  const test = (): void => {
    const settings = { url, ...(values.output && { output: values.output }) };
    start('Playing three tones…', () => request('sound.loopback', settings));
  };
  return (
    <>
      <Select
        label={attachment.address.label}
        help={attachment.address.help}
        value={address}
        options={[
          { value: '', label: "The system's usual input and output" },
          ...[...new Set(devices)].map((name) => ({ value: name, label: name })),
        ]}
        onChange={(chosen) => onChange({ address: chosen })}
      />
      <Switch
        label="It leads to a telephone"
        help="Through an acoustic coupler: Teletex dials by tones and waits for the answer tone. Leave it off for a cable or a radio."
        checked={values.coupler === 'true'}
        onChange={(on) => onChange({ values: { ...values, coupler: on ? 'true' : '' } })}
      />
      <Switch
        label="Show the input's level"
        help="This turns the microphone on. Nothing is recorded."
        checked={watching}
        onChange={setWatching}
      />
      {watching && <Level key={url} url={url} />}
      <div className="note-with-button">
        <p className="note">
          To test the card, join its output to its input with a cable, or hold the microphone to the
          loudspeaker.
        </p>
        <Button onPress={test}>Loopback test</Button>
      </div>
      {report}
    </>
  );
}

function Level({ url }: { url: string }): ReactNode {
  const [level, setLevel] = useState<InputLevel>();
  const [problem, setProblem] = useState<string>();
  useEvent('level', setLevel);
  useEffect(() => {
    request('sound.watchLevel', { url }).then(
      () => setLevel(undefined),
      (error: unknown) => setProblem(sentenceOf(error)),
    );
    return () => void request('sound.stopLevel');
  }, [url]);
  if (problem) return <Banner tone="problem">{problem}</Banner>;
  return (
    <div className="input-level">
      <progress aria-label="Level of the input" value={level ? levelShare(level) : 0} />
      <span className="note">{level ? describeLevel(level) : 'No level yet'}</span>
    </div>
  );
}
