/** What the practice service makes of the keys: where the caller is, and what they have typed. */
import { type Codes, FIELD_LENGTH, type Site } from './site';

const SEPARATOR = 0x13;
/** The codes of Prestel and T.100, and Bildschirmtext's INI and TER. */
const STARS = [0x2a, 0x13];
const HASHES = [0x23, 0x5f, 0x1c];
const LEAVE = 90;
const LONGEST_TRAIL = 50;

interface BrowserUser {
  send(codes: Codes): void;
  hangUp(): void;
}

export class Browser {
  private page = 0;
  private trail: number[] = [];
  private typed = '';
  private afterSeparator = false;

  /** Minitel's function keys, by the octet that follows 13. */
  private readonly functions: Readonly<Record<string, () => void>> = {
    A: () => (this.typed === '' ? this.turn(1) : this.goTo(this.typed)), // Envoi
    B: () => this.turn(-1), // Retour
    C: () => this.show(this.page), // Répétition
    D: () => this.visit(this.site.pages.length), // Guide
    E: () => this.type(''), // Annulation
    F: () => this.visit(0), // Sommaire
    G: () => this.type(this.typed.slice(0, -1)), // Correction
    H: () => this.turn(1), // Suite
    I: () => this.user.hangUp(), // Connexion/Fin
  };

  constructor(
    private readonly site: Site,
    private readonly user: BrowserUser,
  ) {}

  begin(): void {
    this.show(0);
  }

  key(octet: number): void {
    if (this.site.commands === 'function-keys') this.minitelKey(octet);
    else this.commandKey(octet);
  }

  private minitelKey(octet: number): void {
    const character = String.fromCharCode(octet);
    if (this.afterSeparator) this.functions[character]?.();
    else if (/[ -Za-z]/.test(character)) this.type(this.typed + character);
    this.afterSeparator = octet === SEPARATOR;
  }

  private commandKey(octet: number): void {
    const { typed } = this;
    const character = String.fromCharCode(octet);
    if (STARS.includes(octet)) this.type(typed === '' ? '*' : '');
    else if (HASHES.includes(octet)) {
      if (typed === '') this.turn(1);
      else if (typed === '*') this.show(this.trail.pop() ?? 0);
      else this.goTo(typed.slice(1));
    } else if (/\d/.test(character)) {
      if (typed === '') this.goTo(character);
      else if (typed + character === '*00') this.show(this.page);
      else this.type(typed + character);
    }
  }

  private type(typed: string): void {
    this.typed = typed.slice(0, FIELD_LENGTH);
    this.user.send(this.site.field(this.typed));
  }

  private goTo(wanted: string): void {
    const number = /^\d+$/.test(wanted) ? Number(wanted) : Infinity;
    this.typed = '';
    if (number === LEAVE) this.user.hangUp();
    else if (number <= this.site.pages.length) this.visit(number);
    else this.user.send(this.site.field('No such page'));
  }

  private turn(step: number): void {
    const count = this.site.pages.length + 1;
    this.visit((this.page + step + count) % count);
  }

  private visit(number: number): void {
    this.trail = [...this.trail, this.page].slice(-LONGEST_TRAIL);
    this.show(number);
  }

  private show(number: number): void {
    const { pages, index, frame } = this.site;
    const page = pages[number - 1];
    const body = page?.draw() ?? index(pages.map(({ title }) => title));
    this.page = number;
    this.user.send(frame(number, page?.title ?? 'Welcome', body));
    this.type('');
  }
}
