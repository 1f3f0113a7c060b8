/** Hamiltonian chains over the weights of a linear model or a small network, with every row in every gradient. */
import {
  type AdaptiveHmcTrainingOptions,
  CHAIN_DEFAULTS,
  CHAIN_HIDDEN,
  type FullBatchOptions,
  type NutsTrainingOptions,
} from '../../../shared/contracts/methods/full-batch.ts';
import { priorOf } from '../../networks/priors.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import { concatenate } from '../../numeric/rows.ts';
import { euclideanRecipe } from '../adaptive-hmc/euclidean.ts';
import type { Fit, Method, MethodContext, Problem } from '../contract.ts';
import { runChains } from '../markov/chains.ts';
import type { ChainState, KernelRecipe } from '../markov/contract.ts';
import { nutsRecipe } from '../nuts/kernel.ts';
import { weightDraws } from '../particles/weight-draws.ts';
import { type SingleNetwork, setUpNetwork } from '../variational/network.ts';
import { noiseStds, slopesOf } from '../variational/units.ts';
import { dimensionOf, openPosterior } from './density.ts';
import { review, spreadOver } from './review.ts';

/** An answer costs a forward pass for each. */
const MOST_STORED_DRAWS = 200;
const MOST_SLOPE_DRAWS = 4000;

type Defaults = (typeof CHAIN_DEFAULTS)[keyof typeof CHAIN_DEFAULTS];

export const nuts: Method<NutsTrainingOptions> = (problem, options, context) => {
  const settings = { ...defaultsFor(problem), ...options };
  return trainByChains(problem, settings, nutsRecipe(settings), context);
};

export const adaptiveHmc: Method<AdaptiveHmcTrainingOptions> = (problem, options, context) => {
  const settings = { ...defaultsFor(problem), ...options };
  return trainByChains(problem, settings, euclideanRecipe(settings), context);
};

function defaultsFor({ network }: Problem): Defaults {
  return CHAIN_DEFAULTS[network?.type === 'linear' ? 'linear' : 'mlp'];
}

async function trainByChains<Settings, State extends ChainState>(
  problem: Problem,
  { chains, warmup, draws, prior, noiseStd }: FullBatchOptions & Required<Omit<FullBatchOptions, 'noiseStd'>>,
  recipe: KernelRecipe<Settings, State>,
  context: MethodContext,
): Promise<Fit> {
  const network = setUpNetwork(problem, { noiseStd }, context, { hidden: CHAIN_HIDDEN });
  const target = await openPosterior(network, { prior: priorOf(prior, problem.learntPrior), chains }, context.device);
  const run = await runChains(target, recipe, { chains, warmup, draws }, context).finally(target.dispose);
  const { report, warnings } = await review(network, run, context.device);

  const { model, weightCount } = network;
  const stored = networksOf(network, run.positions, MOST_STORED_DRAWS);
  const noise = noiseStds(network, concatenate(stored.map((weights) => weights.subarray(weightCount))));
  const slopes = (): Float64Array[] =>
    networksOf(network, run.positions, MOST_SLOPE_DRAWS).map((weights) => slopesOf(model, weights));
  return {
    posterior: weightDraws(model, concatenate(stored), new Array(model.head.targets).fill(1)),
    insights: { chains: report, ...(noise && { noiseStd: noise }) },
    findings: problem.network?.type === 'linear' ? { slopes: concatenate(slopes()) } : {},
    warnings: [...network.warnings, ...warnings],
  };
}

/** Up to `most` draws, evenly over all chains, as they are stored: with the noise in them even if it is fixed. */
function networksOf(network: SingleNetwork, positions: Float64Array, most: number): Float32Array[] {
  const dimension = dimensionOf(network);
  const { noise, weightCount } = network;
  return spreadOver(positions.length / dimension, most).map((draw) => {
    const weights = new Float32Array(weightCount + noise.count);
    weights.set(noise.start.subarray(0, noise.count), weightCount);
    weights.set(rowOf(positions, dimension, draw));
    return weights;
  });
}
