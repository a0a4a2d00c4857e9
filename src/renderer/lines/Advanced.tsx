import type { ReactNode } from 'react';
import type { LineParameter } from '../../main/lines/parameter';
import { useQuery } from '../bridge/query';
import { type Option, Select, TextField } from '../ui/fields';
import { type AttachmentView, type FormValues, withValue } from './attachments';

const SWITCH: Option<string>[] = [
  { value: 'true', label: 'On' },
  { value: 'false', label: 'Off' },
];

interface AdvancedProps {
  readonly attachment: AttachmentView;
  readonly values: FormValues;
  /** What each comes to if it is left empty, where that is known. */
  readonly usual?: FormValues;
  readonly onChange: (values: FormValues) => void;
}

/** A field for each row of the parameters of this kind of line. */
export function Advanced({ attachment, values, usual, onChange }: AdvancedProps): ReactNode {
  const parameters = Object.entries(attachment.parameters).filter(([name]) => name !== 'country');
  const groups = [...new Set(parameters.map(([, { group }]) => group))];
  return (
    <details className="advanced">
      <summary>Advanced</summary>
      {groups.map((group) => (
        <details key={group}>
          <summary>{group}</summary>
          <div className="pair">
            {parameters
              .filter(([, parameter]) => parameter.group === group)
              .map(([name, parameter]) => (
                <Parameter
                  key={name}
                  name={name}
                  parameter={parameter}
                  prefix={attachment.prefix}
                  usual={usual ? `Default: ${usual[name] ?? 'none'}` : 'Default'}
                  value={values[name] ?? ''}
                  onChange={(value) => onChange(withValue({ attachment, values }, name, value))}
                />
              ))}
          </div>
        </details>
      ))}
    </details>
  );
}

interface ParameterProps {
  readonly prefix: string;
  readonly name: string;
  readonly parameter: LineParameter;
  readonly usual: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

function Parameter({ prefix, name, parameter, usual, value, onChange }: ParameterProps): ReactNode {
  const field = { label: parameter.label, help: parameter.help, value, onChange };
  const unset = { value: '', label: usual };
  switch (parameter.kind) {
    case 'switch':
      return <Select {...field} options={[unset, ...SWITCH]} />;
    case 'choice': {
      const choices = parameter.choices.map(String).map((label) => ({ value: label, label }));
      return <Select {...field} options={[unset, ...choices]} />;
    }
    default:
      return <TypedParameter prefix={prefix} name={name} usual={usual} {...field} />;
  }
}

function TypedParameter({
  prefix,
  name,
  usual,
  ...field
}: Omit<ParameterProps, 'parameter'> & { label: string; help: string }): ReactNode {
  const problem = useQuery('lines.problemWith', { prefix, name, value: field.value }) ?? undefined;
  return <TextField {...field} placeholder={usual} maxLength={500} problem={problem} />;
}
