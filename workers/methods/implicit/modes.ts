/** What a search for modes tells a sampler, and what it can tell of the draws: scores are blind to a mode's mass. */
import type { Density } from '../../numeric/density.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { gram, rowOf } from '../../numeric/linear-algebra.ts';
import { argMax } from '../../numeric/statistics.ts';
import type { Mode } from '../sampling/frame/fit.ts';
import { isDiagonal, logVolume, squaredDistance } from '../sampling/frame/frame.ts';
import { normalisedWeights } from '../sampling/weights.ts';

const MOST_JUDGED = 2000;
/** The mass that may be in the wrong mode, and between the modes. */
const MOST_MISPLACED = 0.1;
const MOST_STRAYS = 0.02;

/** The least variance of any mode in any direction. */
export function narrowestVariance(modes: Mode[]): number {
  const variances = modes.map((mode) => {
    const size = mode.centre.length;
    return isDiagonal(mode)
      ? Math.min(...mode.factor) ** 2
      : symmetricEigen(gram(mode.factor, size), size).values[size - 1];
  });
  return Math.max(1e-12, Math.min(...variances));
}

/** @param heights the log density at each of the points */
export function modeWarnings(density: Density, modes: Mode[], points: Float64Array, heights: Float64Array): string[] {
  if (modes.length < 2) return [];
  const { dimension } = density;
  const count = Math.min(MOST_JUDGED, heights.length);
  const shares = sharesOf(modes, points.subarray(0, count * dimension));
  const gaps = shares.map((share, mode) => Math.max(0, modes[mode].share - share));
  const misplaced = gaps.reduce((total, gap) => total + gap);
  const isLost = modes.some(({ share }, mode) => share * count > 20 && shares[mode] < share / 4);
  // A Gaussian's draw is this far under its peak less than once in a thousand times.
  const depth = dimension / 2 + 3 * Math.sqrt(dimension) + 3;
  const floor = Math.min(...modes.map(({ centre }) => density.logDensity(centre))) - depth;
  const strays = heights.filter((height) => height < floor).length / heights.length;
  const worst = argMax(gaps);
  const warnings = [
    (isLost || misplaced > MOST_MISPLACED + Math.sqrt(modes.length / count)) &&
      `The density has ${modes.length} modes, and the draws may weigh them wrongly: one has ${percent(shares[worst])} of ` +
        `them, and its peak suggests ${percent(modes[worst].share)}. Check with "stein-is".`,
    strays > MOST_STRAYS &&
      `${percent(strays)} of the draws lie far below every one of the ${modes.length} modes, most likely between them. ` +
        'Raise "options.steps", or check with "stein-is".',
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

/** Each point is divided among the modes by their responsibility for it. */
function sharesOf(modes: Mode[], points: Float64Array): Float64Array {
  const dimension = modes[0].centre.length;
  const count = points.length / dimension;
  const peaks = Float64Array.from(modes, (mode) => Math.log(mode.share) - logVolume(mode));
  const shares = new Float64Array(modes.length);
  for (let row = 0; row < count; row++) {
    const point = rowOf(points, dimension, row);
    const parts = normalisedWeights(peaks.map((peak, mode) => peak - squaredDistance(modes[mode], point) / 2));
    for (const [mode, part] of parts.entries()) shares[mode] += part / count;
  }
  return shares;
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
