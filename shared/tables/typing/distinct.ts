export const MOST_DISTINCT = 10_000;

const EMPTY = Number.NaN;
const bits = new Float64Array(1);
const halves = new Int32Array(bits.buffer);

/**
 * Counts different values up to `MOST_DISTINCT`, in an open-addressed table of doubles. A `Set` for each column of a
 * wide table would take several times the memory, and would hold on to long texts.
 */
export class DistinctCounter {
  count = 0;
  private slots = new Float64Array(16).fill(EMPTY);

  add(value: number | string | boolean): void {
    if (this.count >= MOST_DISTINCT) return;
    if (!insert(this.slots, typeof value === 'string' ? fingerprint(value) : Number(value))) return;
    if (++this.count < this.slots.length * 0.7) return;
    const larger = new Float64Array(this.slots.length * 2).fill(EMPTY);
    for (const key of this.slots) if (!Number.isNaN(key)) insert(larger, key);
    this.slots = larger;
  }
}

/** Whether the key was new. */
function insert(slots: Float64Array, key: number): boolean {
  bits[0] = key;
  // Multiplicative hashing: the top bits of the product depend on all those of the key.
  let slot = Math.imul(Math.imul(halves[0], 0x85ebca6b) ^ halves[1], 0x9e3779b1) >>> Math.clz32(slots.length - 1);
  while (slots[slot] !== key && !Number.isNaN(slots[slot])) slot = (slot + 1) & (slots.length - 1);
  const isNew = slots[slot] !== key;
  slots[slot] = key;
  return isNew;
}

/** 53 bits from two multiplicative hashes: 10,000 texts collide about once in 200 million columns. */
function fingerprint(text: string): number {
  let high = 0x811c9dc5;
  let low = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(low ^ (low >>> 15) ^ code, 0x5bd1e995);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
