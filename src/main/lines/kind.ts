/** What a row of the table in kinds.ts must say. */
import type { Clock } from '../../protocol/core/clock';
import type { LineAccess } from '../../protocol/core/line';
import type { VideotexWay } from '../../protocol/dsp/modulations';
import type { Emit } from '../../protocol/modem/events';
import type { ModemName } from '../../protocol/modem/kinds';
import type { OpenPort } from '../../protocol/modem/port';
import type { OpenSound } from '../../protocol/sound/orders';
import type { ProfileName } from '../../protocol/stack/profiles';
import type { LineSettings } from '../mailbox/records';
import type { SecretName, Secrets } from '../secrets';
import type { SoundCards } from './audio/card';
import type { ParameterTable } from './parameter';

export interface LineKind {
  readonly schemes: readonly string[];
  /** Its address, as the help shows it. With none, it is not for a user to name as a line. */
  readonly form?: string;
  /** The ways in which the app's wizard offers it. */
  readonly attachments: readonly Attachment[];
  readonly parameters: ParameterTable;
  /** Those that may be on it. The first is the default, and says whether the line dials. */
  readonly modems: readonly [ModemName, ...ModemName[]];
  /** The default. A kind that `bringsProfile` can have no other. */
  readonly profile: ProfileName;
  readonly bringsProfile?: boolean;
  /** It carries one call at a time, even with no modem on it. */
  readonly oneCircuit: boolean;
  /** The one service that it leads to, if it is not a line for the Teletex stack. */
  readonly service?: string;
  readonly simulated?: boolean;

  /** The device or endpoint, the same however the address is spelt. Throws InputError. */
  locate(url: string): string;
  /** The default, where it follows from the other settings. */
  framing?(settings: LineSettings): LineSettings['framing'] | undefined;
  /** A sentence, for settings that this kind cannot have together. */
  conflict?(settings: LineSettings): string | undefined;
  /** The password that a line with these settings needs, if any. */
  secret?(settings: LineSettings): SecretName | undefined;
  /** Opens nothing until the first `dial` or `answer`. */
  open(settings: LineSettings, opening: Opening): LineAccess;
  /** Tries what can be tried with no number to call, if anything. Gives a sentence, or fails with a Fault. */
  testAlone?(settings: LineSettings, opening: Opening): Promise<string> | undefined;
  /** The bare sound card, if it has one. */
  sound?(settings: LineSettings, cards: SoundCards | undefined): OpenSound;
  /** The bare port, if a Hayes modem may be on it. */
  port?(settings: LineSettings, clock: Clock): OpenPort;
  /** The same line as a full-duplex stream of characters to a number, if it can be that. */
  forCharacters?(settings: LineSettings, v23: boolean, way?: VideotexWay): LineSettings;
}

/** What the app has another way to than the command. */
export interface Equipment {
  readonly secrets: Secrets;
  /** Pipes to other programs, unless given. */
  readonly soundCards?: SoundCards | undefined;
  /** The system's, unless given. */
  readonly resolver?: Resolver | undefined;
}

/** Gives a host's IP addresses, or none if it is not known. */
export type Resolver = (host: string) => Promise<readonly string[]>;

/** What a kind is given to open a line with. */
export interface Opening extends Equipment {
  readonly clock: Clock;
  readonly emit: Emit;
  /** Reaches whatever has been put behind the practice line. */
  readonly practice?: ((settings: LineSettings, emit: Emit) => LineAccess) | undefined;
}

/** In place of real ports and sockets, or the way to them. */
export type AccessOpener = (settings: LineSettings, clock: Clock, emit: Emit) => LineAccess;

/** One answer to the wizard's "How is the line attached?". It is plain data. */
export interface Attachment {
  readonly label: string;
  readonly detail: string;
  /** Suggested for the saved line. It also tells the attachments apart. */
  readonly name: string;
  /** What stands before the address that the user types. */
  readonly prefix: string;
  /** The settings with which the form begins. */
  readonly settings: Readonly<Record<string, string>>;
  readonly address: AddressField;
  /** The wizard offers to look for a modem at the address. */
  readonly findsModem?: boolean;
  /** A step of its own, in place of the plain field for the address. */
  readonly step?: 'telephone' | 'sound-card' | 'telex';
  /** What the line's password is called, if not that. */
  readonly passwordName?: string;
  /** What is at its other end and by which protocols, if no profile says so. */
  readonly leadsTo?: { readonly title: string; readonly layers: string };
  /** Whether it takes calls at first, and what that means, if it is not as for a port. */
  readonly answering?: { readonly usual: boolean; readonly help: string };
}

export interface AddressField {
  readonly label: string;
  readonly help: string;
  /** What to say if it is left empty, unless it may be. */
  readonly missing?: string;
  /** What follows the prefix, where that is always the same. */
  readonly fixed?: string;
  /** The parameter that the field fills in, where the address needs no typing. */
  readonly parameter?: string;
  /** The serial ports of this computer are offered. */
  readonly listsPorts?: boolean;
}
