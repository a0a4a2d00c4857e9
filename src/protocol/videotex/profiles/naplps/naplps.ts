/**
 * NAPLPS (ANSI X3.110, T.101's data syntax III): from octets to characters, controls and
 * instructions. It has no use for the parser of the other profiles, since a macro can supply any
 * part of any sequence, and a wait can stop it in the middle of one.
 */
import { CAN, DEL, ESC, SPACE } from '../../../core/characters';
import {
  type Decoding,
  type Effects,
  LONGEST_BACKLOG,
  type Picture,
  skipped,
  syntaxName,
} from '../../decode/decoder';
import type { Ink } from '../../geometry/drawing';
import { WORK_OF_A_REPEAT } from '../../geometry/sheet';
import { captionsOf, transcript } from '../../geometry/transcript';
import { Repertoire, type Glyph } from './characters';
import { CodeSets, type SetName } from './code-sets';
import { type Controlled, CONTROLS, type Expectation, isGraphic } from './controls';
import { Easel } from './easel';
import { Form } from './form';
import { instructionFor } from './instructions';
import { Macros } from './macros';
import { Instruction } from './operands';
import { PatternDefinitions } from './patterns';

const [SO, SI, SS2, SS3, NSR] = [0x0e, 0x0f, 0x19, 0x1d, 0x1f];
const LONGEST_ESCAPE = 4;
/** After ESC 2/5: the return to ISO 2022, and this syntax. */
const OUR_SYNTAX = [0x40, 0x41];
/** A macro that calls itself without a wait relied on a slow terminal. In milliseconds. */
const ROUND_TIME = 100;

/** The controls of the line and of devices, which interrupt nothing (§6). */
const isTransparent = (octet: number): boolean => octet < 0x07 || (octet >= 0x10 && octet < CAN);

export class Naplps implements Decoding, Controlled {
  readonly easel: Easel;
  readonly macros = new Macros();
  readonly patterns: PatternDefinitions;
  readonly form: Form;
  sets = new CodeSets();
  localEcho = false;
  paused = false;
  page = 0;
  /** The service has fallen silent, so the arc or polygon that it left open is shown as it stands. */
  isSettled = false;
  private readonly repertoire: Repertoire;
  private expectation: Expectation | undefined;
  private instruction: Instruction | undefined;
  private last: Glyph | undefined;
  private foreign: { readonly name: string; skipping: boolean } | undefined;
  /** What is being read, and how much of it has been. */
  private input: { readonly octets: Uint8Array; at: number } = { octets: new Uint8Array(), at: 0 };
  /** Counted from the start of the stream: the latest octet, and the latest opcode or control. */
  private offset = -1;
  private commandOffset = 0;
  /** Where the resets that open the next page began, and how many marks there were then. */
  private opening: { readonly offset: number; readonly marks: number } | undefined;
  private hasWaited = false;

  constructor(
    private readonly effects: Effects,
    readonly prodigy: boolean,
  ) {
    this.easel = new Easel(prodigy);
    this.patterns = new PatternDefinitions(this.easel);
    this.form = new Form(this.easel);
    this.repertoire = new Repertoire(this.patterns.characters);
  }

  write(octets: Uint8Array): number {
    const { macros, easel } = this;
    const input = (this.input = { octets, at: 0 });
    while (!this.paused) {
      const stored = macros.next();
      if (stored !== undefined) {
        if (easel.allowance.spend(1)) this.obey(stored);
        else macros.stop();
      } else if (input.at < octets.length) this.receive(octets[input.at++] ?? 0);
      else break;
    }
    return input.at;
  }

  finish(): void {
    this.endInstruction();
  }

  /** Shows keys in the default sets, whatever the service is in the middle of. */
  echo(octets: Uint8Array): void {
    const { sets, expectation, instruction } = this;
    if (this.easel.sheet !== this.easel.screen) return;
    this.resetSets();
    this.expectation = this.instruction = undefined;
    for (const octet of octets) this.obey(octet);
    [this.sets, this.expectation, this.instruction] = [sets, expectation, instruction];
  }

  picture(): Picture {
    const { screen, colours } = this.easel;
    const text = this.form.text ?? this.easel.text;
    // Someone who fills in a field must see where.
    const look = this.form.text && text.style.cursor === 'off' ? 'flashing' : text.style.cursor;
    const drawing = {
      top: screen.extent.y,
      ground: screen.ground,
      marks: [...screen.marks, ...(this.isSettled ? this.easel.openMarks : [])],
      captions: captionsOf(screen.marks, screen.extent.y, colours.palette),
      palette: [...colours.palette],
      blinks: [...colours.blinks],
      cursor:
        look === 'off' ? undefined : { boxes: text.cursorBoxes(), flashing: look === 'flashing' },
    };
    const lacking = this.foreign ? skipped(this.foreign.name) : this.easel.allowance.lacking;
    return { rows: transcript(drawing), drawing, lacking };
  }

  /** For a function key: runs a macro, or gives the octets of one that is to be sent. */
  invoke(name: number): readonly number[] {
    const macro = this.macros.stored.get(name);
    this.macros.call(name);
    return macro?.transmits ? Array.from(macro.body) : [];
  }

  expect(expectation: Expectation): void {
    this.expectation = expectation;
  }

  resetSets(): void {
    this.sets = new CodeSets();
  }

  bell(): void {
    this.effects.bell();
  }

  wait(milliseconds: number): void {
    if (milliseconds === 0 || this.paused || !this.effects.wait(milliseconds)) return;
    this.easel.allowance.waited(milliseconds);
    this.paused = this.hasWaited = true;
  }

  clear(ink: Ink): void {
    const { sheet, screen, allowance } = this.easel;
    if (sheet === screen) {
      const { opening } = this;
      const isOpening = opening?.marks === screen.marks.length;
      if (screen.marks.length > 0) {
        this.effects.pageEnds(isOpening ? opening.offset : this.commandOffset);
      }
      this.opening = this.foreign = undefined;
      allowance.overdrawn = false;
      // A field that can no longer be seen would swallow all that is typed.
      this.form.protectAll();
      this.page++;
    }
    sheet.clear(ink);
  }

  forget(what: 'fields' | 'macros' | 'drcs'): void {
    if (what === 'fields') this.form.protectAll();
    else (what === 'macros' ? this.macros.stored : this.patterns.characters).clear();
  }

  repeat(): boolean {
    if (!this.last || !this.easel.allowance.spend(WORK_OF_A_REPEAT)) return false;
    this.print(this.last);
    return true;
  }

  private receive(octet: number): void {
    const { macros } = this;
    this.offset++;
    this.easel.allowance.received();
    if (isTransparent(octet)) return;
    this.isSettled = false;
    const ending = macros.record(octet);
    if (ending !== undefined) this.expectation = undefined;
    if (!macros.isSilent) this.obey(ending ?? octet);
  }

  private obey(octet: number): void {
    const { expectation } = this;
    this.expectation = undefined;
    if (expectation?.(octet)) return;
    if (octet === ESC) this.escape('');
    else if (this.foreign?.skipping) return;
    else if (isGraphic(octet)) this.character(this.sets.setOf(octet), octet & 0x7f);
    else if (octet === SS2 || octet === SS3) this.singleShift(octet === SS2 ? 2 : 3);
    else this.control(octet);
  }

  private singleShift(g: number): void {
    this.expect((octet) => {
      if (isGraphic(octet)) this.character(this.sets.set(g), octet & 0x7f);
      return isGraphic(octet);
    });
  }

  private escape(intermediates: string): void {
    if (intermediates === '') this.endInstruction();
    this.expect((octet) => {
      if (octet < SPACE || octet >= DEL) return false;
      const sequence = intermediates.slice(0, LONGEST_ESCAPE) + String.fromCharCode(octet);
      if (octet < 0x30) this.escape(sequence);
      else if (intermediates.startsWith('%')) this.switchSyntax(octet);
      else if (this.foreign?.skipping) return true;
      else if (intermediates === '' && octet >> 5 === 2) this.control(octet + 0x40);
      else this.sets.escape(sequence);
      return true;
    });
  }

  private switchSyntax(final: number): void {
    if (!OUR_SYNTAX.includes(final)) this.foreign = { name: syntaxName(final), skipping: true };
    else if (this.foreign) this.foreign.skipping = false;
  }

  private control(code: number): void {
    this.endInstruction();
    if (code === SO || code === SI) {
      this.sets.left = code === SO ? 1 : 0;
      return;
    }
    this.beginCommand();
    const { length } = this.easel.screen.marks;
    if ((code === CAN || code === NSR) && this.opening?.marks !== length) {
      this.opening = { offset: this.offset, marks: length };
    }
    CONTROLS[code]?.(this, code);
  }

  private character(set: SetName, code: number): void {
    if (set === 'macro') return this.call(code);
    if (set === 'pdi' && code >= 0x40) return this.instruction?.data(code);
    this.endInstruction();
    if (set === 'pdi') {
      this.beginCommand();
      const reading = instructionFor(code, this);
      this.instruction = reading && new Instruction(reading);
    } else if (set !== 'null') {
      const glyph = this.repertoire.glyph(set, code);
      if (glyph) this.print(glyph);
    }
  }

  private print(glyph: Glyph): void {
    const { easel } = this;
    const { cursor } = easel.text;
    this.last = glyph;
    this.form.written({ character: glyph.character, marks: easel.text.print(glyph), cursor });
    easel.cursorMoved();
  }

  /**
   * A macro that calls itself is an animation. It goes round until CAN is seen coming or too much
   * has piled up behind it, and only once if nobody keeps time.
   */
  private call(name: number): void {
    if (this.macros.isRunning(name)) {
      const ahead = this.input.octets.subarray(this.input.at);
      if (ahead.length >= LONGEST_BACKLOG || ahead.includes(CAN)) return this.macros.stop();
      if (!this.hasWaited) this.wait(ROUND_TIME);
      if (!this.hasWaited) return;
      this.hasWaited = false;
    }
    this.macros.call(name);
  }

  private beginCommand(): void {
    const { text } = this.easel;
    const { rowsFilled } = text;
    this.commandOffset = this.offset;
    text.endWord();
    if (text.rowsFilled !== rowsFilled) this.easel.cursorMoved();
  }

  private endInstruction(): void {
    const { instruction } = this;
    this.instruction = undefined;
    instruction?.end();
  }
}
