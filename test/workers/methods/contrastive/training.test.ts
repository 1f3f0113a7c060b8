import { expect, it } from 'vitest';
import { moments } from '../../../../workers/predictive/per-row.ts';
import { fitMethod, inputsOf, predict, regression } from '../harness.ts';

// The linear regression that it starts from has a standard deviation of 1.1 everywhere.
it('stores a generator whose spread follows the features', async () => {
  const problem = regression(3000, 1, ([x], random) => x + (1 + 0.5 * x) * random.normal());
  const options = {
    steps: 200,
    warmup: 50,
    estimatorSteps: 2,
    hidden: [16],
    learningRate: 0.004,
    estimatorLearningRate: 0.01,
  };
  const { posterior } = await fitMethod('joint-contrastive-vi', problem, options);
  const { means, variances } = moments((await predict(posterior, inputsOf([[-1], [1]]))).targets[0]);
  for (const [row, x] of [-1, 1].entries()) {
    expect(Math.abs(means[row] - x)).toBeLessThan(0.15);
    expect(Math.abs(Math.sqrt(variances[row]) - (1 + 0.5 * x))).toBeLessThan(0.15);
  }
});

it('refuses more inputs than its networks read', () =>
  expect(
    fitMethod(
      'joint-contrastive-vi',
      regression(5, 201, () => 0),
    ),
  ).rejects.toThrow('Name fewer "features"'));
