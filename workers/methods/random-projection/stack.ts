/**
 * Members of different dimensions as one network with a leading axis. Each is padded to the widest with inputs of 0,
 * whose weights start at their prior and stay there, so they add nothing to an output or to a divergence.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { GaussianPrior } from '../../../shared/contracts/methods/priors.ts';
import { tf } from '../../engine/tensorflow.ts';
import { type Architecture, buildArchitecture } from '../../networks/architecture.ts';
import { priorVariances } from '../../networks/priors.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { denseLayers } from '../variational/dense.ts';
import type { Turn, Variate } from '../variational/loop.ts';
import { localPass, type MeanField, startMeanField } from '../variational/mean-field.ts';
import type { SingleNetwork } from '../variational/network.ts';

/** Each has a leading axis of members. */
export type Stacked<Values> = MeanField<Values> & { noise: Values };

export interface Stack {
  /** That of one padded member. */
  architecture: Architecture;
  shapes: Stacked<number[]>;
  variates: Record<string, Variate>;
  /** The members' own, as they lie in `mean`. */
  priorStds: Float32Array;
  start(random: Random): Stacked<Float32Array>;
  /** [members, rows]. The members share their rows and their normals, which makes their bounds easier to compare. */
  logLikelihoods(state: Stacked<Tensor>, turn: Turn): Tensor;
  /** One member's own numbers, without the padding. */
  member(state: Stacked<Float32Array>, index: number): Stacked<Float32Array>;
}

/** @param whole the network on the table's own inputs */
export function stackMembers(whole: SingleNetwork, projections: Float32Array[], prior: GaussianPrior): Stack {
  const { width } = whole.architecture;
  const [{ units }] = denseLayers(whole);
  const dimensions = projections.map(({ length }) => length / width);
  const widest = Math.max(...dimensions);
  const padded = withWidth(whole, widest);
  const members = dimensions.map((dimension) => withWidth(whole, dimension));
  const pass = localPass(padded);
  const stacked = (each: Float32Array[]): Float32Array =>
    concatenate(each.map((weights, index) => resize(weights, units, dimensions[index], widest)));
  // A padded weight has a mean of 0, and a logarithm of 0 for both its standard deviations.
  const priorStds = stacked(
    members.map((own) => priorVariances(prior, own).map((variance) => Math.log(variance) / 2)),
  ).map(Math.exp);
  const ofWeights = [members.length, padded.weightCount];

  return {
    architecture: padded.architecture,
    shapes: { mean: ofWeights, logStd: ofWeights, noise: [members.length, whole.noise.start.length] },
    variates: pass.variates,
    priorStds,
    start(random): Stacked<Float32Array> {
      const starts = members.map((own) => startMeanField(own, random));
      return {
        mean: stacked(starts.map(({ mean }) => mean)),
        logStd: stacked(starts.map(({ logStd }) => logStd)),
        noise: concatenate(starts.map(({ noise }) => noise)),
      };
    },
    logLikelihoods({ noise, ...posterior }, { batch, ...turn }): Tensor {
      const inputs = project(batch.inputs, projections, widest);
      return whole.logLikelihoods(
        pass.outputs(posterior, { ...turn, batch: { ...batch, inputs } }),
        noise,
        batch.observed,
      );
    },
    member({ mean, logStd, noise }, index): Stacked<Float32Array> {
      const own = (all: Float32Array, size = all.length / members.length): Float32Array =>
        all.slice(index * size, (index + 1) * size);
      const unpadded = (all: Float32Array): Float32Array => resize(own(all), units, widest, dimensions[index]);
      return { mean: unpadded(mean), logStd: unpadded(logStd), noise: own(noise) };
    },
  };
}

/** The same layers on another number of inputs. */
function withWidth(whole: SingleNetwork, width: number): SingleNetwork {
  const network = { ...whole.model.settings.network, width };
  const architecture = buildArchitecture({ ...network, outputs: whole.outputCount, shared: 0 });
  const model = { ...whole.model, settings: { ...whole.model.settings, network } };
  return { ...whole, ...architecture, model, architecture };
}

/** Pads the rows of the first layer's matrix with zeros, or cuts them short. */
function resize(weights: Float32Array, units: number, from: number, to: number): Float32Array {
  const resized = new Float32Array(weights.length + units * (to - from));
  for (let unit = 0; unit < units; unit++) {
    resized.set(weights.subarray(unit * from, unit * from + Math.min(from, to)), unit * to);
  }
  resized.set(weights.subarray(units * from), units * to);
  return resized;
}

/** From [1, rows, width] to [members, rows, widest], in one product that spends nothing on the padding. */
function project(inputs: Tensor, projections: Float32Array[], widest: number): Tensor {
  const [, rows, width] = inputs.shape as number[];
  const directions = concatenate([new Float32Array(width), ...projections]);
  const matrix = tf.tensor(directions, [directions.length / width, width]);
  let next = 1;
  const places = projections.flatMap(({ length }) =>
    Array.from({ length: widest }, (_, place) => (place < length / width ? next++ : 0)),
  );
  const projected = tf.matMul(matrix, tf.reshape(inputs, [rows, width]), false, true);
  return tf.transpose(tf.reshape(tf.gather(projected, tf.tensor1d(places, 'int32')), [-1, widest, rows]), [0, 2, 1]);
}
