import { describe, expect, it } from 'vitest';
import { variance } from '../../../../workers/numeric/statistics.ts';
import { generate, holds, shareOf, train } from '../../learning/harness.ts';
import { fitMethod, inputsOf, predict, regression } from '../harness.ts';

const network = { type: 'mlp', hidden: [24, 24] };
const truth = (x) => Math.sin(2 * x) + 0.5 * x;

describe.each(['deep-ensemble', 'swag', 'multi-swag', 'svgd'])('%s', (method) => {
  const problem = { ...regression(200, 1, ([x], random) => truth(x) + 0.3 * random.normal()), network };

  // One network, or copies of one, would not disagree anywhere.
  it('has draws that disagree far more away from the data than within it', async () => {
    const { posterior } = await fitMethod(method, problem, { steps: 400 });
    const [{ location, draws }] = (await predict(posterior, inputsOf([[0], [-10], [10]]))).targets[0];
    const [near, ...far] = [0, 1, 2].map((row) =>
      Math.sqrt(variance(location.subarray(row * draws, (row + 1) * draws))),
    );
    expect(near).toBeGreaterThan(0);
    expect(Math.min(...far)).toBeGreaterThan(3 * near);
  });

  it('has 90% credible intervals that hold a known function at 80% of points or more', async () => {
    const draw = (random) => {
      const x = 4 * random.uniform() - 2;
      return { x, y: truth(x) + 0.3 * random.normal() };
    };
    const model = await train(generate(200, draw), { method, network, options: { steps: 600 } });
    const grid = generate(100, (_, index) => ({ x: -2 + (index + 0.5) / 25 }));
    const intervals = (await model.ask(grid)).predictions.map(({ credibleInterval }) => credibleInterval);
    await model.predictor.dispose();
    expect(shareOf([...grid.keys()], (index) => holds(intervals[index], truth(grid[index].x)))).toBeGreaterThanOrEqual(
      0.8,
    );
    // The noise alone spans about 1, so an interval that wide would say nothing.
    expect(shareOf(intervals, ({ lower, upper }) => upper - lower < 0.7)).toBeGreaterThan(0.8);
  });

  it('fails with the step and a hint when it diverges', async () => {
    await expect(fitMethod(method, problem, { steps: 50, learningRate: 1e9 })).rejects.toMatchObject({
      kind: 'diverged',
      message: expect.stringMatching(/by step \d+.*smaller options\.learningRate/),
    });
  });
});
