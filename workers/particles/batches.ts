import type { Random } from '../numeric/random.ts';
import type { Block } from './blocks.ts';
import { type Examples, gatherRows } from './rows.ts';

/** The rows that a particle trains on: `length` places of a shuffled order, from `first` on and wrapping round. */
export interface RowRange {
  first: number;
  length: number;
}

/** Visits every place of a range once, because the stride has no factor in common with the range's length. */
interface Walk {
  start: number;
  stride: number;
}

const WALKS_PER_PARTICLE = 61;

/**
 * Each particle's own sequence of batches, which goes through its rows epoch after epoch. A batch depends on the
 * particle and the update alone, so there is no position to checkpoint, and no permutation to keep for each particle.
 */
export class Batches {
  readonly size: number;
  readonly width: number;
  readonly targets: number;
  readonly examples: Examples;
  readonly #order: Int32Array;
  readonly #ranges: RowRange[];
  readonly #walks: Walk[][];

  constructor(examples: Examples, order: Int32Array, ranges: RowRange[], size: number, random: Random) {
    this.size = size;
    this.width = examples.inputs.length / examples.rows;
    this.targets = examples.observed.length / examples.rows;
    this.examples = examples;
    this.#order = order;
    this.#ranges = ranges;
    this.#walks = ranges.map(({ length }) =>
      Array.from({ length: WALKS_PER_PARTICLE }, () => drawWalk(length, random)),
    );
  }

  shapes(particles: number): { inputs: number[]; observed: number[] } {
    return { inputs: [particles, this.size, this.width], observed: [particles, this.size, this.targets] };
  }

  /** A function that gives the rows of a block's batches for an update. Each call overwrites those of the one before. */
  chooser(largestBlock: number): (block: Block, update: number) => Int32Array {
    const rows = new Int32Array(largestBlock * this.size);
    return ({ first, size }, update) => {
      for (let index = 0; index < size; index++) this.#choose(first + index, update, rows, index * this.size);
      return rows.subarray(0, size * this.size);
    };
  }

  /** A function that gathers a block's batches for an update. Each call overwrites the arrays of the one before. */
  reader(largestBlock: number): (block: Block, update: number) => { inputs: Float32Array; observed: Float32Array } {
    const choose = this.chooser(largestBlock);
    const inputs = new Float32Array(largestBlock * this.size * this.width);
    const observed = new Float32Array(largestBlock * this.size * this.targets);
    return (block, update) => {
      const chosen = choose(block, update);
      return {
        inputs: gatherRows(this.examples.inputs, this.width, chosen, inputs.subarray(0, chosen.length * this.width)),
        observed: gatherRows(
          this.examples.observed,
          this.targets,
          chosen,
          observed.subarray(0, chosen.length * this.targets),
        ),
      };
    };
  }

  #choose(particle: number, update: number, into: Int32Array, offset: number): void {
    const { first, length } = this.#ranges[particle];
    const order = this.#order;
    for (let taken = 0; taken < this.size; ) {
      const seen = update * this.size + taken;
      const { start, stride } = this.#walks[particle][Math.floor(seen / length) % WALKS_PER_PARTICLE];
      const inEpoch = seen % length;
      const end = Math.min(this.size, taken + length - inEpoch);
      for (let place = (start + stride * inEpoch) % length; taken < end; taken++) {
        into[offset + taken] = order[(first + place) % order.length];
        place = (place + stride) % length;
      }
    }
  }
}

function drawWalk(length: number, random: Random): Walk {
  for (;;) {
    const stride = 1 + random.integer(length);
    if (greatestCommonDivisor(stride, length) === 1) return { start: random.integer(length), stride };
  }
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
