import type { Device, Program, Shapes, TensorFunction } from '../engine/device.ts';
import type { Architecture } from '../networks/architecture.ts';
import type { Random } from '../numeric/random.ts';

/** Consecutive particles that are computed in one call, along a leading axis. */
export interface Block {
  first: number;
  size: number;
}

/** Copies of one network. What they hold is kept in flat arrays, [particles, ...], of which a block takes its part. */
export class ParticleSet {
  readonly blocks: Block[] = [];
  readonly device: Device;
  readonly count: number;

  constructor(device: Device, count: number, largestBlock: number) {
    this.device = device;
    this.count = count;
    const size = Math.ceil(count / Math.ceil(count / largestBlock));
    for (let first = 0; first < count; first += size) this.blocks.push({ first, size: Math.min(size, count - first) });
  }

  /** A view of a block's part of an array that has a leading particle axis. */
  part(values: Float32Array, { first, size }: Block): Float32Array {
    const length = values.length / this.count;
    return values.subarray(first * length, (first + size) * length);
  }

  /** A message that every particle understands, compiled once for each size of block. */
  async compile(fn: TensorFunction, shapesFor: (size: number) => Shapes): Promise<BlockProgram> {
    const programs = new Map<number, Program>();
    for (const { size } of this.blocks) {
      if (!programs.has(size)) programs.set(size, await this.device.compile(fn, shapesFor(size)));
    }
    return {
      on: ({ size }) => programs.get(size) as Program,
      async dispose(): Promise<void> {
        for (const program of programs.values()) await program.dispose();
      },
    };
  }
}

export interface BlockProgram {
  on(block: Block): Program;
  dispose(): Promise<void>;
}

/** In float32 values: about a core's share of the cache. */
const CACHE_VALUES = 2 ** 20;
/** An update keeps about this many arrays of each size alive at once. */
const LIVE_COPIES = 5;

/** The most particles whose update stays in the cache. Fewer would pay each node's fixed cost more often. */
export function cacheSizedBlock({ weightCount, unitCount }: Architecture, batchSize: number): number {
  return Math.max(1, Math.floor(CACHE_VALUES / (LIVE_COPIES * (weightCount + unitCount * batchSize))));
}

/** [particles, weights] */
export function initialParticles(architecture: Architecture, count: number, random: Random): Float32Array {
  const weights = new Float32Array(count * architecture.weightCount);
  for (let particle = 0; particle < count; particle++) {
    weights.set(architecture.initialWeights(random), particle * architecture.weightCount);
  }
  return weights;
}
