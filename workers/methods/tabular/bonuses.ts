/**
 * What a pair earns for being informative (Chakraborty et al., "STEERING: Stein information directed exploration for
 * model-based reinforcement learning"). All arrays are over one pair's outcomes.
 */
import { dot } from '../../numeric/linear-algebra.ts';
import { sum } from '../../numeric/statistics.ts';
import { normalised } from './posterior.ts';

/** The kernel of two labels that differ. That of equal ones is 1. */
export const UNLIKE = 1 / Math.E;

/** The summed variances of a Dirichlet's chances. */
export function varianceBonus(concentrations: Float64Array): number {
  const chances = normalised(concentrations);
  return (1 - dot(chances, chances)) / (sum(concentrations) + 1);
}

/** The posterior mean of the squared Stein discrepancy, under the operator f ↦ E f - f. */
export function gibbsBonus(counts: Float64Array, concentrations: Float64Array): number {
  if (sum(counts) === 0) return 1 - UNLIKE;
  const chances = normalised(concentrations);
  const gaps = normalised(counts).map((share, outcome) => share - chances[outcome]);
  return (1 - UNLIKE) * (dot(gaps, gaps) + varianceBonus(concentrations));
}

/** The squared Stein discrepancy of drawn chances, under the paper's cyclic difference operator, and at most 1. */
export function differenceBonus(counts: Float64Array, chances: Float64Array): number {
  if (sum(counts) === 0) return 1;
  const shares = normalised(counts);
  const terms = shares.map((share, outcome) => {
    const next = (outcome + 1) % shares.length;
    return shares[next] - (share === 0 ? 0 : (share * chances[next]) / chances[outcome]);
  });
  const discrepancy = (1 - UNLIKE) * dot(terms, terms) + UNLIKE * sum(terms) ** 2;
  // A chance that underflows gives NaN, where the discrepancy is huge.
  return Number.isNaN(discrepancy) ? 1 : Math.min(discrepancy, 1);
}
