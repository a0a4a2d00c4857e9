/** Fletcher's checksum, as ISO 8473 §6.11 has it for headers and ISO 8073 §6.17 for whole TPDUs. */

const MODULUS = 255;

function sums(octets: Uint8Array): readonly [number, number] {
  let [first, second] = [0, 0];
  for (const octet of octets) {
    first += octet;
    second += first;
  }
  return [first % MODULUS, second % MODULUS];
}

export function checksumHolds(octets: Uint8Array): boolean {
  return sums(octets).every((sum) => sum === 0);
}

/** Fills in the two octets at `at`, which must be 0. Neither stays so, since that means no checksum. */
export function setChecksum(octets: Uint8Array, at: number): void {
  const [first, second] = sums(octets);
  const after = octets.length - at - 1;
  const reduced = (value: number): number => ((value % MODULUS) + MODULUS) % MODULUS || MODULUS;
  octets.set([reduced(after * first - second), reduced(second - (after + 1) * first)], at);
}
