/** One row and a decoder that is known, so that a latent's bound and log density have exact values. */
import { tf } from '../../../../workers/engine/tensorflow.ts';
import type { Latent, LogLikelihood } from '../../../../workers/methods/autoencoders/contract.ts';
import { weigh } from '../../../../workers/methods/autoencoders/importance.ts';
import { descend, falling, startLearner } from '../../../../workers/methods/implicit/learner.ts';
import { withPrograms } from '../../../../workers/methods/implicit/rounds.ts';
import { gaussianLogDensity } from '../../../../workers/networks/log-densities.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { cpu } from '../harness.ts';

/** With no hidden layer and an input of 0, an encoder gives its biases. */
export const bare = (codeSize: number) => ({ inputs: 1, hidden: [], codeSize });

export function giving(outputs: number[]): Float32Array {
  const weights = new Float32Array(3 * outputs.length);
  weights.set(outputs, outputs.length);
  return weights;
}

/** The outputs at which a fraction has the shapes a and b, under the prior Beta(1, concentration). */
export function shapes(a: number, b: number, concentration: number): number[] {
  const raw = (shape: number) => Math.log(Math.expm1(shape - 0.05));
  return [raw(a) - raw(1), raw(b) - raw(concentration)];
}

/** x ~ N(centre(the code's first number), std²) */
export function observing(x: number, std: number, centre = (code) => code): LogLikelihood {
  return (codes) =>
    tf.sum(gaussianLogDensity(tf.scalar(x), centre(tf.slice(codes, [0, 0, 0], [-1, -1, 1])), tf.scalar(std)), 2);
}

export function frozen(latent: Latent, logLikelihood: LogLikelihood) {
  const random = new Random('frozen');
  const boundOf = (weights, noise, rows) =>
    latent.bound({ weights, inputs: tf.zeros([rows, 1]), noise: tf.reshape(noise, [rows, -1]) }, logLikelihood);
  const bounds = (encoders: Float32Array[], rows: number, noise = latent.boundNoise(random, rows)) =>
    withPrograms(cpu, async (compile) => {
      const run = compile((given) => ({ bound: boundOf(given.weights, given.noise, rows) }));
      const each: Float32Array[] = [];
      for (const weights of encoders) each.push((await run({ weights, noise })).bound);
      return each;
    });

  return {
    bounds,
    meanBounds: async (encoders: Float32Array[], rows = 20_000) => (await bounds(encoders, rows)).map(mean),
    train: (weights: Float32Array, { steps = 200, rate = 0.05 } = {}) =>
      withPrograms(cpu, async (compile) => {
        const step = compile((given) =>
          descend(given.learner, (at) => tf.neg(tf.mean(boundOf(at, given.noise, 32))), given.rate, 0.9),
        );
        let learner = startLearner(weights);
        for (let index = 0; index < steps; index++) {
          const noise = latent.boundNoise(random, 32);
          ({ learner } = await step({ learner, noise, rate: rate * falling(index, steps) }));
        }
        return learner.slice(0, weights.length);
      }),
    weigh(encoder: Float32Array, draws = 20_000) {
      const decoder = { width: 1, inputsOf: (rows) => rows, apply: (_, codes) => codes, logLikelihood };
      const given = { encoder, decoder: 0, rows: 0, noise: latent.proposalNoise(random, draws) };
      return withPrograms(cpu, (compile) => compile((all) => weigh({ latent, decoder }, all, draws))(given));
    },
  };
}
