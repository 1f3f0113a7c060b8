/**
 * Han and Liu, "Stein Variational Adaptive Importance Sampling", Algorithm 2. Along the path of SVGD, the squared Stein
 * discrepancy adds up to the divergence of the start from the target, which is what the start's evidence bound lacks.
 */
import type { SteinPathSamplingOptions } from '../../../../shared/contracts/methods/stein.ts';
import type { Work } from '../../../numeric/minimise.ts';
import { mean, variance } from '../../../numeric/statistics.ts';
import { runWork } from '../../cross-fitting/run-work.ts';
import type { Sampler } from '../contract.ts';
import { islandsOf, narrowestVariance } from '../frame/islands.ts';
import { repeat } from '../repeat.ts';
import { whiten } from '../whitening.ts';
import { balanceOf, balanceWarnings, groupsOf } from './balance.ts';
import { pairOperations, squaredDiscrepancy } from './direction.ts';
import { drawFollowers, evidenceOf, logWeightsOf, weightWarnings } from './evidence.ts';
import { asLeaders, type Leaders, makeMove, planMove } from './leaders.ts';
import { EDGE_WARNING, startSwarm } from './swarm.ts';

/** With the integral so far, as [1]. */
type Path = Leaders & { divergence: Float64Array };

const FRESH_DRAWS = 4000;

const ROUGH_WARNING = 'The evidence from "stein-path" is rough. To compare models, use "stein-is".';

export const steinPath: Sampler<SteinPathSamplingOptions> = async (target, options, { driver }) => {
  const { dimension } = target;
  const { particles, steps, bandwidthScale, scale } = options;
  const { density, modes, toPositions, warnings } = await whiten(target, driver.stage('whitening', 0.1), scale);
  // A step that overshoots a narrow mode would count as progress.
  const stepSize = options.stepSize * Math.min(1, narrowestVariance(modes));
  const swarm = await startSwarm(density, modes, particles, driver.stage('start', 0));

  const end = await repeat<Path>(driver.stage('flow', 0.8), {
    updates: steps,
    operations: particles * density.operations + 2 * pairOperations(particles, dimension),
    init: () => ({ ...asLeaders(swarm, stepSize), divergence: new Float64Array(1) }),
    *update(path): Work<Path> {
      const move = planMove(path, dimension, { stepSize, bandwidthScale });
      const gain = move.stepSize * squaredDiscrepancy(move.snapshot, move.direction);
      yield 2 * pairOperations(particles, dimension);
      return { ...(yield* makeMove(density, path, move)), divergence: path.divergence.map((total) => total + gain) };
    },
  });

  const { logWeights } = await runWork(driver.stage('bound', 0.1), function* (random) {
    return { logWeights: yield* logWeightsOf(density, drawFollowers(modes, FRESH_DRAWS, random)) };
  });
  // The path's error is mostly bias, which no rerun would show. Importance sampling has other faults, so it is the judge.
  const check = evidenceOf(logWeights);
  const bound = evidenceBound(logWeights);
  const value = bound.value + end.divergence[0];
  const balance = balanceOf(groupsOf({ ...end, dimension }, islandsOf(modes)));
  return {
    positions: toPositions(end.positions),
    logEvidence: { value, error: Math.hypot(value - check.value, check.error, bound.error) },
    diagnostics: { spreadRatio: mean(balance.spreads), weightEfficiency: check.efficiency },
    warnings: [
      ROUGH_WARNING,
      ...warnings,
      ...weightWarnings(check, FRESH_DRAWS, 'Those are the draws that check the path.'),
      ...balanceWarnings(balance, 'Raise "options.steps" or "options.particles", or use "stein-is".'),
      ...(end.refusals[0] > 0 ? [EDGE_WARNING] : []),
    ],
  };
};

/** For the start as the particles have it: cut off where the target is 0. */
function evidenceBound(logWeights: Float64Array): { value: number; error: number } {
  const inside = logWeights.filter(Number.isFinite);
  const value = mean(inside) + Math.log(inside.length / logWeights.length);
  return { value, error: Math.sqrt(variance(inside) / inside.length) };
}
