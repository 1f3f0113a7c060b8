import { describe, expect, it } from 'vitest';
import { valueAndGradients } from '../../../../workers/engine/gradients.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { FISHER_DIAGONALS } from '../../../../workers/methods/natural-gradient/curvature.ts';
import { setUpNetwork } from '../../../../workers/methods/variational/network.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { classification, cpu } from '../harness.ts';
import { relativeError } from '../variational/problems.ts';

const [ROWS, CLASSES] = [5, 3];
const problem = {
  ...classification(ROWS, 2, CLASSES, (_, random) => random.integer(CLASSES)),
  network: { type: 'mlp', hidden: [4] },
};
const network = setUpNetwork(problem, {}, { driver: createDriver({ seed: 1 }) });
const start = new Random('weights').normals(network.weightCount);

/** Each row's squared gradient and likelihood come from a copy of the network that sees that row alone. */
function compare({ uniforms }) {
  const weights = tf.tensor(start, [1, start.length]);
  const inputs = tf.tensor(problem.inputs.values, [1, ROWS, 2]);
  const observed = tf.tensor([...problem.outcome.labels], [1, ROWS, 1]);
  function alone(labels) {
    const own = (at) =>
      network.logLikelihoods(network.forward(at, tf.reshape(inputs, [ROWS, 1, 2])), undefined, labels);
    const { value, gradients } = valueAndGradients(own, [tf.tile(weights, [ROWS, 1])]);
    return { likelihoods: tf.exp(value), squares: tf.square(gradients[0]) };
  }
  const byClass = Array.from({ length: CLASSES }, (_, label) => alone(tf.fill([ROWS, 1, 1], label)));
  const turn = { batch: { inputs, observed }, variates: { targets: uniforms } };
  return {
    sampled: FISHER_DIAGONALS.sampled(network, { weights }, turn),
    perExample: FISHER_DIAGONALS['per-example'](network, { weights }, turn),
    fisher: tf.mean(tf.addN(byClass.map(({ likelihoods, squares }) => tf.mul(likelihoods, squares))), 0),
    empirical: tf.mean(alone(tf.reshape(observed, [ROWS, 1, 1])).squares, 0),
  };
}

describe('the curvature of a classifier with a hidden layer', () => {
  it("is the Fisher information on average when sampled, and the rows' own squares per example", async () => {
    const program = await cpu.compile(compare, { uniforms: [1, ROWS, 1] });
    const random = new Random('labels');
    const draw = () => program.run({ uniforms: Float32Array.from({ length: ROWS }, () => random.uniform()) });
    const { perExample, empirical, fisher } = await draw();
    const average = new Float64Array(start.length);
    for (let count = 0; count < 2000; count++) {
      for (const [place, value] of (await draw()).sampled.entries()) average[place] += value / 2000;
    }
    await program.dispose();
    expect(relativeError(perExample, empirical)).toBeLessThan(1e-5);
    expect(relativeError(average, fisher)).toBeLessThan(0.1);
    expect(relativeError(empirical, fisher)).toBeGreaterThan(0.5);
  });
});
