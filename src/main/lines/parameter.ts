/**
 * The advanced parameters of a line are tables of plain data, which drive `--set NAME=VALUE`, the
 * app's form and the exchange's configuration. Every parameter may be left out.
 */
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import type { LineSettings } from '../mailbox/records';

export type LineParameter = {
  /** The heading under which it is listed. */
  readonly group: string;
  readonly label: string;
  readonly help: string;
} & ParameterRule;

export type ParameterTable = Readonly<Record<string, LineParameter>>;

export type ParameterRule =
  | { readonly kind: 'switch' }
  | { readonly kind: 'number'; readonly minimum: number; readonly maximum: number }
  | { readonly kind: 'choice'; readonly choices: readonly (string | number)[] }
  /** `pattern` is a regular expression for the whole value; `form` says it in words. */
  | { readonly kind: 'text'; readonly pattern: string; readonly form: string };

type ValueOf<Parameter> = Parameter extends { kind: 'switch' }
  ? boolean
  : Parameter extends { kind: 'number' }
    ? number
    : Parameter extends { choices: readonly (infer Choice)[] }
      ? Choice
      : string;

/** A line's checked settings, as seen by code that knows this table. */
export type SettingsWith<Table> = LineSettings & {
  readonly [Name in Exclude<keyof Table, keyof LineSettings>]?: ValueOf<Table[Name]> | undefined;
};

export const SWITCH = { kind: 'switch' } as const;

export function number(
  minimum: number,
  maximum: number,
): Extract<ParameterRule, { kind: 'number' }> {
  return { kind: 'number', minimum, maximum };
}

export function choice<const Choice extends string | number>(
  ...choices: Choice[]
): { kind: 'choice'; choices: Choice[] } {
  return { kind: 'choice', choices };
}

export function textValue(pattern: string, form: string): Extract<ParameterRule, { kind: 'text' }> {
  return { kind: 'text', pattern, form };
}

type Row = readonly [label: string, values: ParameterRule, help: string];

export function group<const Rows extends Record<string, Row>>(
  name: string,
  rows: Rows,
): { [Name in keyof Rows]: LineParameter & Rows[Name][1] } {
  const entries = Object.entries(rows).map(([key, [label, values, help]]) => [
    key,
    { group: name, label, help, ...values },
  ]);
  return Object.fromEntries(entries) as ReturnType<typeof group<Rows>>;
}

const SWITCH_WORDS = new Map([
  ['true', true],
  ['yes', true],
  ['on', true],
  ['false', false],
  ['no', false],
  ['off', false],
]);

/** A value in its proper type. Numbers and switches may come as text. Throws InputError. */
export function checkValue(
  name: string,
  rule: ParameterRule,
  value: unknown,
): string | number | boolean {
  const written = typeof value === 'string' ? value : JSON.stringify(value ?? null);
  const checked = read(rule, written.trim());
  if (checked !== undefined) return checked;
  throw new InputError(`${name} must be ${allowedValues(rule)}, not "${printable(written)}".`);
}

export function allowedValues(rule: ParameterRule): string {
  switch (rule.kind) {
    case 'switch':
      return 'on or off';
    case 'number':
      return `a whole number from ${rule.minimum} to ${rule.maximum}`;
    case 'choice':
      return `one of ${rule.choices.join(', ')}`;
    case 'text':
      return rule.form;
  }
}

function read(rule: ParameterRule, written: string): string | number | boolean | undefined {
  switch (rule.kind) {
    case 'switch':
      return SWITCH_WORDS.get(written.toLowerCase());
    case 'number':
      return /^\d+$/.test(written) && +written >= rule.minimum && +written <= rule.maximum
        ? +written
        : undefined;
    case 'choice':
      return rule.choices.find((choice) => String(choice).toLowerCase() === written.toLowerCase());
    case 'text':
      return new RegExp(`^(?:${rule.pattern})$`).test(written) ? written : undefined;
  }
}
