/** Lawrence and Azzouzi, "A Variational Bayesian Committee of Neural Networks". */
import { COMMITTEE_UNITS, type VariationalCommitteeOptions } from '../../../shared/contracts/methods/moments.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Device } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { TargetScaling } from '../../networks/target-scaling.ts';
import { argMax, sum } from '../../numeric/statistics.ts';
import { workOfUpdate } from '../../particles/pace.ts';
import type { Method } from '../contract.ts';
import { evaluate } from '../variational/fit.ts';
import { type SingleNetwork, setUpNetwork } from '../variational/network.ts';
import { committee, compileOutputs } from './committee.ts';
import { type CommitteePlan, ofRestart, trainCommittees, weightSquares } from './committee-training.ts';
import type { Gaussians } from './erf-network.ts';
import { informationBound, type Smoothed } from './information.ts';
import {
  boundTerm,
  gaussianTerm,
  meanOf,
  NOISE_HYPERPRIOR,
  type Squares,
  updatePrecision,
  WEIGHT_HYPERPRIOR,
} from './precisions.ts';

/** The moments of a unit cost about this many times its plain value. */
const MOMENT_WORK = 8;

export const variationalCommittee: Method<VariationalCommitteeOptions> = async (problem, options, context) => {
  const network = setUpNetwork(problem, options, context, { hidden: [COMMITTEE_UNITS], mayWarp: false });
  const [{ centre, scale, noiseFloor }] = (network.model.settings.head as { scalings: TargetScaling[] }).scalings;
  const { rows, weightCount, batches, updates, architecture } = network;
  const { restarts, components, learningRate, noiseStd } = options;
  const [units] = network.model.settings.network.hidden;
  const plan: CommitteePlan = {
    ...{ restarts, components, units, weightCount, rows, batches, updates, learningRate },
    workPerUpdate: workOfUpdate(architecture, MOMENT_WORK * restarts * components, batches.size),
    noise: { floor: noiseFloor, fixed: noiseStd && noiseStd / scale },
  };
  const trained = await trainCommittees(plan, context);

  const reviews: Review[] = [];
  for (let restart = 0; restart < restarts; restart++) {
    reviews.push(await review(plan, network, ofRestart(plan, trained, restart), context.device));
  }
  const restartBounds = reviews.map(({ bound }) => bound - rows * Math.log(scale));
  if (!restartBounds.every(Number.isFinite)) {
    throw new CredenceError('diverged', 'Training diverged in its last steps. Try a smaller options.learningRate.');
  }
  const best = argMax(restartBounds);
  const { weights, mutualInformation, priorStd } = reviews[best];
  const settings = { width: batches.width, units, centre, scale, noiseStd: noiseStd ?? scale * reviews[best].noiseStd };
  return {
    posterior: committee(settings, weights),
    insights: {
      evidence: { type: 'lower-bound', value: restartBounds[best] },
      noiseStd: [settings.noiseStd],
      committee: { mutualInformation, priorStd, restartBounds },
    },
    warnings: network.warnings,
  };
};

/** A trained committee, with what all rows say of it. The target is scaled. */
interface Review {
  weights: Gaussians<Float32Array>;
  bound: number;
  mutualInformation: number;
  priorStd: number;
  noiseStd: number;
}

async function review(
  plan: CommitteePlan,
  network: SingleNetwork,
  own: Smoothed<Float32Array>,
  device: Device,
): Promise<Review> {
  const { components, weightCount } = plan;
  const weights = { mean: own.mean, variance: own.logVariance.map(Math.exp) };
  const noise = noisePart(plan, await errorSquares(plan, network, weights, device));
  const squares = weightSquares(plan, own);
  const weightPrecision = updatePrecision(WEIGHT_HYPERPRIOR, squares);
  const mutualInformation = await informationOf(plan, own, device);
  const entropy = (sum(own.logVariance) / components + weightCount * Math.log(2 * Math.PI * Math.E)) / 2;
  const bound = noise.term + boundTerm(squares, weightPrecision, WEIGHT_HYPERPRIOR) + entropy + mutualInformation;
  return { weights, bound, mutualInformation, priorStd: meanOf(weightPrecision) ** -0.5, noiseStd: noise.std };
}

/** The rows' part of the bound, and the root of the noise's expected variance. */
function noisePart({ noise: { fixed, floor } }: CommitteePlan, errors: Squares): { term: number; std: number } {
  if (fixed) return { term: gaussianTerm(errors, fixed ** -2, -2 * Math.log(fixed)), std: fixed };
  const precision = updatePrecision(NOISE_HYPERPRIOR, errors, floor);
  const std = Math.sqrt(precision.rate / (precision.shape - 1));
  return { term: boundTerm(errors, precision, NOISE_HYPERPRIOR), std };
}

async function errorSquares(
  { components, units, rows, batches }: CommitteePlan,
  { problem }: SingleNetwork,
  weights: Gaussians<Float32Array>,
  device: Device,
): Promise<Squares> {
  const outputs = await compileOutputs(weights, { width: batches.width, units }, device);
  const { mean, variance } = await outputs.of(problem.inputs).finally(outputs.dispose);
  const { observed } = batches.examples;
  const total = mean.reduce((all, value, cell) => all + (observed[Math.floor(cell / components)] - value) ** 2, 0);
  return { count: rows, energy: (total + sum(variance)) / (2 * components) };
}

/** The information is never negative, though its bound can be. */
async function informationOf(
  { components }: CommitteePlan,
  own: Smoothed<Float32Array>,
  device: Device,
): Promise<number> {
  if (components === 1) return 0;
  const bound = await evaluate(device, own, (flat) => {
    const shaped = Object.entries(flat).map(([name, values]) => [name, tf.reshape(values, [1, components, -1])]);
    return informationBound(Object.fromEntries(shaped));
  });
  return Math.max(0, bound);
}
