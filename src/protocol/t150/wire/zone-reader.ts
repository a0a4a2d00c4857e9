/** Finds the packets of zone coding (part 3, §7), and finds them again after a damaged word. */
import {
  type ElementSink,
  INK_COLOURS,
  PARTIAL_ERASURE,
  type PenElement,
  PLAIN_MARKER,
  PLAIN_TRACE,
  RESOLUTIONS,
  type Tool,
} from '../elements';
import type { StrokeReader } from './codes';
import { COMPLETE_ERASURE, ISP, ZONE_OPCODES } from './zone-codes';
import { ZoneOperand } from './zone-operand';

const { TR, MK, PE, UT, SC, LT } = ZONE_OPCODES;

/** In points. */
const LONGEST_TRIAL = 2000;

export class ZoneReader implements StrokeReader {
  /** `complete`: the separator is due. `skipping`: up to the next separator. */
  private state: 'opcode' | 'operand' | 'complete' | 'skipping' = 'opcode';
  /** The last octet was ISP: the next shows whether it was data, which is doubled (§7.8). */
  private separated = false;
  private operand: ZoneOperand | undefined;
  private trace: Tool & { kind: 'trace' } = PLAIN_TRACE;
  private justDamaged = false;
  /**
   * An ISP right behind a damaged word may be half of a doubled one, and what follows it mere data.
   * So the next packet is on trial: it counts only if it ends as a packet should.
   */
  private trial: (() => void)[] | undefined;

  constructor(private readonly sink: ElementSink) {}

  takesControl(): boolean {
    return this.state === 'opcode' || (this.separated && this.trial === undefined);
  }

  read(octet: number): void {
    const { state, separated } = this;
    if (this.justDamaged && octet === ISP) this.trial = [];
    this.separated = this.justDamaged = false;
    if (state === 'opcode' || (separated && octet !== ISP)) {
      this.endPacket(state === 'skipping');
      this.opcode(octet);
    } else if (state === 'complete') {
      const acquitted = this.trial ?? [];
      [this.state, this.trial] = [octet === ISP ? 'opcode' : 'skipping', undefined];
      if (octet === ISP) for (const effect of acquitted) effect();
    } else if (octet === ISP && !separated) this.separated = true;
    else if (this.operand) this.follow(this.operand, octet);
  }

  damaged(): void {
    const separator = this.state === 'complete';
    this.endStroke(false);
    [this.separated, this.trial, this.justDamaged] = [false, undefined, !separator];
    this.state = separator ? 'opcode' : 'skipping';
  }

  finish(): void {
    this.endStroke(this.separated);
    [this.state, this.separated, this.trial] = ['opcode', false, undefined];
  }

  /** A separator has come, perhaps with no PLI before it. */
  private endPacket(skipped: boolean): void {
    this.endStroke(true);
    if (!skipped || this.trial?.length) this.trial = undefined;
  }

  private opcode(octet: number): void {
    const tool = this.toolFor(octet & 0xf0);
    const resolution = RESOLUTIONS.find((bits) => bits === (octet & 0x0f));
    if (tool && resolution) {
      this.tell({ kind: 'opcode', name: `${mnemonicOf(octet)} ${resolution}` });
      this.tell({ kind: 'begin', tool, resolution });
      this.operand = new ZoneOperand(resolution, (point) => this.tell({ kind: 'point', ...point }));
      this.state = 'operand';
    } else if (isBare(octet)) {
      this.state = this.trial ? 'complete' : 'opcode';
      this.act(() => this.obey(octet));
    } else {
      [this.state, this.trial] = [octet === ISP ? 'opcode' : 'skipping', undefined];
    }
  }

  private act(effect: () => void): void {
    if (this.trial) this.trial.push(effect);
    else effect();
  }

  private tell(element: PenElement): void {
    this.act(() => this.sink(element));
  }

  private toolFor(opcode: number): Tool | undefined {
    const tools: Partial<Record<number, Tool>> = {
      [TR]: this.trace,
      [MK]: PLAIN_MARKER,
      [PE]: PARTIAL_ERASURE,
      [UT]: { kind: 'eraser' },
    };
    return tools[opcode];
  }

  /** An opcode that has no operand. */
  private obey(octet: number): void {
    const value = (octet & 0x0f) + 1;
    if (octet === COMPLETE_ERASURE) {
      this.trace = PLAIN_TRACE;
      this.sink({ kind: 'opcode', name: 'CE' });
      this.sink({ kind: 'clear' });
    } else if (octet >= SC) {
      this.trace = { ...this.trace, colour: INK_COLOURS[value] ?? 'white' };
      this.sink({ kind: 'opcode', name: `SC ${this.trace.colour}` });
    } else {
      this.trace = { ...this.trace, thickness: value };
      this.sink({ kind: 'opcode', name: `LT ${value}` });
    }
  }

  private follow(operand: ZoneOperand, octet: number): void {
    operand.read(octet);
    if (operand.state === 'nonsense' || (this.trial?.length ?? 0) > LONGEST_TRIAL) this.damaged();
    if (operand.state !== 'lifted') return;
    this.endStroke(true);
    this.state = 'complete';
  }

  private endStroke(whole: boolean): void {
    if (this.operand) this.tell({ kind: 'end', whole });
    this.operand = undefined;
  }
}

function isBare(octet: number): boolean {
  return (
    octet === COMPLETE_ERASURE ||
    (octet >= SC && octet <= SC + 6) ||
    (octet >= LT && octet <= LT + 2)
  );
}

function mnemonicOf(octet: number): string {
  return Object.entries(ZONE_OPCODES).find(([, code]) => code === (octet & 0xf0))?.[0] ?? '';
}
