/** What the practice service makes of the keys: where the caller is, and what they have typed. */
import { SPACE } from '../../core/characters';
import { accented, SUPPLEMENTARY } from '../screen/characters';
import { SYMBOLS } from '../profiles/minitel/characters';
import { Grammar, type Rule } from '../decode/parser';
import { type Codes, ENGLISH, FIELD_LENGTH, type Site } from './site';

const LEAVE = 90;
const LONGEST_TRAIL = 50;

const STAR_AND_HASH: readonly Rule<Browser>[] = [
  ['2A,13', (b) => b.fill(b.typed === '' ? '*' : '')], // Star, or Bildschirmtext's INI
  ['5F,1C', (b) => b.hash()], // Or TER
  ['30-39', (b, code) => b.digit(String.fromCharCode(code))],
  ['19 20-7F'],
];

const COMMANDS: Readonly<Record<Site['commands'], Grammar<Browser>>> = {
  'function-keys': new Grammar<Browser>([
    ['13 41', (b) => (b.typed === '' ? b.turn(1) : b.goTo(b.typed))], // Envoi
    ['13 42', (b) => b.turn(-1)], // Retour
    ['13 43', (b) => b.show()], // Répétition
    ['13 44', (b) => b.visit(b.site.pages.length)], // Guide
    ['13 45', (b) => b.fill('')], // Annulation
    ['13 46', (b) => b.visit(0)], // Sommaire
    ['13 47', (b) => b.fill(b.typed.slice(0, -1))], // Correction
    ['13 48', (b) => b.turn(1)], // Suite
    ['13 49', (b) => b.user.hangUp()], // Connexion/Fin
    ['19 41-4F 41-7A', (b, letter, [, accent = 0]) => b.add(accented(accent, letter))],
    ['19 20-3F,50-7F', (b, code) => b.add(SYMBOLS[code] ?? SPACE)],
    ['20-7E', (b, code) => b.add(code)],
  ]),
  'star-and-hash': new Grammar(STAR_AND_HASH),
  ascii: new Grammar<Browser>([
    ['23,0D', (b) => b.hash()], // Or Return
    ['1F 0E 38 40-7F* 0F', (b) => (b.grammar = FORM)], // NSR, and the FIELD that was filled in
    ...STAR_AND_HASH,
  ]),
};

const FORM: Grammar<Browser> = new Grammar<Browser>([
  ['20-7E', (b, code) => b.enter(code)],
  ['19 41-4F 20-7E', (b, letter, [, accent = 0]) => b.enter(accented(accent, letter))],
  ['19 20-3F,50-7F', (b, code) => b.enter(SUPPLEMENTARY[code] ?? SPACE)],
  ['1B 45 0E 24 40-7F* 1A', (b) => b.submit()], // END, and the drawing point
]);

interface BrowserUser {
  send(codes: Codes): void;
  hangUp(): void;
}

export class Browser {
  grammar: Grammar<Browser>;
  typed = '';
  private entered = '';
  private page = 0;
  private trail: number[] = [];

  constructor(
    readonly site: Site,
    readonly user: BrowserUser,
  ) {
    this.grammar = COMMANDS[site.commands];
  }

  hash(): void {
    if (this.typed === '') this.turn(1);
    else if (this.typed === '*') this.show(this.trail.pop() ?? 0);
    else this.goTo(this.typed.slice(1));
  }

  digit(digit: string): void {
    if (this.typed === '') this.goTo(digit);
    else if (this.typed + digit === '*00') this.show();
    else this.fill(this.typed + digit);
  }

  add(glyph: number): void {
    this.fill(this.typed + String.fromCharCode(glyph));
  }

  enter(glyph: number): void {
    this.entered = (this.entered + String.fromCharCode(glyph)).slice(0, FIELD_LENGTH);
  }

  submit(): void {
    this.user.send(this.site.filledIn?.(this.entered) ?? '');
    this.entered = '';
    this.grammar = COMMANDS[this.site.commands];
  }

  fill(typed: string): void {
    this.typed = typed.slice(0, FIELD_LENGTH);
    this.user.send(this.site.field(this.typed));
  }

  goTo(wanted: string): void {
    const number = /^\d+$/.test(wanted) ? Number(wanted) : Infinity;
    this.typed = '';
    if (number === LEAVE) this.user.hangUp();
    else if (number <= this.site.pages.length) this.visit(number);
    else this.user.send(this.site.field((this.site.words ?? ENGLISH).noSuchPage));
  }

  turn(step: number): void {
    const count = this.site.pages.length + 1;
    this.visit((this.page + step + count) % count);
  }

  visit(number: number): void {
    this.trail = [...this.trail, this.page].slice(-LONGEST_TRAIL);
    this.show(number);
  }

  show(number = this.page): void {
    const { pages, index, frame, words = ENGLISH } = this.site;
    const page = pages[number - 1];
    const body = page?.draw() ?? index(pages.map(({ title }) => title));
    this.page = number;
    this.user.send(frame(number, page?.title ?? words.welcome, body));
    this.fill('');
  }
}
