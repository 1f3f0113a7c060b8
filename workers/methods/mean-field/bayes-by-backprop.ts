/** Blundell, Cornebise, Kavukcuoglu and Wierstra, "Weight Uncertainty in Neural Networks". */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { BayesByBackpropOptions } from '../../../shared/contracts/methods/mean-field.ts';
import { tf } from '../../engine/tensorflow.ts';
import { isGaussian, logPrior, priorOf, priorVariances, type WeightPrior } from '../../networks/priors.ts';
import type { Method } from '../contract.ts';
import { klDivergence } from '../variational/divergences.ts';
import { drawWeights, type MeanField } from '../variational/mean-field.ts';
import { fitMeanField, type MeanFieldRule, setUpMeanField } from '../variational/mean-field-training.ts';
import type { SingleNetwork } from '../variational/network.ts';

export const bayesByBackprop: Method<BayesByBackpropOptions> = async (problem, options, context) => {
  const network = setUpMeanField(problem, options, context);
  return fitMeanField(network, klFrom(priorOf(options.prior, problem.learntPrior), network), options, context);
};

/** In closed form for a Gaussian prior. For another, the entropy is exact and the prior's term is sampled. */
function klFrom(prior: WeightPrior, network: SingleNetwork): MeanFieldRule {
  if (isGaussian(prior)) {
    const stds = priorVariances(prior, network).map(Math.sqrt);
    return { divergence: (posterior) => klDivergence(posterior, tf.tensor(stds)) };
  }
  if (prior.type === 'learnt' && prior.mixture.logShares.length === 1) {
    const { means, logStds } = prior.mixture;
    return {
      divergence: ({ mean, logStd }) =>
        klDivergence({ mean: tf.sub(mean, tf.tensor(means)), logStd }, tf.tensor(logStds.map(Math.exp))),
    };
  }
  return {
    isSampled: true,
    divergence(posterior, normals): Tensor {
      const expectedLogPrior = tf.mean(logPrior(prior, network, drawWeights(posterior, normals)));
      return tf.neg(tf.add(entropy(posterior), expectedLogPrior));
    },
  };
}

function entropy({ logStd }: MeanField<Tensor>): Tensor {
  return tf.add(tf.sum(logStd), 0.5 * logStd.size * Math.log(2 * Math.PI * Math.E));
}
