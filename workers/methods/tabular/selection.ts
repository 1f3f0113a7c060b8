/** STEERING's choice of transitions: of each block, the one that adds least to the Stein discrepancy of those kept. */
import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import { argMax, sum } from '../../numeric/statistics.ts';
import { UNLIKE } from './bonuses.ts';
import { meanProcess, type ProcessPosterior } from './posterior.ts';
import type { Observation } from './tallies.ts';

/**
 * The Stein kernel is exp(-Hamming(x, x')) (e_y - q_x)·(e_y' - q_x'), up to a constant. Its first factor is a weighted
 * sum of four indicators, so four running sums of e_y - q_x stand for all that is kept.
 */
const WEIGHTS = [UNLIKE ** 2, UNLIKE * (1 - UNLIKE), UNLIKE * (1 - UNLIKE), (1 - UNLIKE) ** 2];

/** @param kept counts like those of `Tallies`, added to in place */
export function keepLeastDiscrepant(
  kept: Float64Array,
  observations: Observation[],
  posterior: ProcessPosterior,
  blockSize: number,
): void {
  const { states, outcomes, rewards } = posterior;
  const actions = rewards.length / states;
  const { chances } = meanProcess(posterior);
  const totals = [1, states, actions, rewards.length].map((groups) => new Float64Array(groups * outcomes));
  const totalsOf = (pair: number): Float64Array[] =>
    [0, Math.floor(pair / actions), pair % actions, pair].map((group, at) => rowOf(totals[at], outcomes, group));
  const residualOf = ({ pair, outcome }: Observation): Float64Array =>
    rowOf(chances, outcomes, pair).map((chance, at) => Number(at === outcome) - chance);

  function add(pair: number, residual: Float64Array): void {
    for (const total of totalsOf(pair)) for (let at = 0; at < outcomes; at++) total[at] += residual[at];
  }

  function growth(observation: Observation): number {
    const residual = residualOf(observation);
    return (
      dot(residual, residual) +
      2 *
        dot(
          WEIGHTS,
          totalsOf(observation.pair).map((total) => dot(total, residual)),
        )
    );
  }

  for (let pair = 0; pair < rewards.length; pair++) {
    const counts = rowOf(kept, states + 1, pair);
    const count = sum(counts);
    add(
      pair,
      rowOf(chances, outcomes, pair).map((chance, at) => counts[at] - count * chance),
    );
  }
  const candidates = observations.filter(({ outcome }) => outcome !== undefined);
  for (let first = 0; first < candidates.length; first += blockSize) {
    const block = candidates.slice(first, first + blockSize);
    const chosen = block[argMax(block.map((observation) => -growth(observation)))];
    kept[chosen.pair * (states + 1) + (chosen.outcome as number)] += 1;
    add(chosen.pair, residualOf(chosen));
  }
}
