/** Form controls. They are the browser's own, which every keyboard and screen reader knows. */
import { Search } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId, useRef } from 'react';
import { useCommand } from '../bridge/events';

interface Labelled {
  readonly label: string;
  /** In a toolbar, where the label is for screen readers only. */
  readonly hideLabel?: boolean;
  readonly help?: ReactNode;
  /** Shown in place of the help. */
  readonly problem?: string | undefined;
}

interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string | undefined;
  readonly 'aria-invalid': boolean;
}

function Field({
  label,
  hideLabel,
  help,
  problem,
  children,
}: Labelled & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const note = problem ?? help;
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : undefined}>
        {label}
      </label>
      {children({
        id,
        'aria-describedby': note ? `${id}-note` : undefined,
        'aria-invalid': problem !== undefined,
      })}
      {note && (
        <p id={`${id}-note`} className={problem ? 'note problem' : 'note'} aria-live="polite">
          {note}
        </p>
      )}
    </div>
  );
}

type TextFieldProps = Labelled &
  Omit<ComponentProps<'input'>, 'onChange'> & { readonly onChange: (value: string) => void };

export function TextField(props: TextFieldProps): ReactNode {
  const { label, hideLabel, help, problem, onChange, ...input } = props;
  return (
    <Field label={label} hideLabel={hideLabel} help={help} problem={problem}>
      {(control) => (
        <input
          className="input"
          autoComplete="off"
          {...input}
          {...control}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

type TextAreaProps = Labelled &
  Omit<ComponentProps<'textarea'>, 'onChange'> & { readonly onChange: (value: string) => void };

export function TextArea({
  label,
  hideLabel,
  help,
  problem,
  onChange,
  ...area
}: TextAreaProps): ReactNode {
  return (
    <Field label={label} hideLabel={hideLabel} help={help} problem={problem}>
      {(control) => (
        <textarea
          className="input mono"
          {...area}
          {...control}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
}

interface SelectProps<Value> extends Labelled {
  readonly value: Value;
  readonly options: readonly Option<Value>[];
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
  readonly autoFocus?: boolean | undefined;
}

export function Select<Value extends string | number>(props: SelectProps<Value>): ReactNode {
  const { value, options, onChange, disabled, autoFocus, ...labelled } = props;
  return (
    <Field {...labelled}>
      {(control) => (
        <select
          className="input"
          {...control}
          value={value}
          disabled={disabled}
          autoFocus={autoFocus}
          onChange={(event) => {
            const chosen = options[event.target.selectedIndex];
            if (chosen) onChange(chosen.value);
          }}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
          {/* Such as a line that has been removed: the browser would show the first option instead. */}
          {!options.some((option) => option.value === value) && (
            <option value={value} disabled>
              {value}
            </option>
          )}
        </select>
      )}
    </Field>
  );
}

interface ChoicesProps<Value> extends Pick<Labelled, 'label' | 'hideLabel'> {
  readonly value: Value | undefined;
  readonly options: readonly (Option<Value> & {
    readonly detail?: string;
    readonly badge?: string;
  })[];
  readonly onChange: (value: Value) => void;
}

/** One of a few, each with a line of explanation. */
export function Choices<Value extends string>(props: ChoicesProps<Value>): ReactNode {
  const name = useId();
  return (
    <fieldset className="choices">
      <legend className={props.hideLabel ? 'visually-hidden' : undefined}>{props.label}</legend>
      {props.options.map(({ value, label, detail, badge }) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          <span>
            {label} {badge && <span className="badge tone-good">{badge}</span>}
            {detail && <span className="note">{detail}</span>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

interface SwitchProps extends Pick<Labelled, 'label' | 'help'> {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Switch({ label, help, checked, onChange }: SwitchProps): ReactNode {
  const id = useId();
  return (
    <div className="switch">
      <input
        id={id}
        type="checkbox"
        role="switch"
        checked={checked}
        aria-describedby={help ? `${id}-note` : undefined}
        onChange={(event) => onChange(event.target.checked)}
      />
      <div>
        <label htmlFor={id}>{label}</label>
        {help && (
          <p id={`${id}-note`} className="note">
            {help}
          </p>
        )}
      </div>
    </div>
  );
}

interface SearchFieldProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** Edit ▸ Find comes here, unless this is false. */
  readonly takesFind?: boolean;
}

export function SearchField({ label, value, onChange, takesFind }: SearchFieldProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useCommand('find', () => input.current?.select(), takesFind);
  return (
    <div className="search">
      <Search aria-hidden />
      <input
        ref={input}
        className="input"
        type="search"
        maxLength={200}
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}
