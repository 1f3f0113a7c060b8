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
/** In the log density, between all of one chain's draws and all of another's. */
const STRANDED_GAP = 20;

export function healthOf(
  { columns, states, gradients }: ChainRun<NutsState>,
  maxDepth: number,
): Required<Pick<Draws, 'diagnostics' | 'warnings'>> {
  const count = columns.energy__.length;
  const maxDepthHits = columns.treedepth__.filter((depth) => depth >= maxDepth).length;
  const byChain = (column: Float64Array): Float64Array[] =>
    states.map((_, chain) => rowOf(column, count / states.length, chain));
  const minEbfmi = Math.min(
    ...byChain(columns.energy__).map((energies) => energyFraction(energies, states[0].position.length)),
  );
  const warnings = [
    stranding(byChain(columns.lp__)),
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
      repeats: mean(states.map(({ repeats }) => repeats[0])),
      maxDepthHits,
      ...(Number.isFinite(minEbfmi) && { minEbfmi }),
    },
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  };
}

/** R-hat shows such a chain too, but running longer, which is its remedy, would not help. */
function stranding(logDensities: Float64Array[]): string | undefined {
  const sorted = logDensities.map((chain) => chain.toSorted());
  const floor = Math.max(...sorted.map(([lowest]) => lowest));
  const chain = sorted.findIndex((values) => values[values.length - 1] < floor - STRANDED_GAP);
  if (chain < 0) return undefined;
  return (
    `Chain ${chain + 1} stayed where the density is far lower than at another chain's draws, so it may be stuck. ` +
    'Give plausible starting values in "init", or priors that rule that region out.'
  );
}

/**
 * E-BFMI: the mean squared change that a fresh momentum makes in the energy, over the energy's variance. That change is
 * known to be the dimension. Taken from the draws, it would grow with their thinning, and hide a funnel.
 */
function energyFraction(energies: Float64Array, dimension: number): number {
  return dimension / variance(energies);
}
