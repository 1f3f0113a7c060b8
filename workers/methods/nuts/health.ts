/** What the columns of a run of `nuts` say of its health. Divergences, R-hat and effective sizes are judged elsewhere. */
import { rowOf } from '../../numeric/linear-algebra.ts';
import { mean, sum, variance } from '../../numeric/statistics.ts';
import type { ChainRun } from '../markov/contract.ts';
import { isDense } from '../markov/metric.ts';
import type { Draws } from '../sampling/contract.ts';
import type { NutsState } from './kernel.ts';

const LEAST_GOOD_EBFMI = 0.3;
/** A few trajectories that are cut short cost nothing that the effective sizes would not show. */
const MOST_SHARE_AT_MAX_DEPTH = 0.01;

export function healthOf(
  { columns, states, gradients }: ChainRun<NutsState>,
  maxDepth: number,
): Required<Pick<Draws, 'diagnostics' | 'warnings'>> {
  const count = columns.energy__.length;
  const maxDepthHits = columns.treedepth__.filter((depth) => depth >= maxDepth).length;
  const fractions = states.map((_, chain) => energyFraction(rowOf(columns.energy__, count / states.length, chain)));
  const minEbfmi = Math.min(...fractions.filter(Number.isFinite));
  const warnings = [
    maxDepthHits > MOST_SHARE_AT_MAX_DEPTH * count &&
      `${maxDepthHits} of ${count} trajectories reached the greatest depth, ${maxDepth}, so the chains move slowly. ` +
        'Check that the model identifies every parameter, or raise "options.warmup" or "options.maxDepth".',
    minEbfmi < LEAST_GOOD_EBFMI &&
      `A chain has an E-BFMI of ${minEbfmi.toFixed(2)}, under ${LEAST_GOOD_EBFMI}: its energy changes too slowly to reach the tails. ` +
        'Give a hierarchical model its non-centred form, or its scales priors with lighter tails.',
  ];
  return {
    diagnostics: {
      acceptance: mean(columns.accept_stat__),
      stepSize: mean(columns.stepsize__),
      gradients: sum(gradients.sampling),
      warmupGradients: sum(gradients.warmup),
      denseChains: states.filter(({ metric, position }) => isDense(metric, position.length)).length,
      maxDepthHits,
      ...(Number.isFinite(minEbfmi) && { minEbfmi }),
    },
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

/** E-BFMI: how far a fresh momentum moves the energy, against how far the energy ranges. */
export function energyFraction(energies: Float64Array): number {
  return mean(energies.subarray(1).map((energy, draw) => (energy - energies[draw]) ** 2)) / variance(energies);
}
