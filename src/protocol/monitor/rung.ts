/** How a frame stands on a ladder, in the window and in a drawing alike. */
import { LEVEL_OF } from './levels';
import type { FrameSummary } from './report';

type Layers = FrameSummary['layers'];

export interface Rung {
  /** Which way its arrow points. The outcome of a call was not on the line, and has none. */
  readonly arrow: 'right' | 'left' | 'none';
  /** The highest protocol, which stands above the arrow. */
  readonly above: Layers[number] | undefined;
  /** What that carries, or else the protocols that carry it. */
  readonly beneath: Layers;
}

/** `live`: our own lines, where we stand at the left. In a capture the caller does. */
export function partiesOf(live: boolean): readonly [left: string, right: string] {
  return live ? ['This end', 'Other end'] : ['Caller', 'Called'];
}

export function rungOf({ layers, direction, from }: FrameSummary, live: boolean): Rung {
  const content = layers.filter(({ name }) => LEVEL_OF[name] === 'content');
  const protocols = layers.filter((layer) => !content.includes(layer));
  const above = protocols.pop() ?? content.pop();
  const rightwards = live ? direction === 'sent' : from === 'caller';
  return {
    arrow: above?.name === 'Call' ? 'none' : rightwards ? 'right' : 'left',
    above,
    beneath: content.length > 0 ? content : protocols,
  };
}
