/** Knoblauch, "Optimization-centric Generalizations of Bayesian Inference", chapters 5 and 6. */
import {
  GVI_DEFAULTS,
  type GviBnnOptions,
  isMultiplied,
  weightsRefusal,
} from '../../../shared/contracts/methods/mean-field.ts';
import { CredenceError } from '../../../shared/errors.ts';
import { tf } from '../../engine/tensorflow.ts';
import { priorVariances } from '../../networks/priors.ts';
import { LOG_SQRT_TWO_PI } from '../../numeric/special.ts';
import { sortedQuantile, sum } from '../../numeric/statistics.ts';
import type { Method } from '../contract.ts';
import { divergenceOf, widestStd } from '../variational/divergences.ts';
import { rowLosses } from '../variational/losses.ts';
import { FIRST_LOG_STD, type MeanField } from '../variational/mean-field.ts';
import { fitMeanField, type MeanFieldRule, setUpMeanField } from '../variational/mean-field-training.ts';
import type { SingleNetwork } from '../variational/network.ts';
import type { RowFigures } from '../variational/row-means.ts';

/** Of the width at which a divergence becomes infinite. */
const SAFE_SHARE = 0.99;
/** Of the logarithm of an integral, beyond which the square of its gradient would swamp Adam's sums. */
const LARGEST_LOG_INTEGRAL = 15;

export const gviBnn: Method<GviBnnOptions> = async (problem, options, context) => {
  const network = setUpMeanField(problem, options, context);
  const isPlain = options.loss === 'nll' && options.divergence === 'kl';
  const rule: MeanFieldRule = {
    ...divergenceRule(network, options),
    figures: lossFigures(options),
    evidenceType: isPlain ? 'lower-bound' : 'generalised',
  };
  const fit = await fitMeanField(network, rule, options, context);
  return { ...fit, warnings: [...(fit.warnings ?? []), ...weightWarnings(fit.findings?.rowWeights)] };
};

/** Under either robust loss, a row's gradient is that of its log-likelihood times p^(power - 1). */
function lossFigures({ loss, lossPower = GVI_DEFAULTS.lossPower }: GviBnnOptions): RowFigures {
  return (logLikelihoods, { parameters }) => ({
    loss: rowLosses(loss, lossPower, logLikelihoods, parameters),
    ...(loss !== 'nll' && { weight: tf.exp(tf.mul(logLikelihoods, lossPower - 1)) }),
  });
}

function divergenceRule(network: SingleNetwork, options: GviBnnOptions): MeanFieldRule {
  const { prior, divergence: type, divergenceOrder: order = GVI_DEFAULTS.divergenceOrder } = options;
  const priorStds = priorVariances(prior, network).map(Math.sqrt);
  const refusal = weightsRefusal(type, network.weightCount) ?? (type === 'beta' && volumeRefusal(priorStds, order));
  if (refusal) throw new CredenceError('invalid-data', refusal);
  const divergence = divergenceOf(type, order);
  const widest = SAFE_SHARE * widestStd(type, order);
  const priorLogStds = priorStds.map(Math.log);
  return {
    divergence: (posterior) => divergence(posterior, tf.tensor(priorStds)),
    largestLogStd: Number.isFinite(widest) ? priorLogStds.map((logStd) => logStd + Math.log(widest)) : undefined,
    start(random): Partial<MeanField<Float32Array>> {
      if (!isMultiplied(type)) return { logStd: priorLogStds.map((logStd) => Math.min(logStd, FIRST_LOG_STD)) };
      // Far from the prior, these two overflow or are flat.
      return { mean: priorStds.map((std) => 0.1 * std * random.normal()), logStd: priorLogStds.slice() };
    },
  };
}

/** The beta divergence is as large as ∫ prior^order, which depends on the prior's scale. */
function volumeRefusal(priorStds: Float32Array, order: number): string | undefined {
  const logIntegral = sum(
    priorStds.map((std) => (1 - order) * (Math.log(std) + LOG_SQRT_TWO_PI) - Math.log(order) / 2),
  );
  if (logIntegral <= LARGEST_LOG_INTEGRAL) return undefined;
  return 'The divergence "beta" overflows under this prior. Choose "gamma", or an "options.divergenceOrder" nearer to 1.';
}

function weightWarnings(weights: ArrayLike<number> | undefined): string[] {
  if (!weights) return [];
  const sorted = Float64Array.from(weights).sort();
  if (sortedQuantile(sorted, 0.5) > 0.1 * sortedQuantile(sorted, 1)) return [];
  return ['The robust loss set most rows aside. Lower "options.lossPower", and raise any "options.noiseStd".'];
}
