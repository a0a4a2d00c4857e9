/** Which logical channels exist and who may call on them: X.25 Annex A. */
import { InputError } from '../../core/fault';
import { HIGHEST_CHANNEL } from '../wire/packet';

export type ChannelRange = readonly [lowest: number, highest: number];

/** In rising order. Incoming and outgoing are as the DTE sees them. */
export interface ChannelRanges {
  readonly permanent?: ChannelRange | undefined;
  readonly incoming?: ChannelRange | undefined;
  readonly twoWay?: ChannelRange | undefined;
  readonly outgoing?: ChannelRange | undefined;
}

const KINDS = ['permanent', 'incoming', 'twoWay', 'outgoing'] as const;

type ChannelKind = (typeof KINDS)[number];

export function checkChannels(ranges: ChannelRanges): void {
  let last = 0;
  for (const kind of KINDS) {
    const range = ranges[kind];
    if (!range) continue;
    const [lowest, highest] = range;
    if (lowest <= last || highest < lowest || highest > HIGHEST_CHANNEL) {
      throw new InputError(
        `The channels ${lowest}-${highest} do not fit: ranges lie within 1-${HIGHEST_CHANNEL} and rise in the order permanent, incoming, two-way, outgoing.`,
      );
    }
    last = highest;
  }
}

export class ChannelPlan {
  private readonly ranges: ChannelRanges;
  private readonly step: 1 | -1;
  /** Every channel that the search would try before this one is taken. */
  private cursor: number;

  /** With agreed ranges the two ends search from opposite ends, which makes collisions rare. */
  constructor(
    ranges: ChannelRanges = {},
    private readonly playsDce: boolean,
  ) {
    const agreed = (ranges.incoming ?? ranges.twoWay ?? ranges.outgoing) !== undefined;
    const firstSwitched = (ranges.permanent?.[1] ?? 0) + 1;
    this.ranges = agreed ? ranges : { ...ranges, twoWay: [firstSwitched, HIGHEST_CHANNEL] };
    this.step = agreed && !playsDce ? -1 : 1;
    this.cursor = this.step === 1 ? 1 : HIGHEST_CHANNEL;
  }

  /** Nothing for a channel that is not assigned. */
  kindOf(channel: number): ChannelKind | undefined {
    return KINDS.find((kind) => {
      const range = this.ranges[kind];
      return range !== undefined && channel >= range[0] && channel <= range[1];
    });
  }

  allowsCall(channel: number, from: 'us' | 'peer'): boolean {
    const kind = this.kindOf(channel);
    const fromDce = this.playsDce === (from === 'us');
    return kind === 'twoWay' || kind === (fromDce ? 'incoming' : 'outgoing');
  }

  findFree(taken: { has(channel: number): boolean }): number | undefined {
    for (; this.cursor >= 1 && this.cursor <= HIGHEST_CHANNEL; this.cursor += this.step) {
      if (!taken.has(this.cursor) && this.allowsCall(this.cursor, 'us')) return this.cursor;
    }
    return undefined;
  }

  freed(channel: number): void {
    if ((channel - this.cursor) * this.step < 0) this.cursor = channel;
  }
}
