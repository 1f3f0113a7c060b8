/** One network for a problem, with noise that all rows share. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { isGridNetwork } from '../../../shared/contracts/networks.ts';
import { tf } from '../../engine/tensorflow.ts';
import { type Architecture, buildArchitecture } from '../../networks/architecture.ts';
import type { Distribution } from '../../networks/head.ts';
import { type Parameter, withShared } from '../../networks/layers.ts';
import { buildModel, type Model, type ModelSettings } from '../../networks/model.ts';
import type { Random } from '../../numeric/random.ts';
import { workOfUpdate } from '../../particles/pace.ts';
import type { MethodContext, Problem } from '../contract.ts';
import { layerWidths, networkSettings } from '../particles/network-settings.ts';
import { modelFor } from '../particles/set-up.ts';
import { defaultBatchSize, defaultHidden, defaultLearningRate, defaultSteps } from './defaults.ts';
import { batchesOf, type Workload } from './loop.ts';
import { type SharedNoise, shareNoise } from './noise.ts';

export interface NetworkOptions {
  steps?: number;
  batchSize?: number;
  learningRate?: number;
  noiseStd?: number;
}

export interface NetworkChoices {
  /** For a job that names no hidden layers. */
  hidden?: number[];
  /** False keeps a heavy-tailed target on its own scale, so that an output is exactly a mean. */
  mayWarp?: boolean;
}

/** Its weights are those that have a posterior, without the noise and the statistics of batch normalisation. */
export interface SingleNetwork extends Workload {
  problem: Problem;
  /** As it is stored. */
  model: Model;
  /** Without the noise. It has an output for each target or class. */
  architecture: Architecture;
  /** In the order of the weights. */
  parameters: Parameter[];
  weightCount: number;
  outputCount: number;
  rows: number;
  noise: SharedNoise;
  /** At its peak, for Adam. */
  learningRate: number;
  warnings: string[];
  initialWeights(random: Random): Float32Array;
  /** From [draws, weightCount] to a tensor for each parameter. */
  split(weights: Tensor): Tensor[];
  /**
   * As in training, where batch normalisation uses the rows at hand.
   * @param weights [draws, weightCount]
   * @param inputs [1 or draws, rows, width]
   * @returns [draws, outputCount, rows]
   */
  forward(weights: Tensor, inputs: Tensor): Tensor;
  /** @param noise [1 or draws, length of `noise.start`], which is not read when the noise is not learnt */
  distribution(outputs: Tensor, noise: Tensor): Distribution;
  /** [draws, rows], for the scaled targets. */
  logLikelihoods(outputs: Tensor, noise: Tensor, observed: Tensor): Tensor;
}

export function setUpNetwork(
  problem: Problem,
  options: NetworkOptions,
  { driver }: Pick<MethodContext, 'driver'>,
  { hidden = defaultHidden(problem.inputs.rows), mayWarp = true }: NetworkChoices = {},
): SingleNetwork {
  const { rows } = problem.inputs;
  const isGrid = isGridNetwork(problem.network);
  const network = plainSettings(problem, hidden);
  const { model: perRow, examples, warnings } = modelFor(problem, network, mayWarp && options.noiseStd === undefined);
  const { settings, noise } = shareNoise(perRow, options.noiseStd);
  const model = buildModel(settings);
  const outputCount = model.head.outputs - noise.count;
  const architecture = buildArchitecture({ ...network, outputs: outputCount });
  const statistics = 2 * architecture.normalisedChannels;
  const weightCount = architecture.weightCount - statistics;
  const parameters = architecture.parameters.filter(({ role }) => role !== 'statistics');
  const batches = batchesOf(examples, options.batchSize ?? defaultBatchSize(rows, isGrid), driver.random('batches'));

  const padded = (weights: Tensor): Tensor =>
    statistics > 0 ? tf.concat([weights, tf.zeros([weights.shape[0], statistics])], 1) : weights;

  function distribution(outputs: Tensor, learnt: Tensor): Distribution {
    if (noise.count === 0) return model.head.distribution(outputs);
    const shared = noise.isLearnt ? learnt : tf.tensor(noise.start);
    return model.head.distribution(withShared(outputs, tf.reshape(shared, [-1, noise.count, 1])));
  }

  return {
    problem,
    model,
    architecture,
    parameters,
    weightCount,
    outputCount,
    rows,
    noise,
    warnings,
    batches,
    updates: options.steps ?? defaultSteps(rows, isGrid),
    workPerUpdate: workOfUpdate(architecture, 2, batches.size),
    learningRate: options.learningRate ?? defaultLearningRate(layerWidths(network), isGrid),
    initialWeights: (random) => architecture.initialWeights(random).slice(0, weightCount),
    split: (weights) => architecture.split(padded(weights)).slice(0, parameters.length),
    forward: (weights, inputs) => architecture.forwardInTraining(padded(weights), inputs),
    distribution,
    logLikelihoods: (outputs, learnt, observed) => tf.sum(distribution(outputs, learnt).logDensity(observed), 1),
  };
}

/** Gates would give each weight of the first layer a second factor, for which no prior is meant. */
function plainSettings(problem: Problem, hidden: number[]): ModelSettings['network'] {
  const { network = { type: 'mlp' } } = problem;
  const sized = network.type === 'mlp' ? { ...network, hidden: network.hidden ?? hidden } : network;
  const { isGated: _, ...settings } = networkSettings({ ...problem, network: sized });
  return settings;
}
