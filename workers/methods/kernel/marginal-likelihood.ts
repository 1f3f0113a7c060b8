import { dot, gram, logDeterminant, multiplyTransposed, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import { type Evaluated, minimise, type Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { clamp, mean, sum } from '../../numeric/statistics.ts';
import type { Inputs } from '../contract.ts';
import { takeInputs } from '../cross-fitting/lesson.ts';
import { distances, factorise, type Kernel, type Points, precisionRoot, toPoints } from './matern.ts';
import { partition } from './partition.ts';

/** Rows, and for each output its value in each row. */
export interface Sample {
  inputs: Inputs;
  responses: Float64Array[];
}

export interface Search {
  /** The likelihood is the product over up to `blocks` blocks of neighbours, each with up to `blockRows` rows. */
  blocks: number;
  blockRows: number;
  evaluations: number;
  /** For a solver of low precision: the share of each amplitude that the noise must be at least. */
  noiseShares?: number[];
}

/** A first search on this many random rows finds the distance by which neighbours are then chosen. */
const PILOT_ROWS = 200;
/** With this many rows for each input, the prior lets a length scale differ from the rest by a factor of about e. */
const ROWS_FOR_A_LENGTH_SCALE = 30;
const LOG_VARIANCE_PRIOR = { mean: -1, std: 3 };
const LOG_RELEVANCE_STD = 1.5;

export function takeSample({ inputs, responses }: Sample, rows: Int32Array): Sample {
  return { inputs: takeInputs(inputs, rows), responses: responses.map((response) => takeRows(response, 1, rows)) };
}

/** The kernel with the greatest marginal likelihood, under a weak prior. */
export function* chooseKernel(whole: Sample, leastNoise: number, search: Search, random: Random): Work<Kernel> {
  const sample = takeSample(whole, yield* distinctRows(whole));
  const { rows, width } = sample.inputs;
  const { noiseShares } = search;
  const climb = (blocks: Sample[], start: Float64Array): Work<Float64Array> =>
    minimise((point) => negativeLogPosterior(point, blocks, leastNoise, noiseShares), start, {
      evaluations: search.evaluations,
      tolerance: 0.02 + 1e-4 * blocks.length * blocks[0].inputs.rows,
    });
  const start = Float64Array.from([...new Array<number>(width).fill(usualLogRelevance(width)), -3, -1, 0, -2]);
  const pilot = yield* climb([takeSample(sample, drawSubset(random, rows, PILOT_ROWS))], start);
  if (rows <= PILOT_ROWS) return kernelAt(pilot, leastNoise, noiseShares);
  const { blocks } = partition(sample.inputs, kernelAt(pilot, leastNoise, noiseShares), search.blockRows);
  const chosen = [...drawSubset(random, blocks.length, search.blocks)].map((block) =>
    takeSample(sample, blocks[block]),
  );
  return kernelAt(yield* climb(chosen, pilot), leastNoise, noiseShares);
}

/** A row that is repeated, target and all, is taken for a copy. Counting it again would be proof that there is no noise. */
function* distinctRows({ inputs: { rows, width, values }, responses }: Sample): Work<Int32Array> {
  const firstRows = new Map<string, number>();
  for (let row = 0; row < rows; row++) {
    const cells = Buffer.from(values.buffer, values.byteOffset + 4 * row * width, 4 * width);
    const key = `${cells.toString('latin1')} ${responses.map((response) => response[row])}`;
    if (!firstRows.has(key)) firstRows.set(key, row);
    yield 1000 + 100 * responses.length;
  }
  return Int32Array.from(firstRows.values());
}

function usualLogRelevance(width: number): number {
  return -0.5 * Math.log(Math.max(1, width));
}

/** @param point the logarithms of the relevances, of the three amplitudes, and of the noise above its least */
function kernelAt(point: Float64Array, leastNoise: number, noiseShares: number[] = []): Kernel {
  const values = [...point].map(Math.exp);
  return {
    relevances: values.slice(0, -4),
    amplitudes: values.slice(-4, -1),
    noise: leastNoise + dot(noiseShares, values.slice(-4)) + values[values.length - 1],
  };
}

export function* negativeLogPosterior(
  point: Float64Array,
  blocks: Sample[],
  leastNoise: number,
  noiseShares: number[] = [0, 0, 0],
): Work<Evaluated> {
  const kernel = kernelAt(point, leastNoise, noiseShares);
  const width = kernel.relevances.length;
  const noiseTerms = noiseShares.map((share, term) => share * kernel.amplitudes[term]);
  noiseTerms.push(kernel.noise - leastNoise - sum(noiseTerms));
  const total = negativeLogPrior(
    point,
    blocks.reduce((rows, { inputs }) => rows + inputs.rows, 0),
  );
  for (const { inputs, responses } of blocks) {
    const points = toPoints(inputs, kernel);
    const factor = yield* factorise(kernel, points);
    if (!factor) return { ...total, value: Number.POSITIVE_INFINITY };
    const root = yield* precisionRoot(factor, points.rows);
    // The derivative by each covariance, twice over: Σ (K⁻¹ - α αᵀ), with α = K⁻¹ y for each output y.
    const sensitivity = gram(root, points.rows, 'upper');
    for (let index = 0; index < sensitivity.length; index++) sensitivity[index] *= responses.length;
    for (const response of responses) {
      const weights = multiplyVector(root, multiplyTransposed(root, response));
      total.value += 0.5 * (dot(weights, response) + logDeterminant(factor, points.rows));
      subtractOuterProduct(sensitivity, weights);
      yield points.rows ** 2 * (3 + points.rows / 8 / responses.length);
    }
    for (let row = 0; row < points.rows; row++) {
      addRowGradient(kernel, points, row, rowOf(sensitivity, points.rows, row), total.gradient);
      for (const [term, noise] of noiseTerms.entries()) {
        total.gradient[width + term] += 0.5 * sensitivity[row * (points.rows + 1)] * noise;
      }
      if (row % 64 === 0) yield 64 * row * (2 * points.width + 20);
    }
  }
  return total;
}

/** Only in the lower triangle. */
function subtractOuterProduct(matrix: Float64Array, vector: Float64Array): void {
  for (let row = 0; row < vector.length; row++) {
    for (let column = 0; column <= row; column++) matrix[row * vector.length + column] -= vector[row] * vector[column];
  }
}

/** Adds the terms of the pairs that a row makes with itself and the rows before it. */
function addRowGradient(
  kernel: Kernel,
  points: Points,
  row: number,
  sensitivity: Float64Array,
  gradient: Float64Array,
): void {
  const { width, values } = points;
  const [rough, middle, smooth] = kernel.amplitudes;
  const point = rowOf(values, width, row);
  const apart = distances(points, point, new Float64Array(row + 1));
  for (let other = 0; other <= row; other++) {
    const r = apart[other];
    const weight = (other === row ? 0.5 : 1) * sensitivity[other] * Math.exp(-r);
    gradient[width] += weight * rough;
    gradient[width + 1] += weight * middle * (1 + r);
    gradient[width + 2] += weight * smooth * (1 + r + (r * r) / 3);
    if (r === 0) continue;
    const slope = weight * (rough / r + middle + (smooth * (1 + r)) / 3);
    for (let column = 0; column < width; column++) {
      const difference = values[other * width + column] - point[column];
      gradient[column] -= slope * difference * difference;
    }
  }
}

/** With few rows for each input, the relevances are held close together, or they would fit the noise. */
function negativeLogPrior(point: Float64Array, rows: number): Evaluated {
  const width = point.length - 4;
  const common = mean(point.subarray(0, width));
  const spread = clamp(rows / (ROWS_FOR_A_LENGTH_SCALE * width), 0.1, 2);
  const shift = (common - usualLogRelevance(width)) / LOG_RELEVANCE_STD;
  let value = width > 0 ? 0.5 * shift * shift : 0;
  const gradient = point.map((own, index) => {
    const [centre, std] = index < width ? [common, spread] : [LOG_VARIANCE_PRIOR.mean, LOG_VARIANCE_PRIOR.std];
    value += 0.5 * ((own - centre) / std) ** 2;
    return (own - centre) / std ** 2 + (index < width ? shift / (LOG_RELEVANCE_STD * width) : 0);
  });
  return { value, gradient };
}
