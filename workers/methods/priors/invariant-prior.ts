/**
 * The prior nearest to a base prior whose networks ignore a perturbation: Nalisnick, "On Priors for Bayesian Neural
 * Networks", chapter 6. The thesis has a flat base, under which any weight that changes nothing would spread for ever.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { type InvariantPriorOptions, invariantDraws } from '../../../shared/contracts/methods/learnt-priors.ts';
import { logSoftmax } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import { drawFromMixture, type GaussianMixture } from '../../networks/gaussian-mixture.ts';
import { priorVariances } from '../../networks/priors.ts';
import { mean } from '../../numeric/statistics.ts';
import { workOfUpdate } from '../../particles/pace.ts';
import { standardLogDensity } from '../autoencoders/gaussian.ts';
import type { MethodContext } from '../contract.ts';
import { runLoop, type Variate } from '../variational/loop.ts';
import { drawRows, variate, workloadOf } from '../variational/variates.ts';
import { type Ascent, ascend, drawMany, type Goal } from './ascent.ts';
import { type Family, implicitFamily, mixtureFamily } from './families.ts';
import { FITTED_DRAWS, fitMixture } from './fit-mixture.ts';
import type { Perturb } from './perturbations.ts';
import type { Untrained } from './subjects.ts';

export interface Invariance extends Untrained {
  perturb: Perturb;
}

export interface InvariantPrior extends Omit<Ascent, 'parameters'> {
  mixture: GaussianMixture;
  sensitivity: { before: number; after: number };
}

type Options = Omit<InvariantPriorOptions, 'perturbation'>;
type Batching = Pick<Options, 'batchSize' | 'copies' | 'noiseStd'>;

/** A sensitivity is measured on this many batches, each with this many networks. */
const MEASURED = { batches: 50, draws: 8 };

export async function learnInvariantPrior(
  invariance: Invariance,
  options: InvariantPriorOptions,
  context: MethodContext,
): Promise<InvariantPrior> {
  const { weightCount } = invariance.architecture;
  const staged = (name: string, share: number): MethodContext => ({
    ...context,
    driver: context.driver.stage(name, share),
  });
  const baseStds = priorVariances(options.basePrior, invariance.architecture).map(Math.sqrt);
  const base = { logShares: Float32Array.of(0), means: new Float32Array(weightCount), logStds: baseStds.map(Math.log) };
  const before = await measureSensitivity(invariance, base, options, staged('before', 0.03));
  // The best even shrinkage of a linear model. From the base itself, Adam would long remember its first huge gradients.
  const spread = 1 / Math.sqrt(1 + (2 * options.invarianceWeight * before) / weightCount);
  const family = familyOf(weightCount, spread, options);
  const goal = goalOf(invariance, family, baseStds, options);
  const { parameters, objective, trace } = await ascend(family, goal, options, staged('prior', 0.94));
  const relative =
    family.mixture?.(parameters) ??
    fitMixture(await drawMany(family, parameters, FITTED_DRAWS, context), weightCount, options.components);
  const mixture = {
    logShares: relative.logShares,
    means: relative.means.map((centre, place) => centre * baseStds[place % weightCount]),
    logStds: relative.logStds.map((logStd, place) => logStd + Math.log(baseStds[place % weightCount])),
  };
  const after = await measureSensitivity(invariance, mixture, options, staged('after', 0.03));
  return { mixture, objective, trace, sensitivity: { before, after } };
}

function familyOf(dimension: number, spread: number, options: InvariantPriorOptions): Family {
  if (options.family === 'implicit') return implicitFamily(dimension, invariantDraws(options), spread);
  return mixtureFamily(
    dimension,
    options.family === 'mixture' ? options.components : 1,
    invariantDraws(options),
    spread,
  );
}

/** -KL(prior ‖ base) - γ × sensitivity. The family's points are weights in units of the base's deviations. */
function goalOf(invariance: Invariance, family: Family, baseStds: Float32Array, options: Options): Goal {
  return {
    variates: { rows: pairedRows(invariance, options) },
    work: workOfUpdate(invariance.architecture, family.draws, options.batchSize * (1 + options.copies)),
    objective({ points, shares }, { rows }, parameters): Tensor {
      const logRatios = tf.sub(family.logDensities(parameters, points), standardLogDensity(points));
      const changes = sensitivities(invariance, tf.mul(points, tf.tensor(baseStds)), rows, options);
      return tf.neg(tf.sum(tf.mul(shares, tf.add(logRatios, tf.mul(changes, options.invarianceWeight)))));
    },
  };
}

/** A batch of rows, followed by each perturbed copy of it. */
function pairedRows({ inputs, perturb }: Invariance, { batchSize, copies }: Batching): Variate {
  const { width } = inputs;
  const clean = batchSize * width;
  return variate([1, (1 + copies) * batchSize, width], (into, random) => {
    drawRows(inputs, into.subarray(0, clean), random);
    for (let start = clean; start < into.length; start += width)
      perturb(into.subarray(start % clean, (start % clean) + width), into.subarray(start, start + width), random);
  });
}

/** [draws]: the mean KL divergence of the prediction for a perturbed row from that for the row itself. */
function sensitivities(network: Untrained, weights: Tensor, rows: Tensor, batching: Batching): Tensor {
  const { batchSize, copies, noiseStd } = batching;
  const answers = network.architecture.forward(weights, rows);
  const read = network.isClassifier ? logSoftmax(answers, 1) : tf.div(answers, noiseStd);
  const [clean, perturbed] = tf.split(tf.reshape(read, [-1, network.outputs, 1 + copies, batchSize]), [1, copies], 2);
  const gaps = tf.sub(clean, perturbed);
  const terms = network.isClassifier ? tf.mul(tf.exp(clean), gaps) : tf.mul(tf.square(gaps), 0.5);
  return tf.mean(tf.sum(terms, 1), [1, 2]);
}

export async function measureSensitivity(
  invariance: Invariance,
  prior: GaussianMixture,
  batching: Batching,
  context: MethodContext,
): Promise<number> {
  const { architecture } = invariance;
  const weights = variate([MEASURED.draws, architecture.weightCount], (into, random) =>
    into.set(drawFromMixture(prior, MEASURED.draws, random)),
  );
  const { losses } = await runLoop<never>(
    workloadOf(MEASURED.batches, workOfUpdate(architecture, MEASURED.draws, batching.batchSize)),
    {
      start: () => ({}),
      variates: { weights, rows: pairedRows(invariance, batching) },
      update: (_, { variates }) => ({
        state: {},
        loss: tf.mean(sensitivities(invariance, variates.weights, variates.rows, batching)),
      }),
    },
    context,
  );
  return Math.max(0, mean(losses));
}
