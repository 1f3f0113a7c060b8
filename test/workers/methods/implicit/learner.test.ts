import { expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { descend, falling, startLearner, surrogate, weightsOf } from '../../../../workers/methods/implicit/learner.ts';
import { perceptron } from '../../../../workers/methods/implicit/perceptron.ts';
import { normals, runRounds, withPrograms } from '../../../../workers/methods/implicit/rounds.ts';
import { cpu } from '../harness.ts';
import { seeded } from '../sampling/densities.ts';

it('moves each weight by the learning rate while its gradient is steady, as Adam does', async () => {
  const { learner } = await withPrograms(cpu, (compile) =>
    compile(({ start }) => {
      const lossAt = (weights) => tf.sum(tf.mul(weights, [300, -0.02]));
      return descend(descend(start, lossAt, 0.1).learner, lossAt, 0.1);
    })({ start: startLearner(Float32Array.of(1, 1)) }),
  );
  expect([...learner.subarray(0, 2)]).toEqual([expect.closeTo(0.8, 4), expect.closeTo(1.2, 4)]);
});

it('fits a curve from slopes that are computed outside the program', async () => {
  const network = perceptron({ inputs: 1, hidden: [16], outputs: 1, hasShortcut: true });
  const fitted = await withPrograms(cpu, async (compile) => {
    const forward = compile(({ learner, x }) => ({ y: network.apply(weightsOf(learner), x) }));
    const update = compile(({ learner, x, slopes, rate }) =>
      descend(learner, (weights) => surrogate(network.apply(weights, x), slopes), rate),
    );
    const { learner } = await runRounds(seeded().driver, {
      rounds: 600,
      operations: 1,
      init: (random) => ({ learner: startLearner(network.start(random)) }),
      async round(state, round, random) {
        const x = normals(random, 64);
        const { y } = await forward({ ...state, x });
        const slopes = y.map((value, row) => value - x[row] ** 2);
        state.learner = (await update({ ...state, x, slopes, rate: 0.06 * falling(round, 600) })).learner;
        return {};
      },
    });
    return (await forward({ learner, x: Float32Array.of(-1, 0, 1.5) })).y;
  });
  for (const [row, square] of [1, 0, 2.25].entries()) expect(Math.abs(fitted[row] - square)).toBeLessThan(0.15);
});
