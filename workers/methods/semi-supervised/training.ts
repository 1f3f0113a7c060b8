/** Trains all members at once, each on its own labelled rows and on all unlabelled ones. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { SemiSupervisedOptions } from '../../../shared/contracts/methods/semi-supervised.ts';
import { tf } from '../../engine/tensorflow.ts';
import { concatenate } from '../../numeric/rows.ts';
import { clamp, mean } from '../../numeric/statistics.ts';
import { workOfUpdate } from '../../particles/pace.ts';
import { initialParticles } from '../../particles/particle-set.ts';
import type { Inputs, MethodContext } from '../contract.ts';
import type { Variate } from '../variational/loop.ts';
import { minimise } from '../variational/minimise.ts';
import { drawRows, variate, workloadOf } from '../variational/variates.ts';
import { labelledBound, type Terms, unlabelledBound } from './bounds.ts';
import { decode, encode, type Networks, type Weights } from './networks.ts';

export interface Lessons {
  /** For each member: its labelled rows, each followed by its one-hot class. */
  labelled: Inputs[];
  /** It may have no row. */
  unlabelled: Inputs;
  /** [members, classes] */
  logPriors: Float32Array;
}

/** The free number behind a noise of about 1, the spread of a standardised input. */
const FIRST_NOISE = 0.5;
/** In float32 values, of the decoder's activations in one update. Their gradients take several times as much. */
const MOST_ACTIVATIONS = 2 ** 22;

/** @returns the encoders, [members, weights] */
export async function trainMembers(
  networks: Networks,
  lessons: Lessons,
  options: SemiSupervisedOptions,
  context: MethodContext,
): Promise<Float32Array> {
  const { encoder, decoder, classes } = networks;
  const { members, steps, learningRate } = options;
  const labelledRows = mean(lessons.labelled.map(({ rows }) => rows));
  const allRows = labelledRows + lessons.unlabelled.rows;
  const { labelWeight = allRows / labelledRows } = options;
  const batchSize = affordableBatch(networks, options);
  const sizes = [Math.ceil(Math.min(labelledRows, batchSize / 2)), Math.min(lessons.unlabelled.rows, batchSize)];
  const work =
    workOfUpdate(encoder, members, sizes[0] + sizes[1]) + workOfUpdate(decoder, members, sizes[0] + classes * sizes[1]);

  const { state } = await minimise<keyof Weights>(
    { ...workloadOf(steps, work), learningRate },
    {
      start: (random) => ({
        encoder: initialParticles(encoder, members, random),
        decoder: initialParticles(decoder, members, random),
        noise: new Float32Array(members * encoder.width).fill(FIRST_NOISE),
      }),
      shapes: {
        encoder: [members, encoder.weightCount],
        decoder: [members, decoder.weightCount],
        noise: [members, encoder.width],
      },
      variates: variatesOf(networks, lessons, sizes),
      loss(weights, { variates }): Tensor {
        const logPriors = tf.tensor(lessons.logPriors, [members, classes, 1]);
        const [labelled, unlabelled = 0] = meanBounds(networks, weights, { ...variates, logPriors }, labelWeight);
        const share = labelledRows / allRows;
        return tf.neg(tf.add(tf.mul(labelled, share), tf.mul(unlabelled, 1 - share)));
      },
    },
    context,
  );
  return state.encoder;
}

/** Each member decodes each unlabelled row once for each class. */
export function affordableBatch(
  { units, classes }: Pick<Networks, 'units' | 'classes'>,
  { members, batchSize }: Pick<SemiSupervisedOptions, 'members' | 'batchSize'>,
): number {
  return clamp(Math.floor(MOST_ACTIVATIONS / (members * classes * units)), 1, batchSize);
}

function variatesOf({ code }: Networks, { labelled, unlabelled }: Lessons, sizes: number[]): Record<string, Variate> {
  const members = labelled.length;
  const [{ width }] = labelled;
  return {
    noise: variate([members, sizes[0] + sizes[1], code.freedom], (into, random) =>
      into.set(code.noise(random, into.length)),
    ),
    labelled: variate([members, sizes[0], width], (into, random) => {
      for (const [member, own] of labelled.entries())
        drawRows(own, into.subarray(member * sizes[0] * width, (member + 1) * sizes[0] * width), random);
    }),
    ...(sizes[1] > 0 && {
      unlabelled: variate([members, sizes[1], unlabelled.width], (into, random) => drawRows(unlabelled, into, random)),
    }),
  };
}

/** Over a batch's labelled rows, and then over its unlabelled ones if it has any. They share one pass of the encoder. */
export function meanBounds(
  networks: Networks,
  weights: Weights,
  { labelled, unlabelled, noise, logPriors }: Record<string, Tensor>,
  labelWeight: number,
): Tensor[] {
  const { encoder, classes } = networks;
  const [known, labels] = tf.split(labelled, [encoder.width, classes], 2);
  const encoded = encode(networks, weights, unlabelled ? tf.concat([known, unlabelled], 1) : known, noise);
  const termsOf = (rows: Tensor, first: number, tried: Tensor): Terms => {
    const count = rows.shape[1] as number;
    const codes = tf.slice(encoded.codes, [0, first], [-1, count]);
    return {
      logLikelihoods: decode(networks, weights, rows, codes, tried),
      logPriors,
      logBeliefs: tf.slice(encoded.logBeliefs, [0, 0, first], [-1, -1, count]),
      divergence: tf.slice(encoded.divergence, [0, first], [-1, count]),
    };
  };
  const ofLabelled = labelledBound(
    termsOf(known, 0, tf.expandDims(labels, 1)),
    tf.transpose(labels, [0, 2, 1]),
    labelWeight,
  );
  if (!unlabelled) return [tf.mean(ofLabelled)];
  const ofUnlabelled = unlabelledBound(termsOf(unlabelled, known.shape[1] as number, everyClass(unlabelled, classes)));
  return [tf.mean(ofLabelled), tf.mean(ofUnlabelled)];
}

/** [members, classes, rows, classes] */
function everyClass({ shape: [members, rows] }: Tensor, classes: number): Tensor {
  const oneHots = Array.from({ length: classes }, (_, label) => new Float32Array(classes).fill(1, label, label + 1));
  return tf.tile(tf.tensor(concatenate(oneHots), [1, classes, 1, classes]), [members, 1, rows as number, 1]);
}
