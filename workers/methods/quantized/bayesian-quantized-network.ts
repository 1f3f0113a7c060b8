/** Su, Cvitkovic and Huang, "Sampling-Free Learning of Bayesian Quantized Neural Networks". */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Insights } from '../../../shared/contracts/insights.ts';
import type { Levels, QuantizedOptions } from '../../../shared/contracts/methods/quantized.ts';
import type { Device, Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Batch, ModelSettings } from '../../networks/model.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Method } from '../contract.ts';
import { minimise } from '../variational/minimise.ts';
import { setUpNetwork } from '../variational/network.ts';
import { defaultHidden, defaultTraining, logitSpeed } from './defaults.ts';
import { forward, type Reals } from './forward.ts';
import { layoutOf, type QuantizedNetwork } from './layout.ts';
import { fitMapScales } from './map-scales.ts';
import { classBound, expectedLogDensity, type Moments } from './moments.ts';
import { BITS, packedBytes } from './packing.ts';
import { type Free, type Parameterisation, parameterise } from './parameters.ts';
import { quantizedWeights } from './posterior.ts';
import { likeliestWeights } from './weights.ts';

/** A pass takes three products where a plain network takes one, and a weight has up to two logits. */
const WORK_FACTOR = 2;

export const bayesianQuantizedNetwork: Method<QuantizedOptions> = async (problem, options, context) => {
  const { levels, klWeight, draws } = options;
  // The real-valued network of the same shape supplies the batches, the scaled targets and the noise.
  const plain = setUpNetwork(problem, { ...defaultTraining(problem), ...options }, context, {
    hidden: defaultHidden(problem),
    mayWarp: false,
  });
  const network = quantized(plain.model.settings, levels);
  const parameters = parameterise(network, plain.noise);

  const { state } = await minimise(
    { ...plain, workPerUpdate: WORK_FACTOR * plain.workPerUpdate },
    {
      start: parameters.start,
      rates: () => ({ logits: logitSpeed(problem) }),
      loss({ logits, reals }, { batch }): Tensor {
        const weights = parameters.beliefs(logits);
        const bound = tf.mean(rowBounds(network, weights, parameters.reals(reals), batch));
        // Under a uniform prior, the divergence is a constant less the entropy.
        return tf.neg(tf.add(bound, tf.mul(tf.sum(weights.entropy), klWeight / plain.rows)));
      },
    },
    context,
  );

  const { entropies, ...learnt } = await settle(parameters, state, context.device);
  const posterior = quantizedWeights(network, learnt, draws, context.driver.random('draws'));
  if (options.noiseStd === undefined) {
    const random = context.driver.random('map');
    posterior.arrays.mapScales = await fitMapScales(posterior, plain.batches.examples, random, context.device);
  }
  return { posterior, insights: describe(network, { ...learnt, entropies }), warnings: plain.warnings };
};

function quantized({ network: { width, trunk, hidden }, head }: ModelSettings, levels: Levels): QuantizedNetwork {
  return {
    levels,
    width,
    ...(trunk?.type === 'cnn' && {
      trunk: { grid: trunk.grid, channels: trunk.channels, kernelSize: trunk.kernelSize },
    }),
    hidden,
    head: head.task === 'classification' ? head : { task: head.task, scalings: head.scalings },
  };
}

/** [1, 1, rows]: each row's expected log-likelihood or, for classes, a lower bound on it. */
function rowBounds(network: QuantizedNetwork, weights: Moments, reals: Reals, batch: Batch): Tensor {
  const { head } = network;
  const outputs = forward(network, weights, reals, batch.inputs) as Required<Moments>;
  const observed = tf.transpose(batch.observed, [0, 2, 1]);
  if (head.task === 'regression') {
    return tf.sum(expectedLogDensity(outputs, tf.reshape(reals.outputScales, [-1, 1]), observed), 1, true);
  }
  const everyClass = tf.tensor([...new Array(head.classes).keys()], [head.classes, 1]);
  return classBound(outputs, tf.cast(tf.equal(observed, everyClass), 'float32'));
}

type Settled = Record<'means' | 'variances' | 'entropies' | 'reals', Float32Array>;

/** From the optimiser's numbers to those that a model keeps. */
async function settle(
  parameters: Parameterisation,
  { logits, reals }: Free<Float32Array>,
  device: Device,
): Promise<Settled> {
  function convert(free: Tensors): Tensors {
    const weights = parameters.beliefs(free.logits);
    const parts = Object.values(parameters.reals(free.reals));
    return { means: weights.mean, variances: weights.variance, entropies: weights.entropy, reals: tf.concat(parts) };
  }
  const program = await device.compile(convert, { logits: [1, logits.length], reals: [1, reals.length] });
  try {
    return (await program.run({ logits, reals })) as Settled;
  } finally {
    await program.dispose();
  }
}

function describe(network: QuantizedNetwork, settled: Settled): Insights {
  const { levels, head } = network;
  const { weightCount } = layoutOf(network);
  const quantization = {
    weights: weightCount,
    bitsPerWeight: BITS[levels],
    bytes: packedBytes(weightCount, levels) + settled.reals.byteLength,
    entropy: mean(settled.entropies) / Math.LN2,
    zeroShare: mean(likeliestWeights(settled, levels).map((weight) => Number(weight === 0))),
  };
  if (head.task === 'classification') return { quantization };
  const noise = settled.reals.slice(-head.scalings.length);
  return { quantization, noiseStd: head.scalings.map(({ scale }, target) => scale * noise[target]) };
}
