import { ChevronLeft } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SavedLine } from '../../main/mailbox/records';
import { InputError } from '../../protocol/core/fault';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { Button } from '../ui/Button';
import { Choices, Switch, TextField } from '../ui/fields';
import { Dialog } from '../ui/overlays';
import { AddressStep } from './AddressStep';
import { Advanced } from './Advanced';
import {
  type AttachmentView,
  type LineForm,
  listens,
  newForm,
  settingsOf,
  urlOf,
} from './attachments';
import { CountryField } from './CountryField';
import { PasswordField } from './PasswordField';
import { ProfileStep } from './ProfileStep';
import { SoundCardStep } from './SoundCardStep';
import { TelephoneStep } from './TelephoneStep';
import { TelexStep } from './TelexStep';
import { LineTest } from './Trial';

const QUESTIONS = {
  attachment: 'How is the line attached?',
  address: 'Where is it?',
  profile: 'What is at the other end?',
  finish: 'Name it and test it',
};

type Step = keyof typeof QUESTIONS;

const OWN_STEPS = { telephone: TelephoneStep, 'sound-card': SoundCardStep, telex: TelexStep };

interface LineSetupProps {
  readonly attachments: readonly AttachmentView[];
  readonly start: LineForm;
  /** The line to change; it opens at the last step. */
  readonly line: SavedLine | undefined;
  readonly onClose: () => void;
}

export function LineSetup({ attachments, start, line, onClose }: LineSetupProps): ReactNode {
  const [form, setForm] = useState(start);
  // What was entered for the attachments that were chosen before, in case the user goes back to one.
  const [former, setFormer] = useState<Partial<Record<string, LineForm>>>({});
  const [step, setStep] = useState<Step>(line ? 'finish' : 'attachment');
  const change = (changes: Partial<LineForm>): void => setForm((old) => ({ ...old, ...changes }));
  const steps = (Object.keys(QUESTIONS) as Step[]).filter(
    (name) => name !== 'profile' || form.attachment.asksProfile,
  );
  const at = steps.indexOf(step);
  const [previous, next] = [steps[at - 1], steps[at + 1]];

  const usual = useQuery('lines.usual', {
    prefix: form.attachment.prefix,
    settings: settingsOf(form),
  });
  const OwnStep = form.attachment.step && OWN_STEPS[form.attachment.step];

  const attach = (name: string): void => {
    const attachment = attachments.find((each) => each.name === name);
    if (attachment === undefined) return;
    setFormer({ ...former, [form.attachment.name]: form });
    setForm({ ...(former[name] ?? newForm(attachment)), ...(line && { name: form.name }) });
  };

  const goOn = async (): Promise<void> => {
    if (step === 'address') await checkAddress(form);
    if (next !== undefined) {
      setStep(next);
      return;
    }
    const { name, answers, password } = form;
    await request('lines.save', {
      name,
      answers,
      password,
      settings: settingsOf(form),
      formerName: line?.name,
    });
    onClose();
  };

  return (
    <Dialog
      step={step}
      value={form}
      title={line && step === 'finish' ? `Change ${line.name}` : QUESTIONS[step]}
      wide
      edited={JSON.stringify(form) !== JSON.stringify(line ? start : newForm(form.attachment))}
      submit={next ? 'Next' : 'Save the line'}
      onSubmit={goOn}
      onClose={onClose}
      aside={
        <>
          {previous && (
            <Button icon={ChevronLeft} onPress={() => setStep(previous)}>
              Back
            </Button>
          )}
          <span className="note">
            Step {at + 1} of {steps.length}
          </span>
        </>
      }
    >
      {step === 'attachment' && (
        <Choices
          label={QUESTIONS[step]}
          hideLabel
          value={form.attachment.name}
          options={attachments.map(({ name, label, detail }) => ({ value: name, label, detail }))}
          onChange={attach}
        />
      )}
      {step === 'address' && OwnStep && <OwnStep form={form} onChange={change} />}
      {step === 'address' && !OwnStep && <AddressStep form={form} onChange={change} />}
      {step === 'profile' && <ProfileStep form={form} onChange={change} />}
      {step === 'finish' && (
        <>
          <TextField
            label="Name"
            autoFocus
            help={`For ${urlOf(form)}. The teletex command knows the line by this name too.`}
            value={form.name}
            onChange={(name) => change({ name })}
          />
          {usual?.dials && (
            <CountryField
              value={form.values.country ?? ''}
              onChange={(country) => change({ values: { ...form.values, country } })}
            />
          )}
          <Switch
            label="Answer calls on this line"
            help={
              form.attachment.answering?.help ??
              (listens(form)
                ? 'Teletex then listens at this address, which must be one of this computer.'
                : 'Teletex keeps the port open, and takes documents while it runs.')
            }
            checked={form.answers}
            onChange={(answers) => change({ answers })}
          />
          {(line !== undefined || !OwnStep) && <PasswordField form={form} onChange={change} />}
          <LineTest name={line?.name} settings={settingsOf(form)} password={form.password} />
          <Advanced
            attachment={form.attachment}
            values={form.values}
            usual={usual?.values ?? {}}
            onChange={(values) => change({ values })}
          />
        </>
      )}
    </Dialog>
  );
}

async function checkAddress(form: LineForm): Promise<void> {
  const { label, missing, parameter } = form.attachment.address;
  const typed = parameter === undefined ? form.address : (form.values[parameter] ?? '');
  if (missing !== undefined && typed.trim() === '') throw new InputError(missing);
  const { prefix } = form.attachment;
  const problem =
    parameter && (await request('lines.problemWith', { prefix, name: parameter, value: typed }));
  if (problem) throw new InputError(problem.replace(parameter, label));
  await request('lines.checkAddress', urlOf(form));
}
