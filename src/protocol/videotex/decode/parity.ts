/** The low seven bits, and an eighth that makes the number of ones even. */
export function withEvenParity(octet: number): number {
  let ones = 0;
  for (let bits = octet & 0x7f; bits !== 0; bits >>= 1) ones += bits & 1;
  return (octet & 0x7f) | ((ones & 1) << 7);
}

export function hasEvenParity(octet: number): boolean {
  return withEvenParity(octet) === octet;
}
