/** Macros (X3.110 §5.5, §6.2.2): what is stored under each name, and those that are running. */
import { ESC } from '../../../core/characters';

/** The standard promises 3 KiB for all of them together. The rest of a longer one is dropped. */
const LONGEST_MACRO = 65_536;

export const DEFINE_MACRO = 0x80;
export const DEFINE_AND_RUN = 0x81;
export const DEFINE_TRANSMIT = 0x82;
export const END = 0x85;

interface Macro {
  readonly body: Uint8Array;
  /** It is sent to the host when its key is pressed, and never run. */
  readonly transmits: boolean;
}

interface Definition {
  readonly control: number;
  readonly name: number;
  readonly body: number[];
  previous: number;
}

export class Macros {
  readonly stored = new Map<number, Macro>();
  private definition: Definition | undefined;
  /** The innermost last. No macro is here twice, so there are at most 96. */
  private running: { readonly name: number; readonly body: Uint8Array; at: number }[] = [];

  /** Octets are being stored, and not obeyed. */
  get isSilent(): boolean {
    return this.definition !== undefined && this.definition.control !== DEFINE_AND_RUN;
  }

  define(control: number, name: number): void {
    this.stored.delete(name);
    this.definition = { control, name, body: [], previous: 0 };
  }

  /** Takes an octet from the line. Gives the C1 control, if it is one that ends a definition. */
  record(octet: number): number | undefined {
    const { definition } = this;
    if (!definition) return undefined;
    const { control, name, body } = definition;
    const isEscaped = definition.previous === ESC && octet < 0x80;
    const code = isEscaped ? octet + 0x40 : octet;
    definition.previous = octet;
    if (code < DEFINE_MACRO || code > END) {
      if (body.length < LONGEST_MACRO) body.push(octet);
      return undefined;
    }
    if (isEscaped) body.pop();
    const transmits = control === DEFINE_TRANSMIT;
    if (body.length > 0) this.stored.set(name, { body: Uint8Array.from(body), transmits });
    this.definition = undefined;
    return code;
  }

  isRunning(name: number): boolean {
    return this.running.some((macro) => macro.name === name);
  }

  /** A macro that calls itself never returns, so it begins again in place. */
  call(name: number): void {
    const macro = this.stored.get(name);
    if (!macro || macro.transmits) return;
    const earlier = this.running.findIndex((each) => each.name === name);
    if (earlier >= 0) this.running.length = earlier;
    this.running.push({ name, body: macro.body, at: 0 });
  }

  /** The next octet of the innermost macro, if any is running. */
  next(): number | undefined {
    for (let macro; (macro = this.running.at(-1)); this.running.pop()) {
      if (macro.at < macro.body.length) return macro.body[macro.at++];
    }
    return undefined;
  }

  stop(): void {
    this.running = [];
  }
}
