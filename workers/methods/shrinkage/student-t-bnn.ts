/** A Student-t prior and posterior on each weight (Mata, "Bayesian Deep Learning", sections 3.1 and 4.3.1). */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Prior } from '../../../shared/contracts/methods/priors.ts';
import type { StudentTBnnOptions } from '../../../shared/contracts/methods/shrinkage.ts';
import { tf } from '../../engine/tensorflow.ts';
import { type Layout, logPrior } from '../../networks/priors.ts';
import type { Random } from '../../numeric/random.ts';
import { drawGamma, drawStudentT } from '../../numeric/sampling.ts';
import { digamma, logBeta } from '../../numeric/special.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Method } from '../contract.ts';
import { evaluate } from '../variational/fit.ts';
import type { Variate } from '../variational/loop.ts';
import { drawWeights, type MeanField, passFor, startMeanField } from '../variational/mean-field.ts';
import { setUpMeanField } from '../variational/mean-field-training.ts';
import { type Family, maximiseBound, type Summary } from './bound.ts';

/** Its scale falls with the number of inputs. Under a fixed one, many idle inputs would pass the signal off as noise. */
const LINEAR_PRIOR: Prior = { type: 'cauchy' };
const NETWORK_PRIOR: Prior = { type: 'student-t', scale: 0.2, degreesOfFreedom: 1.5 };

/** How many draws of a weight go into the divergence that is reported: for each weight, and for all together. */
const DIVERGENCE_DRAWS = { each: 1000, all: 2 ** 18 };

/** Here `logStd` is the logarithm of a Student-t's scale. */
export const studentTBnn: Method<StudentTBnnOptions> = async (problem, options, context) => {
  const { prior = problem.network?.type === 'linear' ? LINEAR_PRIOR : NETWORK_PRIOR, degreesOfFreedom } = options;
  const network = setUpMeanField(problem, options, context);
  const { weightCount } = network;
  const random = context.driver.random('student-t');
  const drawT = (source: Random): number => drawStudentT(source, degreesOfFreedom);
  const drawLogStretch = (source: Random): number =>
    0.5 * Math.log(degreesOfFreedom / (2 * drawGamma(source, degreesOfFreedom / 2)));
  const pass = passFor(network);
  const family: Family<'mean' | 'logStd'> = {
    start: (source) => startMeanField(network, source),
    variates: {
      ...pass.variates,
      logStretch: pooled(weightCount, drawLogStretch, random),
      standard: pooled(weightCount, drawT, random),
    },
    // A Student-t is a Gaussian that is stretched at random. Given the stretches, a unit's sum can be drawn directly.
    outputs: ({ mean, logStd }, turn) => pass.outputs({ mean, logStd: tf.add(logStd, turn.variates.logStretch) }, turn),
    divergence: (posterior, { variates }) =>
      studentDivergence(posterior, degreesOfFreedom, variates.standard, prior, network),
    async summarise({ mean, logStd }): Promise<Summary> {
      const count = clamp(Math.floor(DIVERGENCE_DRAWS.all / weightCount), 1, DIVERGENCE_DRAWS.each);
      const standard = Float32Array.from({ length: count * weightCount }, () => drawT(random));
      const divergence = await evaluate(context.device, { mean, logStd, standard }, (at) =>
        studentDivergence(at, degreesOfFreedom, tf.reshape(at.standard, [count, weightCount]), prior, network),
      );
      const scales = logStd.map(Math.exp);
      const draw = (source: Random): Float32Array =>
        mean.map((centre, index) => centre + scales[index] * drawT(source));
      return { sampler: { centre: mean, draw }, meanWeights: mean, divergence };
    },
  };
  return maximiseBound(network, family, options, context);
};

/**
 * An estimate of KL(posterior, prior), in which the entropy is exact.
 * @param standard [draws, weightCount], from the standard Student-t of `freedom`
 */
export function studentDivergence(
  posterior: MeanField<Tensor>,
  freedom: number,
  standard: Tensor,
  prior: Prior,
  layout: Layout,
): Tensor {
  const entropy = tf.add(tf.sum(posterior.logStd), layout.weightCount * studentEntropy(freedom));
  return tf.neg(tf.add(entropy, tf.mean(logPrior(prior, layout, drawWeights(posterior, standard)))));
}

function studentEntropy(freedom: number): number {
  const half = freedom / 2;
  return (half + 0.5) * (digamma(half + 0.5) - digamma(half)) + 0.5 * Math.log(freedom) + logBeta(half, 0.5);
}

const WINDOWS = 2 ** 15;

/** A gamma draw for each weight would cost more than the update, so each update takes a random window on one pool. */
function pooled(length: number, draw: (random: Random) => number, random: Random): Variate {
  const pool = Float32Array.from({ length: length + WINDOWS }, () => draw(random));
  return {
    shape: [1, length],
    fill(into: Float32Array, source: Random): void {
      const first = source.integer(WINDOWS);
      into.set(pool.subarray(first, first + length));
    },
  };
}
