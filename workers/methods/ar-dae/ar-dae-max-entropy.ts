/** The widest distribution that meets some constraints on its means, with the program's own density as base measure. */
import type { ArDaeMaxEntropyOptions } from '../../../shared/contracts/methods/neural.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Density } from '../../numeric/density.ts';
import { dot, multiplyTransposed, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import { argMax, mean, variance } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { runWork } from '../cross-fitting/run-work.ts';
import { steinHealth } from '../implicit/health.ts';
import { scoresAt } from '../implicit/slopes.ts';
import type { Sampler, Target } from '../sampling/contract.ts';
import { densityIn, type Frame, outOf } from '../sampling/frame/frame.ts';
import { whiten } from '../sampling/whitening.ts';
import { type Constraints, constraintsOf, gapsOver } from './constraints.ts';
import { type GaussianStart, gaussianStart } from './gaussian-start.ts';
import { type Reward, trainAndDraw } from './generator.ts';

/** For each decorrelated constraint: its multiplier, and the running mean of its gap. */
type Memory = Record<'multipliers' | 'residuals', Float64Array>;

/** The weight of the squared gaps rises from the first to the last. */
const [FIRST_PENALTY, LAST_PENALTY] = [1, 4];
const MULTIPLIER_RATE = 0.03;
const NEWS = 0.3;
/** In standard deviations: of one batch's gap, and of the draws' at the end. */
const [LONGEST_GAP, LARGEST_GOOD_GAP] = [2, 0.1];
const MOST_JUDGED = 10_000;

export const arDaeMaxEntropy: Sampler<ArDaeMaxEntropyOptions> = async (target, options, { driver, device }) => {
  if (!target.stan) throw new CredenceError('invalid-request', '"ar-dae-max-entropy" needs a Stan program. Give one.');
  const { dimension } = target;
  const constraints = constraintsOf(target.stan.model, options);
  const first = await firstFrame(target, options, driver.stage('whitening', 0.05));
  const start = await runWork(driver.stage('start', 0.05), (random) =>
    gaussianStart(target, constraints, first, random),
  );
  const reward = penalised(target, constraints, start);
  const drawn = await trainAndDraw(reward, options, { driver: driver.stage('generator', 0.85), device });

  // At the optimum the draws have this density, so it tests their entropy as the gaps test their means.
  const optimum = tilted(target, constraints, multiplyTransposed(start.mixing, drawn.memory.multipliers));
  const health = await steinHealth(densityIn(start, optimum), drawn.points, driver.stage('health', 0.05));
  const positions = new Float64Array(health.points.length);
  for (let row = 0; row * dimension < positions.length; row++)
    positions.set(outOf(start, rowOf(health.points, dimension, row)), row * dimension);
  const { constraintError, warnings } = judgeGaps(
    constraints,
    positions.subarray(0, MOST_JUDGED * dimension),
    dimension,
  );
  return {
    positions,
    areIndependent: true,
    diagnostics: { constraintError, steinDiscrepancy: health.steinDiscrepancy },
    warnings: [...warnings, ...health.warnings],
  };
};

/** The base measure's own frame if it has one. It is often improper, and the search then starts at unit scale. */
async function firstFrame(target: Target, { scale }: ArDaeMaxEntropyOptions, driver: Driver): Promise<Frame> {
  const gradient = new Float64Array(target.dimension);
  target.logDensity(target.start(driver.random('probe')), gradient);
  const isFlat = gradient.includes(0);
  const fitted = await whiten(target, driver.stage('fit', 1), scale ?? (isFlat ? 1 : undefined));
  const { centre, factor } = fitted.warnings.length > 0 ? await whiten(target, driver.stage('plain', 0), 1) : fitted;
  return { centre, factor };
}

/** The base measure times exp(-weights · gaps). */
function tilted(
  base: Density,
  constraints: Constraints,
  weights: Float64Array,
  see?: (gaps: Float64Array) => void,
): Density {
  const slope = new Float64Array(base.dimension);
  return {
    dimension: base.dimension,
    operations: 2 * base.operations,
    logDensity(position, gradient): number {
      const gaps = constraints.pull(position, weights, slope);
      const height = base.logDensity(position, gradient) - dot(weights, gaps);
      if (!Number.isFinite(height)) return Number.NEGATIVE_INFINITY;
      see?.(gaps);
      for (let axis = 0; gradient && axis < slope.length; axis++) gradient[axis] -= slope[axis];
      return height;
    },
  };
}

/**
 * The augmented Lagrangian. A penalty on one batch's own squared gap would also punish its variance, and so narrow the
 * draws. Here the gap comes from earlier batches, and the multipliers take away what a finite penalty would leave.
 */
function penalised(base: Density, constraints: Constraints, start: GaussianStart): Reward<Memory> {
  const { dimension } = base;
  const size = constraints.names.length;
  return {
    dimension,
    operations: 2 * base.operations + 4 * dimension ** 2,
    start: () => ({ multipliers: start.multipliers.slice(), residuals: new Float64Array(size) }),
    slopes(points, { multipliers, residuals }, progress): Float32Array {
      const penalty = FIRST_PENALTY + (LAST_PENALTY - FIRST_PENALTY) * progress;
      const weights = multipliers.map((multiplier, term) => multiplier + penalty * residuals[term]);
      const means = new Float64Array(size);
      const density = tilted(base, constraints, multiplyTransposed(start.mixing, weights), (gaps) => {
        for (let term = 0; term < size; term++) means[term] += (gaps[term] * dimension) / points.length;
      });
      const slopes = scoresAt(densityIn(start, density), points);
      for (const [term, gap] of multiplyVector(start.mixing, means).entries()) {
        const cut = Math.sign(gap) * Math.min(Math.abs(gap), LONGEST_GAP);
        residuals[term] += NEWS * (cut - residuals[term]);
        multipliers[term] += MULTIPLIER_RATE * (1 - progress) * cut;
      }
      return slopes;
    },
  };
}

function judgeGaps(
  constraints: Constraints,
  positions: Float64Array,
  dimension: number,
): { constraintError: number; warnings: string[] } {
  const rows = gapsOver(constraints, positions, dimension);
  const errors = constraints.names.map((_, term) => {
    const gaps = rows.map((row) => row[term]);
    return Math.abs(mean(gaps)) / (Math.sqrt(variance(gaps)) || 1);
  });
  const worst = argMax(errors);
  const constraintError = errors[worst];
  if (constraintError < LARGEST_GOOD_GAP + 3 / Math.sqrt(rows.length)) return { constraintError, warnings: [] };
  const warning =
    `The draws miss ${constraints.names[worst]} by ${constraintError.toPrecision(2)} standard deviations. ` +
    'Check that some distribution can meet all the constraints, and raise "options.steps".';
  return { constraintError, warnings: [warning] };
}
