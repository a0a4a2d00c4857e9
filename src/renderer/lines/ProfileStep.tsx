import { type ReactNode, useState } from 'react';
import { PROFILE_NAMES, type ProfileName, PROFILES } from '../../protocol/stack/profiles';
import { Button } from '../ui/Button';
import { Choices } from '../ui/fields';
import { type FormValues, type LineForm, type StepProps, withValue } from './attachments';

/** The others come with their kind of address. */
const OFFERED = PROFILE_NAMES.filter((name) => PROFILES[name].link !== 'tcp-records');
const COMMON: readonly ProfileName[] = ['lapx', 'lapb', 'pspdn'];

const AGES = [
  {
    value: 'no',
    label: 'No, or I do not know',
    detail: 'This program, an emulator or an exchange.',
  },
  {
    value: 'yes',
    label: 'Yes',
    detail: 'A machine of the period, which reads only synchronous HDLC.',
  },
];

/** What is at the other end, which chooses the framing and the profile. */
export function ProfileStep({ form, onChange }: StepProps): ReactNode {
  const { attachment, values } = form;
  const [listsAll, setListsAll] = useState(!COMMON.some((name) => name === values.stack));
  const vintage = values.framing === 'sync';
  const recommended = recommendedFor(attachment, values);

  const chooseAge = (answer: string): void => {
    const aged = withAge(form, answer === 'yes');
    const keeps =
      values.stack !== recommended &&
      OFFERED.some((name) => name === values.stack && suits(name, aged));
    onChange({ values: keeps ? aged : { ...aged, stack: recommendedFor(attachment, aged) } });
  };
  const chooseProfile = (stack: string): void => {
    onChange({
      values: { ...withValue(form, 'stack', stack), ...(vintage && { framing: 'sync' }) },
    });
  };
  return (
    <>
      <div className="side-by-side">
        <Choices
          label="Is the other end a vintage terminal?"
          value={vintage ? 'yes' : 'no'}
          options={AGES}
          onChange={chooseAge}
        />
        {vintage && <p className="note">{needFor(form)}</p>}
      </div>
      <Choices<string>
        label="How is it reached?"
        value={values.stack}
        options={(listsAll ? OFFERED : COMMON)
          .filter((name) => suits(name, values))
          .map((value) => ({
            value,
            label: PROFILES[value].title,
            detail: PROFILES[value].layers,
            ...(value === recommended && { badge: 'Recommended' }),
          }))}
        onChange={chooseProfile}
      />
      {!listsAll && (
        <div>
          <Button onPress={() => setListsAll(true)}>Show the rarer ones</Button>
        </div>
      )}
    </>
  );
}

/** The modems of today that have V.80 have no half-duplex modulation in common with a vintage one. */
function recommendedFor(
  { settings }: LineForm['attachment'],
  values: FormValues,
): string | undefined {
  return values.modem === 'v80' ? 'lapb' : settings.stack;
}

/** X.445 is start/stop only. */
function suits(name: ProfileName, { framing }: FormValues): boolean {
  return framing !== 'sync' || PROFILES[name].selection === undefined;
}

function withAge({ attachment, values }: LineForm, vintage: boolean): FormValues {
  if (vintage)
    return { ...values, transparency: '', ...attachment.synchronous[values.modem ?? ''] };
  return { ...values, framing: '', modem: values.modem === 'v80' ? 'hayes' : values.modem };
}

function needFor({ attachment, values }: LineForm): string {
  if (values.modem === 'v80')
    return 'Your modem must have V.80 synchronous access, and a modulation in common with the other end.';
  return 'modem' in attachment.parameters
    ? 'The line must carry bits as they are, as a synchronous adapter does. An ordinary serial port cannot.'
    : 'The built-in modem speaks it. The other end must have the same modulation, which is V.26 bis for half duplex.';
}
