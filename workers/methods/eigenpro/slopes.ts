/**
 * How much the posterior mean depends on each input. The length scales cannot say: on few rows their prior holds them
 * together, and a straight trend has a long one however steep it is.
 */
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { clamp } from '../../numeric/statistics.ts';
import { distances, type Kernel, type Points, toPoints } from '../kernel/matern.ts';
import type { PathArrays } from './posterior.ts';

/** The rows at which the slope is taken: as many as about a tenth of a second allows, within these bounds. */
const PROBES = { least: 16, most: 128, operations: 1e8 };

/** [width]: the mean square of the slope along each input, summed over the outputs. The rows are in random order. */
export function* squaredSlopes(
  kernel: Kernel,
  { inputs, weights }: Pick<PathArrays, 'inputs' | 'weights'>,
  outputs: number,
): Work<number[]> {
  const { relevances } = kernel;
  const width = relevances.length;
  const rows = inputs.length / width;
  const columns = weights.length / rows;
  const points = toPoints({ rows, width, values: inputs }, kernel);
  const probes = Math.min(
    rows,
    clamp(Math.floor(PROBES.operations / (inputs.length * outputs)), PROBES.least, PROBES.most),
  );
  const squares = new Array<number>(width).fill(0);
  for (let probe = 0; probe < probes; probe++) {
    const point = rowOf(points.values, width, probe);
    const rates = distances(points, point, new Float64Array(rows)).map((r) => slopeOverDistance(kernel, r));
    for (let output = 0; output < outputs; output++) {
      const pulls = rates.map((rate, row) => rate * weights[row * columns + output]);
      for (const [input, slope] of weightedOffsets(points, point, pulls).entries()) {
        squares[input] += (relevances[input] * slope) ** 2 / probes;
      }
      yield 2 * inputs.length + 40 * rows;
    }
  }
  return squares;
}

/** k′(r) / r. At 0 the roughest term has a cusp, whose slopes on either side cancel. */
function slopeOverDistance({ amplitudes: [rough, middle, smooth] }: Kernel, r: number): number {
  return r === 0 ? 0 : -(rough / r + middle + (smooth * (1 + r)) / 3) * Math.exp(-r);
}

/** Σ pull × (point - row) */
function weightedOffsets({ rows, width, values }: Points, point: Float64Array, pulls: Float64Array): Float64Array {
  const total = new Float64Array(width);
  for (let row = 0; row < rows; row++) {
    for (let input = 0; input < width; input++)
      total[input] += pulls[row] * (point[input] - values[row * width + input]);
  }
  return total;
}
