import type { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import type { Desktop } from '../desktop';

/** Something that the window may ask of the main process. */
export interface Procedure<Input, Output> {
  /** Kept for its type, which tells the renderer what to send. */
  readonly input: z.ZodType<unknown, Input>;
  readonly run: (message: unknown) => Output;
}

/** The only way to make a procedure, so that no message reaches its handler unchecked. */
export function procedure<Input, Checked, Output>(
  input: z.ZodType<Checked, Input>,
  handle: (checked: Checked) => Output,
): Procedure<Input, Output> {
  const run = (message: unknown): Output => {
    const result = input.safeParse(message);
    if (result.success) return handle(result.data);
    const [issue] = result.error.issues;
    const subject = issue?.path.join('.') || 'the request';
    throw new InputError(`Check ${subject}: it was not accepted (${issue?.message ?? 'invalid'}).`);
  };
  return { input, run };
}

type MakeAction = <Input, Checked>(
  input: z.ZodType<Checked, Input>,
  act: (checked: Checked) => void,
) => Procedure<Input, void>;

/** Makes procedures that give no answer, and after which the window should look again. */
export function actionsFollowedBy(changed: () => void): MakeAction {
  return (input, act) =>
    procedure(input, (checked) => {
      act(checked);
      changed();
    });
}

/** A feature is started once, with the app. It keeps its own state, and returns its procedures. */
export function feature<Procedures extends Record<string, Procedure<unknown, unknown>>>(
  start: (desktop: Desktop) => Procedures,
): (desktop: Desktop) => Procedures {
  return start;
}
