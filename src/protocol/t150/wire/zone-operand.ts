import type { GridPoint, Resolution } from '../elements';
import {
  addressBits,
  EFZ,
  FIRST_PLACE,
  moveIn,
  NULL_CODE,
  zonePlaceOf,
  PLI,
  ZONE_CODES,
  type ZonePlace,
} from './zone-codes';

const CHANGES = new Map(ZONE_CODES.map(([turn, change, bits]) => [bits, { turn, change }]));

/** Reads the points of one stroke, bit by bit (part 3, Figure 3-3). */
export class ZoneOperand {
  state: 'absolute' | 'code' | 'relative' | 'lifted' | 'nonsense' = 'absolute';
  private code = '';
  private value = 0;
  private count = 0;
  private pen: GridPoint | undefined;
  private place: ZonePlace = FIRST_PLACE;

  constructor(
    private readonly resolution: Resolution,
    private readonly reached: (point: GridPoint) => void,
  ) {}

  read(octet: number): void {
    for (let at = 0; at < 8; at++) {
      const bit = (octet >> at) & 1;
      if (this.state === 'code') this.codeBit(bit);
      else if (this.state === 'absolute' || this.state === 'relative') this.addressBit(bit);
    }
  }

  private codeBit(bit: number): void {
    const code = `${this.code}${bit}`;
    const found = CHANGES.get(code);
    this.code = found || [PLI, EFZ, NULL_CODE].includes(code) ? '' : code;
    if (code === PLI) this.state = 'lifted';
    if (code === EFZ) this.state = 'absolute';
    // One code of the greatest length has no meaning.
    if (this.code.length === NULL_CODE.length) this.state = 'nonsense';
    if (found === undefined) return;
    const zone = this.place.zone + found.change;
    this.place = { quadrant: (this.place.quadrant + found.turn) % 4, zone };
    this.state = zone >= 1 && addressBits(zone) < this.resolution ? 'relative' : 'nonsense';
  }

  private addressBit(bit: number): void {
    const { pen, resolution } = this;
    const length = this.state === 'absolute' ? resolution : addressBits(this.place.zone);
    this.value |= bit << this.count;
    if (++this.count < 2 * length) return;
    let point = { x: this.value % 2 ** length, y: this.value >> length };
    this.value = this.count = 0;
    if (pen && this.state === 'relative') {
      const move = moveIn(this.place, point);
      point = { x: pen.x + move.x, y: pen.y + move.y };
    } else if (pen) this.place = zonePlaceOf({ x: point.x - pen.x, y: point.y - pen.y });
    const onGrid = [point.x, point.y].every((value) => value >= 0 && value < 2 ** resolution);
    [this.pen, this.state] = [point, onGrid ? 'code' : 'nonsense'];
    if (onGrid) this.reached(point);
  }
}
