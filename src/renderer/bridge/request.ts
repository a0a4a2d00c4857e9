import type { Bridge } from '../../main/desktop/ipc/bridge';
import type { InputOf, OutputOf, RequestName } from '../../main/desktop/ipc/contract';
import { InputError } from '../../protocol/core/fault';

declare global {
  interface Window {
    readonly teletex: Bridge;
  }
}

export type InputArguments<Name extends RequestName> =
  undefined extends InputOf<Name> ? [input?: InputOf<Name>] : [input: InputOf<Name>];

/** The main process said no; the message is a sentence for the user. */
class Refusal extends Error {}

/** Asks the main process. A refusal that is not caught is shown as a notice. */
export async function request<Name extends RequestName>(
  name: Name,
  ...[input]: InputArguments<Name>
): Promise<OutputOf<Name>> {
  const reply = await window.teletex.request(name, input);
  if ('refusal' in reply) throw new Refusal(reply.refusal);
  return reply.value as OutputOf<Name>;
}

/** What to tell the user of anything thrown. */
export function sentenceOf(error: unknown): string {
  if (error instanceof Refusal || error instanceof InputError) return error.message;
  console.error(error);
  return 'Something went wrong in this window: try again.';
}
