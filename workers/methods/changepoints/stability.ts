/** A young segment's belief includes explosive dynamics, and one such path in a thousand would swamp a mean. */
import type { Design } from '../../../shared/contracts/changepoints.ts';
import { dot } from '../../numeric/linear-algebra.ts';

const LARGEST_GROWTH = 10;
const DAMPING = 0.95;

/**
 * Shrinks the lags' coefficients in place, until a disturbance stays bounded for `steps` rows. The levels make up for
 * it, so that the next row's forecast is unchanged.
 * @param coefficients [series, coefficients]
 * @param regressors those of the next row, in the same shape
 */
export function damp(coefficients: number[][], terms: Design['terms'], regressors: number[][], steps: number): void {
  while (explodes(coefficients, terms, steps)) {
    for (const [series, own] of coefficients.entries()) {
      const before = dot(own, regressors[series]);
      const first = own.length - terms[series].length;
      for (const [index, { lag }] of terms[series].entries()) own[first + index] *= DAMPING ** lag;
      own[0] += (before - dot(own, regressors[series])) / regressors[series][0];
    }
  }
}

function explodes(coefficients: number[][], terms: Design['terms'], steps: number): boolean {
  if (terms[0].length === 0) return false;
  const past: number[][] = [];
  for (let step = 0; step < steps; step++) {
    const row = terms.map((own, series) => {
      let at = coefficients[series].length - own.length;
      let total = 0;
      for (const { lag, sources } of own) {
        for (const source of sources) total += coefficients[series][at] * (lag > step ? 1 : past[step - lag][source]);
        at++;
      }
      return total;
    });
    if (row.some((value) => Math.abs(value) > LARGEST_GROWTH)) return true;
    past.push(row);
  }
  return false;
}
