import type { Random } from '../../numeric/random.ts';
import type { BinnedInput } from './bins.ts';
import { LEAF, type Trees } from './tree.ts';

export interface TreeShape {
  depth: number;
  leastLeafRows: number;
  /** How many inputs, drawn at random, compete at each node. */
  inputsTried: number;
  /**
   * How many thresholds each of them offers, evenly spaced over its ranks in the node from a random start. One makes
   * extremely randomised trees (Geurts, Ernst and Wehenkel), and many make the usual histogram search.
   */
  cuts: number;
  /** Rows of no response that are imagined on each side of a split, which discourages small leaves. */
  ridge: number;
}

/** What a tree is fitted to. Both functions are given a node's rows as the range `from` to `to` of `rows`. */
export interface Teacher {
  /** Writes, at the same positions, the numbers whose squared error the split should reduce. */
  respond(rows: Int32Array, from: number, to: number, responses: Float64Array, random: Random): void;
  /** Appends what the leaf holds. */
  fillLeaf(rows: Int32Array, from: number, to: number, leaves: number[]): void;
}

/** Evenly spaced thresholds over the codes from `lowest` to `lowest + range`. */
interface Grid {
  lowest: number;
  range: number;
  cuts: number;
  offset: number;
}

const FINE_CUTS = 1024;

/** @param extra the teacher's own work for a row at each level, counted as so many more inputs */
export function operationsToGrow({ depth, inputsTried }: TreeShape, rows: number, extra = 2): number {
  return 3 * rows * Math.min(depth, 2 * Math.log2(rows + 1)) * (inputsTried + extra);
}

/** Grows trees by least squares, from histograms that adapt to each node. */
export class Grower {
  readonly #inputs: BinnedInput[];
  readonly #shape: TreeShape;
  readonly #responses: Float64Array;
  readonly #codes: Uint16Array;
  /** [cuts + 1]: the histogram. */
  readonly #totals: Float64Array;
  readonly #counts: Int32Array;
  #best = { gain: 0, input: 0, code: 0 };

  constructor(inputs: BinnedInput[], shape: TreeShape) {
    const rows = inputs[0]?.codes.length ?? 0;
    this.#inputs = [...inputs];
    this.#shape = shape;
    this.#responses = new Float64Array(rows);
    this.#codes = new Uint16Array(rows);
    this.#totals = new Float64Array(Math.max(FINE_CUTS, shape.cuts) + 1);
    this.#counts = new Int32Array(Math.max(FINE_CUTS, shape.cuts) + 1);
  }

  /** It reorders `rows`. */
  grow(rows: Int32Array, teacher: Teacher, random: Random): Trees {
    const links: number[] = [];
    const thresholds: number[] = [];
    const leaves: number[] = [];
    const nodes = [{ from: 0, to: rows.length, depth: 0 }];
    for (const { from, to, depth } of nodes) {
      if (depth < this.#shape.depth && this.#findSplit(rows, from, to, teacher, random)) {
        const { column, codes, edges } = this.#inputs[this.#best.input];
        const middle = separate(rows, from, to, codes, this.#best.code);
        links.push(column, nodes.length);
        thresholds.push(edges[this.#best.code - 1]);
        nodes.push({ from, to: middle, depth: depth + 1 }, { from: middle, to, depth: depth + 1 });
      } else {
        links.push(LEAF, leaves.length);
        thresholds.push(0);
        teacher.fillLeaf(rows, from, to, leaves);
      }
    }
    return {
      roots: Int32Array.of(0),
      links: new Int32Array(links),
      thresholds: new Float32Array(thresholds),
      leaves: new Float32Array(leaves),
    };
  }

  #findSplit(rows: Int32Array, from: number, to: number, teacher: Teacher, random: Random): boolean {
    const inputs = this.#inputs;
    if (to - from < 2 * this.#shape.leastLeafRows || inputs.length === 0) return false;
    teacher.respond(rows, from, to, this.#responses, random);
    if (!centre(this.#responses, from, to)) return false;
    this.#best.gain = 0;
    // An input that cannot split the node does not count as tried.
    for (let next = 0, tried = 0; next < inputs.length && tried < this.#shape.inputsTried; next++) {
      const bits = random.uint32();
      const drawn = next + (((bits >>> 16) * (inputs.length - next)) >>> 16);
      const input = inputs[drawn];
      inputs[drawn] = inputs[next];
      inputs[next] = input;
      if (this.#tryInput(next, rows, from, to, this.#shape.cuts, bits & 0xffff)) tried++;
    }
    if (this.#best.gain === 0) return false;
    // The winner of a histogram search is searched again closely, or every sharp step would be smeared.
    if (this.#shape.cuts > 1)
      this.#tryInput(this.#best.input, rows, from, to, Math.min(FINE_CUTS, 2 * (to - from)), random.uint32() & 0xffff);
    return true;
  }

  /** @param offset 16 random bits, which place the thresholds */
  #tryInput(input: number, rows: Int32Array, from: number, to: number, cuts: number, offset: number): boolean {
    const all = this.#inputs[input].codes;
    const codes = this.#codes;
    let lowest = 0xffff;
    let highest = 0;
    for (let index = from; index < to; index++) {
      const code = all[rows[index]];
      codes[index] = code;
      // The least and the greatest, with no branch to mispredict.
      lowest += (code - lowest) & ((code - lowest) >> 31);
      highest -= (highest - code) & ((highest - code) >> 31);
    }
    const range = highest - lowest;
    if (range === 0) return false;
    if (range === 1 || cuts === 1) return this.#tryCut(input, from, to, lowest + 1 + ((offset * range) >> 16));
    return this.#tryCuts(input, from, to, { lowest, range, offset, cuts: Math.min(cuts, range) });
  }

  /** One threshold needs no histogram, so its sums stay in registers. */
  #tryCut(input: number, from: number, to: number, code: number): boolean {
    const codes = this.#codes;
    const responses = this.#responses;
    let total = 0;
    let count = 0;
    for (let index = from; index < to; index++) {
      const isBelow = (codes[index] - code) >>> 31;
      total += isBelow * responses[index];
      count += isBelow;
    }
    const gain = this.#gain(total, count, to - from - count);
    if (gain > this.#best.gain) this.#best = { gain, input, code };
    return gain >= 0;
  }

  #tryCuts(input: number, from: number, to: number, { lowest, range, offset, cuts }: Grid): boolean {
    const codes = this.#codes;
    const responses = this.#responses;
    const totals = this.#totals;
    const counts = this.#counts;
    // In fixed point, so that a cell's first code can be found again exactly.
    const slope = Math.ceil((cuts << 16) / range) | 0;
    const start = Math.min(offset, 0x10000 - range) | 0;
    for (let cell = 0; cell <= cuts; cell++) totals[cell] = counts[cell] = 0;
    for (let index = from; index < to; index++) {
      const cell = (Math.imul(codes[index] - lowest, slope) + start) >> 16;
      totals[cell] += responses[index];
      counts[cell]++;
    }
    let bestGain = -1;
    let bestCut = 0;
    for (let cut = 1, total = 0, count = 0; cut <= cuts; cut++) {
      total += totals[cut - 1];
      count += counts[cut - 1];
      const gain = this.#gain(total, count, to - from - count);
      if (gain <= bestGain) continue;
      bestGain = gain;
      bestCut = cut;
    }
    if (bestGain > this.#best.gain) {
      this.#best = { gain: bestGain, input, code: lowest + Math.ceil(((bestCut << 16) - start) / slope) };
    }
    return bestGain >= 0;
  }

  /** The fall in squared error when centred responses sum to `total` on one side, or -1 if a side is too small. */
  #gain(total: number, below: number, above: number): number {
    const { leastLeafRows, ridge } = this.#shape;
    if (below < leastLeafRows || above < leastLeafRows) return -1;
    return (total * total * (below + above + 2 * ridge)) / ((below + ridge) * (above + ridge));
  }
}

/** Subtracts the mean of a range, and says whether its values differ. */
function centre(values: Float64Array, from: number, to: number): boolean {
  let total = 0;
  let differ = false;
  for (let index = from; index < to; index++) {
    total += values[index];
    differ ||= values[index] !== values[from];
  }
  const mean = total / (to - from);
  for (let index = from; index < to; index++) values[index] -= mean;
  return differ;
}

/** Moves the rows with a lower code to the front of the range, and returns where the others begin. */
function separate(rows: Int32Array, from: number, to: number, codes: Uint16Array, code: number): number {
  let middle = from;
  for (let index = from; index < to; index++) {
    // Always swapping avoids a branch that cannot be predicted.
    const row = rows[index];
    rows[index] = rows[middle];
    rows[middle] = row;
    middle += (codes[row] - code) >>> 31;
  }
  return middle;
}
