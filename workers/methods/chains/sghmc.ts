import type { Tensor } from '@tensorflow/tfjs-core';
import { LEAST_STEPS_IN_CYCLE, type SghmcOptions } from '../../../shared/contracts/methods/chains.ts';
import { isGridNetwork } from '../../../shared/contracts/networks.ts';
import { tf } from '../../engine/tensorflow.ts';
import { placeParameters } from '../../networks/layout.ts';
import { buildModel, type Model, meanLogLikelihood } from '../../networks/model.ts';
import { priorOf, unnormalisedLogPrior } from '../../networks/priors.ts';
import { concatenate } from '../../numeric/rows.ts';
import { clamp } from '../../numeric/statistics.ts';
import { Batches } from '../../particles/batches.ts';
import { chooseBlockSize } from '../../particles/blocks.ts';
import { workOfUpdate } from '../../particles/pace.ts';
import { initialParticles } from '../../particles/particle-set.ts';
import { Placement } from '../../particles/placement.ts';
import { withStatistics } from '../../particles/statistics.ts';
import type { Method, Problem } from '../contract.ts';
import { defaultBatchSize, defaultHidden, MANY_ROWS } from '../particles/defaults.ts';
import { layerWidths, networkSettings } from '../particles/network-settings.ts';
import { modelFor } from '../particles/set-up.ts';
import { weightDraws } from '../particles/weight-draws.ts';
import { shareNoise } from '../variational/noise.ts';
import { slopesOf } from '../variational/units.ts';
import { sampleChains, type Target } from './chains.ts';

export const sghmc: Method<SghmcOptions> = async (problem, options, { driver, device, devices = [device] }) => {
  const { particles, noiseStd } = options;
  const prior = priorOf(options.prior, problem.learntPrior);
  const { rows } = problem.inputs;
  const isGrid = isGridNetwork(problem.network);
  // A learnt prior is for a network that has no gates, and no outputs for the noise.
  const isPlain = prior.type === 'learnt';
  const network = { ...networkSettings(withHiddenLayers(problem)), ...(isPlain && { isGated: false }) };
  const { model: free, examples, warnings } = modelFor(problem, network, noiseStd === undefined);
  const { model, noise } = withFixedNoise(isPlain ? buildModel(shareNoise(free).settings) : free, noiseStd);
  const { architecture } = model;

  const batchSize = Math.min(options.batchSize ?? defaultBatchSize(rows, isGrid), rows);
  const blockSize = chooseBlockSize(architecture, batchSize, particles);
  const placement = new Placement({ count: particles, devices: blockSize < particles ? devices : [device], blockSize });
  const ranges = new Array(particles).fill({ first: 0, length: rows });
  const random = driver.random('batches');
  const batches = new Batches(examples, random.permutation(rows), ranges, batchSize, random);
  const target: Target = {
    placement,
    batches,
    weightCount: architecture.weightCount,
    workPerUpdate: workOfUpdate(architecture, particles, batchSize),
    start: (own) => initialParticles(architecture, particles, own),
    logPosterior: (weights, batch) =>
      tf.add(
        tf.mul(meanLogLikelihood(model, noise?.inTensor(weights) ?? weights, batch), rows),
        unnormalisedLogPrior(prior, architecture, weights),
      ),
  };
  const { steps = defaultSteps(rows, isGrid, options.cycles) } = options;
  const { learningRate = defaultLearningRate(layerWidths(network), isGrid) } = options;
  const drawn = await sampleChains(target, { ...options, steps, learningRate }, driver);
  const draws = await withStatistics({ device, model, batches, placement }, noise?.inDraws(drawn) ?? drawn);
  const findings = problem.network?.type === 'linear' ? { slopes: drawnSlopes(model, draws) } : {};
  return { posterior: weightDraws(model, draws, new Array(model.head.targets).fill(1)), findings, warnings };
};

function drawnSlopes(model: Model, draws: Float32Array): Float64Array {
  const { weightCount } = model.architecture;
  const count = draws.length / weightCount;
  return concatenate(Array.from({ length: count }, (_, draw) => slopesOf(model, draws.subarray(draw * weightCount))));
}

/** Chains need many updates, so on a small table their network is smaller than an ensemble's. */
function withHiddenLayers(problem: Problem): Problem {
  const { network = { type: 'mlp' }, inputs } = problem;
  if (network.type !== 'mlp' || network.hidden) return problem;
  return {
    ...problem,
    network: { ...network, hidden: inputs.rows < MANY_ROWS ? [32, 32] : defaultHidden(inputs.rows) },
  };
}

function defaultSteps(rows: number, isGrid: boolean, cycles: number): number {
  const usual = isGrid ? 4000 : 1000 * Math.round(clamp(Math.sqrt(rows) / 4, 8, 40));
  return Math.max(usual, LEAST_STEPS_IN_CYCLE * cycles);
}

function defaultLearningRate(widths: number[], isGrid: boolean): number {
  return isGrid ? 0.005 : Math.min(0.02, 0.64 / Math.max(1, ...widths));
}

/** Puts the noise in its place among the weights, over whatever a chain holds there. */
interface FixedNoise {
  inTensor(weights: Tensor): Tensor;
  inDraws(draws: Float32Array): Float32Array;
}

function withFixedNoise(free: Model, noiseStd?: number): { model: Model; noise?: FixedNoise } {
  if (noiseStd === undefined) return { model: free };
  const { settings, noise } = shareNoise(free, noiseStd);
  const model = buildModel(settings);
  const { weightCount } = model.architecture;
  const [{ start, size }] = placeParameters(model.architecture).filter(({ role }) => role === 'noise');
  const isFree = new Float32Array(weightCount).fill(1).fill(0, start, start + size);
  const fixed = new Float32Array(weightCount);
  fixed.set(noise.start, start);
  return {
    model,
    noise: {
      inTensor: (weights) => tf.add(tf.mul(weights, tf.tensor(isFree)), tf.tensor(fixed)),
      inDraws: (draws) =>
        draws.map((weight, index) => weight * isFree[index % weightCount] + fixed[index % weightCount]),
    },
  };
}
