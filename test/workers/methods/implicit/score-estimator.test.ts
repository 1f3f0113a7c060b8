import { expect, it } from 'vitest';
import { mixtureScoreError } from '../../../../bench/neural/problems.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { descend, falling, startLearner, weightsOf } from '../../../../workers/methods/implicit/learner.ts';
import { normals, withPrograms } from '../../../../workers/methods/implicit/rounds.ts';
import { scoreEstimator } from '../../../../workers/methods/implicit/score-estimator.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { cpu } from '../harness.ts';

it('learns the score of a mixture better than a perfect denoiser of fixed noise, whose error is 0.32', async () => {
  expect(await mixtureScoreError(cpu, [24, 24], 1200)).toBeLessThan(0.2);
});

it('learns a score and a log density that depend on a context', async () => {
  const random = new Random(1);
  const estimator = scoreEstimator({ dimension: 1, conditions: 1, hidden: [16], form: 'gradient' });
  function sampleOf({ z, c }) {
    const [points, context] = [z, c].map((values) => tf.reshape(values, [-1, 1]));
    return { points, context, centre: tf.mul(context, 0.5), spread: tf.fill([1], 0.6) };
  }
  const { score, height } = await withPrograms(cpu, async (compile) => {
    const update = compile((inputs) =>
      descend(inputs.learner, (weights) => estimator.loss(weights, sampleOf(inputs), inputs.noise, 0.1), inputs.rate),
    );
    let learner = startLearner(estimator.start(random));
    for (let step = 0; step < 600; step++) {
      const c = normals(random, 128);
      const z = normals(random, 128).map((noise, row) => 0.8 * c[row] + 0.5 * noise);
      ({ learner } = await update({ learner, z, c, noise: normals(random, 256), rate: 0.03 * falling(step, 600) }));
    }
    return compile((inputs) => ({
      score: estimator.score(weightsOf(inputs.learner), sampleOf(inputs)),
      height: estimator.logDensity(weightsOf(inputs.learner), sampleOf(inputs)),
    }))({ learner, z: Float32Array.of(0.8, 0.3, -0.3), c: Float32Array.of(1, 1, -1) });
  });
  // Of N(0.8 c, 0.25). Untrained, the scores are -0.83, 0.56 and -0.56.
  for (const [row, exact] of [0, 2, -2].entries()) expect(Math.abs(score[row] - exact)).toBeLessThan(0.25);
  expect(Math.abs(height[0] - height[1] - 0.5)).toBeLessThan(0.1);
});
