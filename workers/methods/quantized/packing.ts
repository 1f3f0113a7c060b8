import type { Levels } from '../../../shared/contracts/methods/quantized.ts';

/** The weight for which each code stands. */
export const VALUES: Record<Levels, number[]> = { binary: [-1, 1], ternary: [0, 1, -1] };
export const BITS: Record<Levels, number> = { binary: 1, ternary: 2 };

export function packedBytes(weightCount: number, levels: Levels): number {
  return Math.ceil((weightCount * BITS[levels]) / 8);
}

/** One network's weights as codes, from the lowest bits of each byte to the highest. */
export function pack(weights: ArrayLike<number>, levels: Levels): Uint8Array {
  const bytes = new Uint8Array(packedBytes(weights.length, levels));
  for (let index = 0, bit = 0; index < weights.length; index++, bit += BITS[levels]) {
    bytes[bit >>> 3] |= VALUES[levels].indexOf(weights[index]) << (bit & 7);
  }
  return bytes;
}

/**
 * @param bytes networks end to end, each from a new byte on
 * @returns [networks, weightCount]
 */
export function unpack(bytes: Uint8Array, weightCount: number, levels: Levels): Float32Array {
  const stride = packedBytes(weightCount, levels);
  const mask = 2 ** BITS[levels] - 1;
  return new Float32Array((bytes.length / stride) * weightCount).map((_, index) => {
    const bit = (index % weightCount) * BITS[levels];
    return VALUES[levels][(bytes[Math.floor(index / weightCount) * stride + (bit >>> 3)] >> (bit & 7)) & mask];
  });
}
