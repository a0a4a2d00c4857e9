import type { Clock } from './clock';
import type { OctetLine } from './line';
import { LineInput } from './line-input';

/** The two ends of a line within one program. It is never congested, so its users need a window. */
export function pipe(clock: Clock): [OctetLine, OctetLine] {
  const inputs = [new LineInput(clock), new LineInput(clock)] as const;
  const end = (near: LineInput, far: LineInput): OctetLine => ({
    congested: false,
    bitsPerSecond: undefined,
    attach: (user) => near.attach(user),
    write: (octets) => void clock.after(0, () => far.deliver(octets)),
    close: () => void clock.after(0, () => inputs.forEach((input) => input.end())),
  });
  return [end(inputs[0], inputs[1]), end(inputs[1], inputs[0])];
}
