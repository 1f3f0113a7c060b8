/** Noisy Adam under the hierarchical prior that Mata proposes in "Bayesian Deep Learning". The algorithm is ours. */
import type { HierarchicalNoisyAdamOptions } from '../../../shared/contracts/methods/natural-gradient.ts';
import { PRIOR_DEGREES_OF_FREEDOM, PRIOR_SCALES } from '../../../shared/contracts/methods/priors.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Method } from '../contract.ts';
import { withRelevance } from '../shrinkage/relevance.ts';
import { denseLayers } from '../variational/dense.ts';
import { setUpMeanField } from '../variational/mean-field-training.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { type DiagonalRule, diagonalResult, trainDiagonal } from './diagonal.ts';
import { groupCost, groupsOf, precisionPosterior } from './hyperprior.ts';

export const hierarchicalNoisyAdam: Method<HierarchicalNoisyAdamOptions> = async (problem, options, context) => {
  const network = setUpMeanField(problem, options, context);
  const trained = await trainDiagonal(network, hierarchicalRule(network, options), options, context);
  const { precisions, mean: meanWeights } = trained.state;
  const fit = withRelevance(await diagonalResult(network, trained, options, context), network, meanWeights);
  const priorStds = denseLayers(network).map(({ matrixStart, biasStart }) =>
    Math.sqrt(mean(precisions.subarray(matrixStart, biasStart).map((precision) => 1 / precision))),
  );
  return { ...fit, insights: { ...fit.insights, priorStds } };
};

export function hierarchicalRule(network: SingleNetwork, options: HierarchicalNoisyAdamOptions): DiagonalRule {
  const { scale = PRIOR_SCALES['student-t'], degreesOfFreedom = PRIOR_DEGREES_OF_FREEDOM } = options.prior;
  // A Gaussian whose precision has this distribution is the Student-t of the option.
  const prior = { shape: degreesOfFreedom / 2, rate: (degreesOfFreedom * scale ** 2) / 2 };
  const groups = groupsOf(denseLayers(network), options.grouping);
  return {
    precisions: new Float32Array(network.weightCount).fill(1),
    priorAt: 'mean',
    learnPrior({ mean: means, logStd, precisions, priorCost }, done): void {
      // Any sooner, weights would be pruned before they have grown.
      if (done < options.warmupFraction * network.updates) return;
      let cost = 0;
      for (const group of groups) {
        const squares = group.reduce((total, place) => total + means[place] ** 2 + Math.exp(2 * logStd[place]), 0);
        const posterior = precisionPosterior(prior, group.length, squares);
        for (const place of group) precisions[place] = posterior.shape / posterior.rate;
        cost += groupCost(posterior, prior, group.length);
      }
      priorCost[0] = cost;
    },
  };
}
