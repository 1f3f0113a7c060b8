/**
 * Prior-contrastive training. The generator's cost is log r - log p(z, x), which is minus the log likelihood when the
 * reference r is the prior. With T = log q - log r added, its mean is minus the ELBO whatever r is.
 */
import { type ContestOptions, DEFAULT_ROUNDS } from '../../../shared/contracts/methods/contrastive.ts';
import type { Density } from '../../numeric/density.ts';
import { dot } from '../../numeric/linear-algebra.ts';
import type { Driver } from '../contract.ts';
import type { Compile } from '../implicit/rounds.ts';
import { usableLogDensity } from '../sampling/frame/frame.ts';
import { type Contest, runContest } from './contest.ts';
import type { Trained } from './drawing.ts';
import { besideConditions, compileGenerator } from './generator.ts';
import { type Moments, type Reference, track } from './references.ts';

export interface PriorProblem {
  /** The whitened posterior of each observation. */
  densities: Density[];
  /** [observations, width] */
  conditions: Float32Array;
  reference: Reference;
}

/** For each dimension. One draw against a wall of the density would otherwise stall Adam for hundreds of updates. */
const LARGEST_SQUARED_SLOPE = 1e4;

export async function fitPriorContrast(
  problem: PriorProblem,
  options: ContestOptions,
  { compile, driver }: { compile: Compile; driver: Driver },
): Promise<Trained & { contrastLoss: number }> {
  const { densities, conditions, reference } = problem;
  const [{ dimension, operations }] = densities;
  const shape = { dimension, width: conditions.length / densities.length, hidden: options.hidden };
  const generate = compileGenerator(shape, compile);
  const length = densities.length * dimension;
  const contest: Contest<Moments> = {
    shape,
    generate,
    conditions,
    cases: densities.length,
    rounds: options.steps ?? DEFAULT_ROUNDS,
    operations: options.batchSize * (operations + reference.operations),
    remember: () => ({ means: new Float64Array(length), variances: new Float64Array(length).fill(1) }),
    reference: (cases, moments, random) =>
      besideConditions(reference.draw(cases, moments, random), conditions, shape.width, cases),
    slopes: (points, cases, moments) => slopesAt(problem, points, cases, moments),
  };
  const { weights, loss } = await runContest(contest, options, compile, driver);
  return { shape, weights, generate, contrastLoss: loss };
}

function slopesAt(
  { densities, reference }: PriorProblem,
  points: Float32Array,
  cases: Int32Array,
  moments: Moments,
): Float32Array {
  const [{ dimension }] = densities;
  const [point, score, slope] = Array.from({ length: 3 }, () => new Float64Array(dimension));
  const slopes = new Float32Array(points.length);
  for (let row = 0; row < cases.length; row++) {
    point.set(points.subarray(row * dimension, (row + 1) * dimension));
    const isUsable = Number.isFinite(usableLogDensity(densities[cases[row]], point, score));
    if (isUsable) reference.score(point, cases[row], moments, slope);
    // A point with no density is drawn back towards the centre.
    for (let axis = 0; axis < dimension; axis++) slope[axis] = isUsable ? slope[axis] - score[axis] : point[axis];
    const shrinkage = Math.min(1, Math.sqrt((LARGEST_SQUARED_SLOPE * dimension) / dot(slope, slope)));
    for (let axis = 0; axis < dimension; axis++) slopes[row * dimension + axis] = shrinkage * slope[axis];
    track(moments, point, cases[row]);
  }
  return slopes;
}
