/** The ink of one cell: a number for each row, with the leftmost pixel in the highest bit. */
export type Mask = readonly number[];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function maskOf({ width, height }: Size, inked: (x: number, y: number) => boolean): Mask {
  return Array.from({ length: height }, (_, y) => {
    let row = 0;
    for (let x = 0; x < width; x++) row = (row << 1) | (inked(x, y) ? 1 : 0);
    return row;
  });
}
