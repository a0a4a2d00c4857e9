/**
 * Every Uint8Array with a buffer of its own costs a call to the allocator and work for the collector,
 * which is most of the cost of switching a packet. So short-lived octets are cut from a larger buffer.
 * No part is ever used twice; the buffer goes when the last of its parts does.
 */
const SLAB_SIZE = 16_384;

let slab = new ArrayBuffer(0);
let used = 0;

/** Zeroed octets, for what is soon sent and forgotten. */
export function transientOctets(size: number): Uint8Array {
  if (size > SLAB_SIZE / 4) return new Uint8Array(size);
  if (used + size > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_SIZE);
    used = 0;
  }
  used += size;
  return new Uint8Array(slab, used - size, size);
}

/** A transient copy of the start of a buffer that is about to be used again. */
export function transientCopy(buffer: Uint8Array, length: number): Uint8Array {
  const copy = transientOctets(length);
  copy.set(buffer.subarray(0, length));
  return copy;
}
