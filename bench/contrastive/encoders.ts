/** Trains an autoencoder's implicit encoder against a decoder that is known and frozen, so that the posterior is known too. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { completeOptions } from '../../api/plugins/validation.ts';
import type { AutoencoderOptions } from '../../shared/contracts/methods/autoencoders.ts';
import {
  type AdversarialSettings,
  type DenoisingSettings,
  IMPLICIT_AUTOENCODERS,
} from '../../shared/contracts/methods/implicit-autoencoders.ts';
import type { Device } from '../../workers/engine/device.ts';
import { tf } from '../../workers/engine/tensorflow.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import { adversarialLatent } from '../../workers/methods/autoencoders/adversarial.ts';
import type { Decoder } from '../../workers/methods/autoencoders/contract.ts';
import { denoisingLatent } from '../../workers/methods/autoencoders/denoising.ts';
import { implicitEncoder } from '../../workers/methods/autoencoders/implicit.ts';
import { weigh } from '../../workers/methods/autoencoders/importance.ts';
import { trainAutoencoder } from '../../workers/methods/autoencoders/training.ts';
import { withPrograms } from '../../workers/methods/implicit/rounds.ts';
import { gaussianLogDensity } from '../../workers/networks/log-densities.ts';
import { Random } from '../../workers/numeric/random.ts';
import { concatenate, takeColumn } from '../../workers/numeric/rows.ts';
import { CONJUGATE, type Errors, SPRINKLER, sprinklerDivergence } from './thesis.ts';

export interface Run {
  method: string;
  options: Record<string, unknown>;
  seed?: number;
}

interface Frozen extends Partial<Pick<Decoder, 'inputsOf'>> {
  codeSize: number;
  rows: number[][];
  /** From [rows, draws, codeSize] and [rows, 1, width] to a term for each cell, [rows, draws, width]. */
  logLikelihood(codes: Tensor, rows: Tensor): Tensor;
}

interface Encoded {
  /** For each row, the draws of each coordinate of its code. */
  each: Float64Array[][];
  logDensities: Float32Array;
}

type Options = AutoencoderOptions & AdversarialSettings & DenoisingSettings;

const DRAWS = 4000;
const HELD_OUT_ROWS = 32;

const conjugate: Frozen = {
  codeSize: 1,
  rows: CONJUGATE.observed.map(({ x }) => [x]),
  logLikelihood: (codes, rows) => gaussianLogDensity(rows, codes, tf.scalar(0.5)),
};

/** Its parameters are √2 times the code. */
const sprinkler: Frozen = {
  codeSize: 2,
  rows: SPRINKLER.observed.map(({ x }) => [x]),
  inputsOf: (rows) => tf.sub(tf.log1p(rows), 2),
  logLikelihood(codes, rows): Tensor {
    const wet = tf.relu(tf.mul(codes, Math.SQRT2));
    const scale = tf.add(tf.sum(tf.mul(wet, tf.square(wet)), 2, true), 3);
    return tf.neg(tf.add(tf.log(scale), tf.div(rows, scale)));
  },
};
/** By quadrature. */
const SPRINKLER_LOG_DENSITIES = [-1.4424, -2.7836, -3.4826, -4.2615, -7.2839];

export async function conjugateErrors(run: Run, device: Device): Promise<Errors> {
  return CONJUGATE.errors((await trainEncoder(conjugate, run, device)).each);
}

export async function sprinklerErrors(run: Run, device: Device): Promise<Errors> {
  const { each: codes, logDensities } = await trainEncoder(sprinkler, run, device);
  const each = codes.map((pair) => pair.map((draws) => draws.map((draw) => Math.SQRT2 * draw)));
  const logDensity = Math.max(...logDensities.map((found, row) => Math.abs(found - SPRINKLER_LOG_DENSITIES[row])));
  return { ...SPRINKLER.errors(each), divergence: sprinklerDivergence(each), logDensity };
}

async function trainEncoder(
  frozen: Frozen,
  { method, options: given, seed = 1 }: Run,
  device: Device,
): Promise<Encoded> {
  const { codeSize, inputsOf = (rows: Tensor): Tensor => rows } = frozen;
  const [entry] = IMPLICIT_AUTOENCODERS.filter(({ name }) => name === method);
  const options = completeOptions(entry, { ...given }) as Options;
  const [count, width] = [frozen.rows.length, frozen.rows[0].length];
  const shape = { inputs: width, hidden: options.hidden ?? [64, 64], codeSize };
  const decoder: Decoder = {
    width,
    inputsOf,
    start: () => new Float32Array(1),
    apply: (_, codes) => codes,
    logLikelihood: (codes, rows) => tf.sum(frozen.logLikelihood(codes, tf.expandDims(rows, 1)), 2),
  };
  const model = { decoder, latent: (method === 'ar-dae-vae' ? denoisingLatent : adversarialLatent)(shape, options) };
  const rows = Float32Array.from(frozen.rows.flat());
  const split = { training: rows, heldOut: concatenate(Array(HELD_OUT_ROWS).fill(rows) as Float32Array[]) };
  const { weights } = await trainAutoencoder(model, split, options, { device, driver: createDriver({ seed }) });

  const random = new Random('encoders', seed);
  const { draw, boundNoise } = implicitEncoder(shape, DRAWS);
  const noise = concatenate(frozen.rows.map(() => model.latent.proposalNoise(random, DRAWS)));
  const { codes, logDensities } = await withPrograms(device, (compile) =>
    compile((all: Record<'encoder' | 'decoder' | 'rows' | 'noise' | 'drawing', Tensor>) => ({
      codes: draw({ weights: all.encoder, inputs: inputsOf(tf.reshape(all.rows, [-1, width])), noise: all.drawing })
        .points,
      logDensities: weigh(model, all, DRAWS).logDensity,
    }))({ ...weights, rows, noise, drawing: boundNoise(random, count) }),
  );
  const each = frozen.rows.map((_, row) => {
    const own = Float64Array.from(codes.subarray(row * DRAWS * codeSize, (row + 1) * DRAWS * codeSize));
    return Array.from({ length: codeSize }, (_, axis) => takeColumn(own, codeSize, axis));
  });
  return { each, logDensities };
}
