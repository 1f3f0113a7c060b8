/** The implicit autoencoders' encoders, against the frozen decoders of `bench:contrastive`. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { program } from 'commander';
import { openDevice } from '../workers/engine/open-device.ts';
import { tf } from '../workers/engine/tensorflow.ts';
import { gaussianLogDensity } from '../workers/networks/log-densities.ts';
import { type Frozen, trainEncoder } from './contrastive/encoders.ts';
import { CONJUGATE, type Errors, SPRINKLER, sprinklerDivergence } from './contrastive/thesis.ts';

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

const RUNS: [method: string, options: Record<string, unknown>][] = [
  ['adversarial-autoencoder-vi', {}],
  ['adversarial-autoencoder-vi', { contrast: 'prior' }],
  ['ar-dae-vae', {}],
];

const { seed } = program.option('--seed <number>', 'of every run', Number, 1).parse().opts();
const device = await openDevice('cpu');
const show = (errors: Errors): string =>
  Object.entries(errors)
    .map(([name, error]) => `${name} ${error.toFixed(3)}`)
    .join(', ');
for (const [method, options] of RUNS) {
  console.log(method, JSON.stringify(options));
  console.log(
    '  conjugate:',
    show(CONJUGATE.errors((await trainEncoder(conjugate, { method, options, seed }, device)).each)),
  );
  const { each: codes, logDensities } = await trainEncoder(sprinkler, { method, options, seed }, device);
  const each = codes.map((pair) => pair.map((draws) => draws.map((draw) => Math.SQRT2 * draw)));
  const logDensity = Math.max(...logDensities.map((found, row) => Math.abs(found - SPRINKLER_LOG_DENSITIES[row])));
  console.log('  sprinkler:', show({ ...SPRINKLER.errors(each), divergence: sprinklerDivergence(each), logDensity }));
}
