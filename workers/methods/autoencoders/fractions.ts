/** Three families of posteriors for the fractions of a stick. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logGamma } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import { gaussLegendre } from '../../numeric/quadrature.ts';
import type { Random } from '../../numeric/random.ts';
import { normals } from '../implicit/rounds.ts';
import {
  type Concentrations,
  type FractionFamily,
  type FractionPosterior,
  type Fractions,
  priorLogDensity,
} from './sticks.ts';

const EULER = 0.5772156649015329;
const LEAST_SHAPE = 0.05;
const LEAST_UNIFORM = 1e-6;
/** Below this, 1 - eᵗ is too near 1 for its logarithm to be taken twice in float32. */
const TAIL_FROM = -15;
const RULE = gaussLegendre(16);

export const kumaraswamy: FractionFamily = {
  noisePerFraction: 1,
  noise: logUniforms,
  posterior(raw, prior): FractionPosterior {
    const [a, b] = shapesFrom(raw, prior);
    return {
      draw: (logUniform) => drawKumaraswamy(a, b, logUniform),
      logDensity({ logTaken }): Tensor {
        const powers = tf.add(tf.mul(tf.sub(a, 1), logTaken), tf.mul(tf.sub(b, 1), log1mExp(tf.mul(a, logTaken))));
        return tf.sum(tf.add(tf.log(tf.mul(a, b)), powers), -1);
      },
      divergence: () => tf.sum(kumaraswamyDivergence(a, b, prior), -1),
    };
  },
};

const gaussLogit: FractionFamily = {
  noisePerFraction: 1,
  noise: normals,
  posterior(raw, prior): FractionPosterior {
    const [shift, rawStd] = tf.split(raw, 2, raw.rank - 1);
    const mean = tf.sub(shift, tf.tensor(prior.map(Math.log)));
    const std = positive(rawStd, [1]);
    const logPeak = tf.neg(tf.add(tf.log(std), 0.5 * Math.log(2 * Math.PI)));
    const logSlope = ({ logTaken, logLeft }: Fractions): Tensor => tf.add(logTaken, logLeft);
    return {
      draw: (noise) => fromLogit(tf.add(mean, tf.mul(std, noise))),
      logDensity(fractions): Tensor {
        const score = tf.div(tf.sub(tf.sub(fractions.logTaken, fractions.logLeft), mean), std);
        return tf.sum(tf.sub(tf.sub(logPeak, tf.mul(tf.square(score), 0.5)), logSlope(fractions)), -1);
      },
      divergence: (drawn) =>
        tf.sub(tf.sum(tf.sub(tf.sub(logPeak, 0.5), logSlope(drawn)), -1), priorLogDensity(drawn, prior)),
    };
  },
};

/**
 * G(a) / (G(a) + G(b)), with each Gamma variable drawn by an inverse that holds only for small shapes. So the
 * divergence, which is between Beta distributions, is not that of the draws. Their true density is an asymmetric
 * Laplace one in the logit, which keeps importance sampling exact.
 */
const gammaRatio: FractionFamily = {
  noisePerFraction: 2,
  noise: logUniforms,
  posterior(raw, prior): FractionPosterior {
    const [a, b] = shapesFrom(raw, prior);
    const peak = tf.sub(tf.div(logGamma(tf.add(a, 1)), a), tf.div(logGamma(tf.add(b, 1)), b));
    return {
      draw(noise): Fractions {
        const [first, second] = tf.split(noise, 2, noise.rank - 1);
        return fromLogit(tf.add(peak, tf.sub(tf.div(first, a), tf.div(second, b))));
      },
      logDensity({ logTaken, logLeft }): Tensor {
        const past = tf.sub(tf.sub(logTaken, logLeft), peak);
        const decay = tf.add(tf.mul(b, tf.relu(past)), tf.mul(a, tf.relu(tf.neg(past))));
        const logPeak = tf.log(tf.div(tf.mul(a, b), tf.add(a, b)));
        return tf.sum(tf.sub(tf.sub(logPeak, decay), tf.add(logTaken, logLeft)), -1);
      },
      divergence: () => tf.sum(betaDivergence(a, b, prior), -1),
    };
  },
};

export const FRACTION_FAMILIES = { kumaraswamy, 'gauss-logit': gaussLogit, gamma: gammaRatio };

/** The two shapes of a Kumaraswamy or a Beta distribution. Both are the prior's where `raw` is zero. */
export function shapesFrom(raw: Tensor, prior: Concentrations): Tensor[] {
  const [first, second] = tf.split(raw, 2, raw.rank - 1);
  return [positive(first, [1]), positive(second, prior)];
}

/** E v = b B(1 + 1/a, b) */
export function kumaraswamyMean(a: Tensor, b: Tensor): Fractions {
  const [first, second] = [tf.add(tf.reciprocal(a), 1), tf.add(b, 1)];
  const logMean = tf.sub(tf.add(logGamma(first), logGamma(second)), logGamma(tf.add(first, b)));
  const logTaken = tf.minimum(logMean, -LEAST_UNIFORM);
  return { logTaken, logLeft: log1mExp(logTaken) };
}

/** Of each fraction. The usual series for E log(1 - v) is poor when b is small, so that term is by quadrature. */
export function kumaraswamyDivergence(a: Tensor, b: Tensor, prior: Concentrations): Tensor {
  const concentration = tf.tensor([...prior]);
  const alongNodes = (values: Float64Array): Tensor => tf.tensor([...values], [values.length, ...a.shape.map(() => 1)]);
  const logNodes = alongNodes(RULE.nodes.map(Math.log));
  // Taking log(u) / b away removes the singularity at 0. Its mean is -1 / b.
  const smooth = tf.sub(drawKumaraswamy(a, b, logNodes).logLeft, tf.div(logNodes, b));
  const inverse = tf.reciprocal(b);
  const meanLogLeft = tf.sub(tf.sum(tf.mul(smooth, alongNodes(RULE.weights)), 0), inverse);
  const harmonic = tf.add(digamma(tf.add(b, 1)), EULER);
  const negativeEntropy = tf.add(
    tf.mul(tf.sub(tf.reciprocal(a), 1), harmonic),
    tf.add(tf.log(tf.mul(a, b)), tf.sub(inverse, 1)),
  );
  return tf.sub(negativeEntropy, tf.add(tf.log(concentration), tf.mul(tf.sub(concentration, 1), meanLogLeft)));
}

function betaDivergence(a: Tensor, b: Tensor, prior: Concentrations): Tensor {
  const concentration = tf.tensor([...prior]);
  const total = tf.add(a, b);
  const logBeta = tf.sub(tf.add(logGamma(a), logGamma(b)), logGamma(total));
  const [meanLogTaken, meanLogLeft] = [a, b].map((shape) => tf.sub(digamma(shape), digamma(total)));
  const powers = tf.add(tf.mul(tf.sub(a, 1), meanLogTaken), tf.mul(tf.sub(b, concentration), meanLogLeft));
  return tf.sub(powers, tf.add(logBeta, tf.log(concentration)));
}

/** v = (1 - u^(1/b))^(1/a) */
function drawKumaraswamy(a: Tensor, b: Tensor, logUniform: Tensor): Fractions {
  const exponent = tf.div(logUniform, b);
  const tamed = tf.maximum(exponent, TAIL_FROM);
  const logTaken = tf.div(log1mExp(tamed), a);
  // In the tail, log(1 - v) is the exponent less log a, and so goes on in a straight line.
  return { logTaken, logLeft: tf.add(log1mExp(logTaken), tf.sub(exponent, tamed)) };
}

/** log(1 - eᵗ), for t < 0. */
function log1mExp(t: Tensor): Tensor {
  // Each form gets only the arguments that suit it, so that neither puts a NaN into the gradient.
  const near = tf.log(tf.neg(tf.expm1(tf.clipByValue(t, -Math.LN2, -1e-20))));
  const far = tf.log1p(tf.neg(tf.exp(tf.minimum(t, -Math.LN2))));
  return tf.where(tf.greater(t, -Math.LN2), near, far);
}

/** The asymptotic series at x + 3, brought back by ψ(x + 1) = ψ(x) + 1 / x. */
function digamma(x: Tensor): Tensor {
  const shifted = tf.add(x, 3);
  const inverse = tf.reciprocal(shifted);
  const series = tf.mul(inverse, tf.add(0.5, tf.mul(inverse, tf.sub(1 / 12, tf.div(tf.square(inverse), 120)))));
  return tf.sub(tf.log(shifted), tf.addN([series, ...[0, 1, 2].map((step) => tf.reciprocal(tf.add(x, step)))]));
}

function fromLogit(logit: Tensor): Fractions {
  return { logTaken: tf.neg(tf.softplus(tf.neg(logit))), logLeft: tf.neg(tf.softplus(logit)) };
}

function positive(raw: Tensor, atZero: readonly number[]): Tensor {
  const shifts = atZero.map((value) => value - LEAST_SHAPE + Math.log(-Math.expm1(LEAST_SHAPE - value)));
  return tf.add(tf.softplus(tf.add(raw, tf.tensor(shifts))), LEAST_SHAPE);
}

function logUniforms(random: Random, count: number): Float32Array {
  const noise = new Float32Array(count);
  for (let index = 0; index < count; index++)
    noise[index] = Math.log(LEAST_UNIFORM + (1 - 2 * LEAST_UNIFORM) * random.uniform());
  return noise;
}
