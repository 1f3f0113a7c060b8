/** Constraints such as x and x² can be nearly collinear. Combinations of them that are not can each be met on its own. */
import { CredenceError } from '../../../shared/errors.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { dot, gram, multiplyVector } from '../../numeric/linear-algebra.ts';
import { concatenate } from '../../numeric/rows.ts';
import { mean, variance } from '../../numeric/statistics.ts';

/** An eigenvalue of the gaps' correlations under this marks a constraint that the others imply. */
const REDUNDANT = 1e-12;

export interface Decorrelated {
  mixing: Float64Array;
  /** The means of the combinations. */
  residuals: Float64Array;
  /** The largest mean of any one gap, in its standard deviations. */
  miss: number;
}

/** @param rows the gaps at each point */
export function decorrelate(rows: Float64Array[]): Decorrelated {
  const size = rows[0].length;
  const usable = rows.filter((gaps) => gaps.every(Number.isFinite));
  const columns = Array.from({ length: size }, (_, term) => Float64Array.from(usable, (gaps) => gaps[term]));
  const means = Float64Array.from(columns, mean);
  const spreads = columns.map((column) => Math.sqrt(variance(column)) || 1);
  if (!Number.isFinite(dot(means, spreads))) throw notFinite();
  const scaled = columns.map((column, term) => column.map((gap) => (gap - means[term]) / spreads[term]));
  const { values, vectors } = symmetricEigen(gram(concatenate(scaled), size), size);
  const mixing = vectors.map((entry, index) => {
    const spread = values[Math.floor(index / size)] / usable.length;
    return spread > REDUNDANT ? entry / Math.sqrt(spread) / spreads[index % size] : 0;
  });
  const miss = Math.max(...means.map((gap, term) => Math.abs(gap) / spreads[term]));
  return { mixing, residuals: multiplyVector(mixing, means), miss };
}

function notFinite(): CredenceError {
  return new CredenceError(
    'invalid-data',
    'The constrained quantities are not finite numbers. Declare each parameter with the bounds that they need, and check ' +
      'that the constraints limit its spread.',
  );
}
