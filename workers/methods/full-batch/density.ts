/** The posterior of a network given all rows, as a density that Markov chains can sample. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device } from '../../engine/device.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { unnormalisedLogPrior, type WeightPrior } from '../../networks/priors.ts';
import { clamp, sum } from '../../numeric/statistics.ts';
import type { Examples } from '../../particles/rows.ts';
import type { ChainTarget } from '../markov/contract.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { inLanes } from './lanes.ts';

/** Of the free outputs behind the noise. With a flat prior, a Student-t's degrees of freedom could drift for ever. */
const NOISE_PRIOR_SCALE = 3;
/** What a call of a program costs beside its arithmetic. */
const OPERATIONS_IN_A_CALL = 5e4;
/** Beyond this many multiplications in a pass, an idle lane wastes more than a shared call saves. */
const MOST_SHARED_WORK = 2e6;

/** A position is the weights, and then the noise if it is learnt. */
export function dimensionOf({ weightCount, noise }: SingleNetwork): number {
  return weightCount + (noise.isLearnt ? noise.count : 0);
}

/** From [lanes, dimension] to the weights and the noise. */
function split({ weightCount, noise }: SingleNetwork, position: Tensor): Tensor[] {
  return noise.isLearnt ? tf.split(position, [weightCount, noise.count], 1) : [position, tf.zeros([1, 1])];
}

/** From [lanes, dimension] to [lanes, rows]. */
export function rowLogLikelihoods(network: SingleNetwork, position: Tensor, examples: Examples): Tensor {
  const [weights, noise] = split(network, position);
  const table = (values: Float32Array): Tensor => tf.tensor(values, [1, examples.rows, values.length / examples.rows]);
  return network.logLikelihoods(network.forward(weights, table(examples.inputs)), noise, table(examples.observed));
}

export async function openPosterior(
  network: SingleNetwork,
  { prior, chains }: { prior: WeightPrior; chains: number },
  device: Device,
): Promise<ChainTarget & { dispose(): Promise<void> }> {
  const dimension = dimensionOf(network);
  const work = network.rows * network.architecture.multiplications;
  const lanes = clamp(Math.floor(MOST_SHARED_WORK / work), 1, chains);

  // The terms are summed in float64: in float32, the rounding of a large table's total would decide acceptance.
  function termsOf(position: Tensor): Tensor {
    const [weights, noise] = split(network, position);
    const ofNoise = tf.mul(tf.sum(tf.square(noise), 1), -0.5 / NOISE_PRIOR_SCALE ** 2);
    const logPrior = tf.add(unnormalisedLogPrior(prior, network, weights), ofNoise);
    return tf.concat([rowLogLikelihoods(network, position, network.batches.examples), tf.expandDims(logPrior, 1)], 1);
  }
  const program = await device.compile(
    ({ positions }) => {
      const { value, gradients } = valueAndGradients(termsOf, [positions]);
      return { terms: value, score: gradients[0] };
    },
    { positions: [lanes, dimension] },
  );
  const evaluate = inLanes(program, lanes);

  return {
    dimension,
    operations: OPERATIONS_IN_A_CALL + work,
    start: (random) =>
      Float64Array.from([...network.initialWeights(random), ...network.noise.start]).slice(0, dimension),
    async logDensity(position, gradient): Promise<number> {
      const { terms, score } = await evaluate(position);
      gradient.set(score);
      const total = sum(terms);
      return Number.isFinite(total + sum(score)) ? total : Number.NEGATIVE_INFINITY;
    },
    dispose: () => program.dispose(),
  };
}
