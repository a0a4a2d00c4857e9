/** The modulations that a line may be set to. Plain data, cheap to import. */
import type { Role } from '../core/services';

export type LineFraming = 'start-stop' | 'sync';

interface ModulationFacts {
  readonly title: string;
  /** `either`: half duplex under LAPX, and otherwise full. */
  readonly duplex: 'half' | 'full' | 'either';
  /** The framings that it carries, the usual one first. */
  readonly framings: readonly [LineFraming, ...LineFraming[]];
}

const TABLE = {
  v26bis: { title: 'V.26 bis at 2400 bit/s', duplex: 'half', framings: ['sync', 'start-stop'] },
  'v26bis-1200': {
    title: 'V.26 bis at 1200 bit/s',
    duplex: 'half',
    framings: ['sync', 'start-stop'],
  },
  v26a: { title: 'V.26, alternative A', duplex: 'half', framings: ['sync', 'start-stop'] },
  v23: { title: 'V.23', duplex: 'either', framings: ['start-stop'] },
  v21: { title: 'V.21', duplex: 'full', framings: ['start-stop'] },
  v22: { title: 'V.22', duplex: 'full', framings: ['start-stop', 'sync'] },
  v22bis: { title: 'V.22 bis', duplex: 'full', framings: ['start-stop', 'sync'] },
} satisfies Record<string, ModulationFacts>;

export type Modulation = keyof typeof TABLE;

export const MODULATIONS: Readonly<Record<Modulation, ModulationFacts>> = TABLE;

export const MODULATION_NAMES = Object.keys(TABLE) as readonly Modulation[];

/** The Videotex services whose terminals each connect in their own way on V.23. */
export type VideotexWay = 'minitel' | 'prestel' | 'btx';

export interface SoftModemSettings {
  readonly modulation: Modulation;
  readonly framing: LineFraming;
  /** The link above takes turns, as LAPX does. */
  readonly halfDuplex: boolean;
  readonly videotex?: VideotexWay | undefined;
  /** In dBm0: -13 unless set, the most that V.2 allows. */
  readonly level?: number | undefined;
  /** `reversals` turns the network's echo cancellers off. `plain` unless set. */
  readonly answerTone?: 'plain' | 'reversals' | undefined;
  /** Milliseconds of carrier before each half-duplex turn, if more than the modulation's own. */
  readonly carrierLead?: number | undefined;
  /** A cable or a radio: nothing is dialled, there is no answer tone, and the called end waits for ever. */
  readonly direct?: boolean | undefined;
  /** T.150's channel beside speech, in place of the modulation. */
  readonly telewriting?: boolean | undefined;
}

export interface SoftModemCall extends SoftModemSettings {
  readonly role: Role;
  /** Digits to send by DTMF first, with a comma for a pause and W to wait for the dial tone. */
  readonly digits?: string | undefined;
}

/** One sentence, if the values are each allowed but not together. */
export function softModemConflict(settings: SoftModemSettings): string | undefined {
  const { title, duplex, framings } = MODULATIONS[settings.modulation];
  if (duplex === 'half' && !settings.halfDuplex) {
    return `${title} is half duplex: use the lapx stack, or set modulation=v22bis.`;
  }
  if (!framings.includes(settings.framing)) {
    return `${title} carries only start-stop characters here: leave out the framing.`;
  }
  return undefined;
}

/** The signals that one end may send. `v23` is the forward channel. */
export const CHANNEL_NAMES = [
  'v26bis',
  'v26bis-1200',
  'v26a',
  'v23',
  'v23-600',
  'v23-back',
  'v21-call',
  'v21-answer',
  'v22-call',
  'v22-answer',
  'v22bis-call',
  'v22bis-answer',
] as const;

export type ChannelName = (typeof CHANNEL_NAMES)[number];
