/** Knoblauch, "Optimization-centric Generalizations of Bayesian Inference", chapters 5 and 6. */
import { GVI_DEFAULTS, type GviBnnOptions } from '../../../shared/contracts/methods/mean-field.ts';
import { tf } from '../../engine/tensorflow.ts';
import { priorVariances } from '../../networks/priors.ts';
import type { Method } from '../contract.ts';
import { divergenceOf, widestStd } from '../variational/divergences.ts';
import { rowLosses } from '../variational/losses.ts';
import { fitMeanField, type MeanFieldRule } from '../variational/mean-field-training.ts';
import { setUpNetwork } from '../variational/network.ts';

/** Of the width at which a divergence becomes infinite. */
const SAFE_SHARE = 0.99;

export const gviBnn: Method<GviBnnOptions> = async (problem, options, context) => {
  const {
    loss,
    divergence,
    lossPower = GVI_DEFAULTS.lossPower,
    divergenceOrder = GVI_DEFAULTS.divergenceOrder,
  } = options;
  const network = setUpNetwork(problem, options, context);
  const priorStds = priorVariances(options.prior, network).map(Math.sqrt);
  const widest = SAFE_SHARE * widestStd(divergence, divergenceOrder);
  const rule: MeanFieldRule = {
    divergence: (posterior) => divergenceOf(divergence, divergenceOrder)(posterior, tf.tensor(priorStds)),
    figures: (logLikelihoods, { parameters }) => ({
      loss: rowLosses(loss, lossPower, logLikelihoods, parameters),
      ...(loss !== 'nll' && { weight: tf.exp(tf.mul(logLikelihoods, lossPower - 1)) }),
    }),
    largestLogStd: Number.isFinite(widest) ? priorStds.map((std) => Math.log(widest * std)) : undefined,
    evidenceType: loss === 'nll' && divergence === 'kl' ? 'lower-bound' : 'generalised',
  };
  return fitMeanField(network, rule, options, context);
};
