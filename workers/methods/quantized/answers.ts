/** How a quantized network answers in each of its modes. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device, Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { inGroups } from '../../networks/architecture.ts';
import { regressionHead } from '../../networks/regression-head.ts';
import type { TargetScaling } from '../../networks/target-scaling.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { inTiles, type Parameters } from '../../particles/prediction.ts';
import type { Mixture, RegressionMixture } from '../../predictive/mixture.ts';
import type { LoadedPosterior, Posterior } from '../contract.ts';
import { equalDraws, logitSampler, softmax } from '../cross-fitting/answers.ts';
import { TILE_ROWS } from '../particles/weight-draws.ts';
import { forward, type Reals } from './forward.ts';
import { layoutOf } from './layout.ts';
import type { Moments } from './moments.ts';
import { unpack } from './packing.ts';
import { type QuantizedArrays, type QuantizedSettings, realsOf } from './posterior.ts';

const LOGIT_DRAWS = 64;

/** From the outputs' `mean` and, if analytic, their `variance`, each [rows, networks, outputs]. */
type Answerer = (outputs: Parameters, rows: number) => Mixture;

export async function loadQuantizedWeights(
  { settings, arrays }: Posterior<QuantizedSettings>,
  device: Device,
): Promise<LoadedPosterior> {
  const { width, head } = settings.network;
  const stored = arrays as QuantizedArrays;
  const networks = settings.mode ? stored[settings.mode].length / stored.map.length : 1;
  const answer =
    head.task === 'classification'
      ? classAnswerer(head.classes)
      : regressionAnswerer(head.scalings, realsOf(settings, stored).outputScales, networks);
  const program = await device.compile(({ inputs }) => rowsFirst(outputsOf(settings, stored, inputs)), {
    inputs: [1, TILE_ROWS, width],
  });
  return {
    predict: async ({ rows, values }) =>
      answer(await inTiles(values, width, TILE_ROWS, (inputs) => program.run({ inputs })), rows),
    dispose: program.dispose,
  };
}

function outputsOf(settings: QuantizedSettings, stored: QuantizedArrays, inputs: Tensor): Moments {
  const { network, mode } = settings;
  const { weightCount, unitCount } = layoutOf(network);
  const parts = Object.entries(realsOf(settings, stored)).map(([name, values]) => [name, tf.tensor1d(values)]);
  const reals: Reals = Object.fromEntries(parts);
  const constant = (values: Float32Array): Tensor => tf.tensor(values, [values.length / weightCount, weightCount]);
  if (!mode)
    return forward(network, { mean: constant(stored.means), variance: constant(stored.variances) }, reals, inputs);
  const run = (weights: Tensor): Tensor => forward(network, { mean: weights }, reals, inputs).mean;
  return { mean: inGroups(run, unitCount, constant(unpack(stored[mode], weightCount, network.levels)), inputs) };
}

function rowsFirst({ mean, variance }: Moments): Tensors {
  const turned = (outputs: Tensor): Tensor => tf.transpose(tf.reshape(outputs, [-1, TILE_ROWS]));
  return { mean: turned(mean), ...(variance && { variance: turned(variance) }) };
}

export function classAnswerer(classes: number): Answerer {
  const sample = logitSampler(classes, LOGIT_DRAWS);
  return ({ mean, variance }, rows) => {
    const logits = new Float64Array(mean);
    if (!variance) {
      for (let start = 0; start < logits.length; start += classes) softmax(logits, start, classes);
      return equalDraws(logits, rows, classes);
    }
    if (classes > 2) return equalDraws(sample(logits, new Float64Array(variance).map(Math.sqrt)), rows, classes);
    // Of two classes, the sampler takes the difference between the logits.
    const odds = new Float64Array(rows).map((_, row) => logits[2 * row + 1] - logits[2 * row]);
    const stds = odds.map((_, row) => Math.sqrt(variance[2 * row + 1] + variance[2 * row]));
    return equalDraws(sample(odds, stds), rows, classes);
  };
}

/** @param noise [targets], in units of each target's scale */
function regressionAnswerer(scalings: TargetScaling[], noise: Float32Array, networks: number): Answerer {
  const head = regressionHead('gaussian', scalings);
  return ({ mean, variance }, rows) => {
    const scale = mean.map((_, index) => noise[index % noise.length]);
    const mixture = head.mixture({ location: mean, scale }, rows, networks) as RegressionMixture;
    if (!variance) return mixture;
    const targets = mixture.targets.map(([block], target) => {
      const own = takeColumn(variance, scalings.length, target);
      return [{ ...block, locationStd: Float64Array.from(own, (value) => scalings[target].scale * Math.sqrt(value)) }];
    });
    return { ...mixture, targets };
  };
}
