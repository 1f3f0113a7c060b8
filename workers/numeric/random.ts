import { createHash } from 'node:crypto';

const TWO_TO_MINUS_32 = 2 ** -32;

/** A seeded generator: xoshiro128** (Blackman and Vigna, "Scrambled linear pseudorandom number generators"). */
export class Random {
  readonly #state: Int32Array;
  #spareNormal: number | undefined;

  /** Equal keys give equal streams, and different keys give unrelated ones. */
  constructor(...keys: (number | string)[]) {
    const digest = createHash('sha256').update(JSON.stringify(keys)).digest();
    this.#state = Int32Array.of(
      digest.readInt32LE(0),
      digest.readInt32LE(4),
      digest.readInt32LE(8),
      digest.readInt32LE(12),
    );
  }

  uint32(): number {
    const state = this.#state;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return result >>> 0;
  }

  /** Uniform on (0, 1), never at either end. */
  uniform(): number {
    return (this.uint32() + 0.5) * TWO_TO_MINUS_32;
  }

  /** Uniform on 0, 1, …, `count` - 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.#spareNormal;
    this.#spareNormal = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const squaredRadius = x * x + y * y;
      if (squaredRadius >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(squaredRadius)) / squaredRadius);
      this.#spareNormal = y * factor;
      return x * factor;
    }
  }

  normals(count: number, std = 1): Float32Array {
    const values = new Float32Array(count);
    for (let index = 0; index < count; index++) values[index] = std * this.normal();
    return values;
  }

  /** The numbers 0, 1, …, `count` - 1 in a random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let index = 0; index < count; index++) {
      const other = this.integer(index + 1);
      order[index] = order[other];
      order[other] = index;
    }
    return order;
  }
}

function rotateLeft(bits: number, count: number): number {
  return (bits << count) | (bits >>> (32 - count));
}
